#include "numeric/expr/identities.hpp"

#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

/// The rational c in the term c × pi of a polynomial.
Rational multiple_of_pi(const Expr& x) {
    const RationalFunction f = to_function(x);
    const MultiPolynomial c = f.numerator().in_powers_of(*as_variable(pi())).coefficient(1);
    if (!f.is_polynomial() || c.is_zero() || c.terms().back().monomial.degree > 0) return 0;
    return c.terms().back().coefficient.rational_part();
}

/// sin(x + turns × pi/2), in one form for all the ways to write it.
Expr turned_sine(const Expr& x, const Rational& turns) {
    if (has_minus_sign(x)) return turned_sine(-x, 2 - turns);
    const Integer whole = floor(turns);
    const Expr angle = x + (turns - whole) * pi() / 2;
    const auto quadrant = mpz_fdiv_ui(whole.get_mpz_t(), 4);
    return (quadrant < 2 ? 1 : -1) * (quadrant % 2 == 0 ? sin(angle) : cos(angle));
}

std::optional<Expr> reduced_angle(const Variable& variable) {
    const Quantity& atom = quantity(variable);
    const bool is_sine = atom.is_call_of(Function::sin);
    const bool is_cosine = atom.is_call_of(Function::cos);
    if (!is_sine && !is_cosine && !atom.is_call_of(Function::tan)) return std::nullopt;
    const Expr angle = with_reduced_angles(atom.arguments().front());
    const Rational turns = 2 * multiple_of_pi(angle);
    const Expr rest = angle - turns * pi() / 2;
    if (is_sine || is_cosine) return turned_sine(rest, is_sine ? turns : turns + 1);
    return turned_sine(rest, turns) / turned_sine(rest, turns + 1);
}

std::optional<Expr> defining_formula(const Variable& variable) {
    const auto* call = variable.as<Call>();
    if (call == nullptr) return std::nullopt;
    const Expr& u = call->argument();
    const Expr& v = call->arguments().back();
    switch (call->function()) {
        case Function::acos:
            return pi() / 2 - asin(u);
        case Function::asinh:
            return log(u + sqrt(u * u + 1));
        case Function::acosh:
            return log(u + sqrt(u * u - 1));
        case Function::atanh:
            return log((1 + u) / (1 - u)) / 2;
        case Function::erfc:
            return 1 - erf(u);
        case Function::ceil:
            return -floor(-u);
        case Function::min:
            return (u + v - abs(u - v)) / 2;
        case Function::max:
            return (u + v + abs(u - v)) / 2;
        default:
            return std::nullopt;
    }
}

}  // namespace

Expr with_reduced_angles(const Expr& x) { return replace_variables(x, reduced_angle); }

Expr with_fewer_functions(const Expr& x) {
    return replace_variables(x, [](const Variable& variable) -> std::optional<Expr> {
        const std::optional<Expr> formula = defining_formula(variable);
        return formula ? std::optional(with_fewer_functions(*formula)) : std::nullopt;
    });
}

}  // namespace exquad
