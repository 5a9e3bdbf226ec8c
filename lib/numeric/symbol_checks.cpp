#include "numeric/symbol_checks.hpp"

#include "algebra/multi_gcd.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/roots/real_zeros.hpp"

namespace exquad {
namespace {

bool is_never_negative(const Variable& atom) {
    const Expr value = make_expr(atom);
    if (value.is_constant()) return sign(value) >= 0;
    return quantity(atom).is_call_of_any(
        {Function::exp, Function::cosh, Function::abs, Function::power});
}

bool has_only_negative_terms(const MultiPolynomial& p) {
    for (const auto& [monomial, coefficient] : p.terms()) {
        if (sign(coefficient) > 0) return false;
        for (std::size_t v = 0; v < p.variables().size(); ++v) {
            if (monomial.exponents[v] % 2 == 1 && !is_never_negative(p.variables()[v]))
                return false;
        }
    }
    return true;
}

/// Whether p <= 0 wherever its variables are real.
bool stays_below_zero(const MultiPolynomial& p) {
    checkpoint();
    if (has_only_negative_terms(p)) return true;
    if (p.is_constant()) return false;
    for (const Variable& x : p.variables()) {
        if (p.degree_in(x) % 2 == 1) return false;
    }
    const Variable& x = p.variables().front();
    const PolynomialOver<MultiPolynomial> in_x = p.in_powers_of(x);
    if (!stays_below_zero(in_x.leading())) return false;
    // A square factor does not change the sign. Once there is none, each real zero does.
    const MultiPolynomial simple = exact_quotient(p, gcd(p, p.derivative(x)));
    const MultiPolynomial square_root = gcd(simple, exact_quotient(p, simple));
    if (!square_root.is_constant()) return stays_below_zero(exact_quotient(p, pow(square_root, 2)));
    if (in_x.degree() == 2) {
        return stays_below_zero(in_x[0]) &&
               stays_below_zero(in_x[1] * in_x[1] - 4 * in_x[2] * in_x[0]);
    }
    const std::optional<PolynomialOver<Rational>> dense = p.as_univariate();
    return dense && real_zeros(primitive_part(*dense)).empty();
}

}  // namespace

void reject_integration_variable(const std::vector<Expr>& values, const std::string& role) {
    for (const Expr& value : values) {
        if (depends_on(value, integration_variable())) {
            throw InputError(role +
                             " cannot hold t, the variable of integration: use another "
                             "symbol, such as t0");
        }
    }
}

bool is_never_positive(const Expr& x) {
    if (x.is_constant()) return sign(x) <= 0;
    const RationalFunction f = to_function(x);
    try {
        return stays_below_zero(f.numerator() * expand(f.denominator()));
    } catch (const LimitError&) {
        return false;
    }
}

}  // namespace exquad
