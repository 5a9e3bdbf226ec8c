#include "numeric/expr/identities.hpp"

#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

/// A fraction c that grows by r when r × unit is added to x, for a unit of 1 or pi. For a
/// polynomial it is the coefficient of the unit.
Rational share_of(const Expr& unit, const Expr& x) {
    const RationalFunction f = to_function(x);
    const MultiPolynomial added = to_function(unit).numerator() * expand(f.denominator());
    const std::vector<Variable> variables =
        merge_variables(f.numerator().variables(), added.variables());
    const Monomial wanted = added.terms_over(variables).front().monomial;
    for (const MultiPolynomial::Term& term : f.numerator().terms_over(variables)) {
        if (term.monomial == wanted) return term.coefficient.rational_part();
    }
    return 0;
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
    const Rational turns = 2 * share_of(pi(), angle);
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
        case Function::atan:
            return asin(u / sqrt(1 + u * u));
        case Function::sinh:
            return (exp(u) - 1 / exp(u)) / 2;
        case Function::cosh:
            return (exp(u) + 1 / exp(u)) / 2;
        case Function::tanh:
            return 1 - 2 / (pow(exp(u), 2) + 1);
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
        case Function::abs: {
            const Expr scale = make_expr(to_function(u).numerator().leading());
            return abs(scale) * sqrt(pow(u / scale, 2));
        }
        case Function::floor: {
            const Expr whole = floor(share_of(1, u));
            return is_plain_zero(whole) ? std::nullopt : std::optional(whole + floor(u - whole));
        }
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

std::optional<Expr> limit_less_tail(const Variable& variable) {
    // Below this size a tail is long enough for precision alone to find it.
    constexpr long large_argument = 16;
    constexpr long rough_precision = 64;
    const Quantity& atom = quantity(variable);
    const bool is_tanh = atom.is_call_of(Function::tanh);
    const bool is_erf = atom.is_call_of(Function::erf);
    const bool is_erfc = atom.is_call_of(Function::erfc);
    if (!is_tanh && !is_erf && !is_erfc && !atom.is_call_of(Function::atan)) return std::nullopt;
    const Ball argument = enclose(atom.arguments().front(), rough_precision);
    if (argument.least_magnitude() < Magnitude(large_argument)) return std::nullopt;
    const int side = argument.midpoint_sign();
    const Expr u = side * atom.arguments().front();
    if (is_tanh) return side * (2 / (1 + exp(-2 * u)) - 1);
    if (is_erfc) return 1 - side + side * erfc(u);
    return side * (is_erf ? 1 - erfc(u) : pi() / 2 - atan(1 / u));
}

}  // namespace

Expr with_tails_apart(const Expr& x) { return replace_variables(x, limit_less_tail); }

Expr with_reduced_angles(const Expr& x) { return replace_variables(x, reduced_angle); }

std::optional<Rational> angle_of_sine(const Variable& atom) {
    if (!quantity(atom).is_call_of(Function::sin)) return std::nullopt;
    const Expr& angle = quantity(atom).arguments().front();
    const Rational turn = share_of(pi(), angle);
    return same_form(angle, turn * pi()) ? std::optional(turn) : std::nullopt;
}

Expr with_fewer_functions(const Expr& x) {
    return replace_variables(x, [](const Variable& variable) -> std::optional<Expr> {
        const std::optional<Expr> formula = defining_formula(variable);
        return formula ? std::optional(with_fewer_functions(*formula)) : std::nullopt;
    });
}

}  // namespace exquad
