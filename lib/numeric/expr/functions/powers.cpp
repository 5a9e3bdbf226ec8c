// pow and sqrt, with the simplifications that hold for all real values.
#include <algorithm>

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

Expr integer_power(const Expr& base, const Integer& exponent) {
    if (exponent < 0) return integer_power(1 / base, -exponent);
    const Rational* fraction = as_rational(base);
    if (fraction != nullptr && fraction->is_integer() && abs(*fraction) <= 1 && exponent > 2) {
        return pow(*fraction, exponent % 2 == 0 ? 2 : 1);
    }
    if (exponent > limits::number_bits.most) {
        (as_surd(base) ? limits::number_bits : limits::polynomial_degree).refuse();
    }
    if (fraction != nullptr) return pow(*fraction, exponent.get_si());
    return make_expr(pow(*as_function(base), exponent.get_si()));
}

std::optional<Integer> exact_root(const Integer& n, const Integer& order) {
    if (n <= 1) return n;
    Integer root;
    if (!order.fits_uint_p() || mpz_root(root.get_mpz_t(), n.get_mpz_t(), order.get_ui()) == 0) {
        return std::nullopt;
    }
    return root;
}

/// For a base that is not negative, and 0 < exponent < 1.
Expr fractional_power(const Expr& base, const Rational& exponent) {
    if (const std::optional<Surd> surd = as_surd(base)) {
        if (exponent.denominator() == 2) {
            if (std::optional<Surd> root = denested_square_root(*surd)) return make_expr(*root);
        } else if (surd->is_rational()) {
            const auto top = exact_root(surd->rational_part().numerator(), exponent.denominator());
            const auto bottom =
                exact_root(surd->rational_part().denominator(), exponent.denominator());
            if (top && bottom) return integer_power(Rational(*top, *bottom), exponent.numerator());
        }
    }
    return make_expr(
        Variable(std::make_shared<Call>(Function::power, std::vector{base}, exponent)));
}

/// Whether x is a polynomial in floors, ceilings and signs, with integers for coefficients.
bool is_always_whole(const Expr& x) {
    const RationalFunction f = to_function(x);
    const auto is_step = [](const Variable& v) {
        return quantity(v).is_call_of_any({Function::floor, Function::ceil, Function::sign});
    };
    const auto is_integer = [](const MultiPolynomial::Term& term) {
        return term.coefficient.is_rational() && term.coefficient.rational_part().is_integer();
    };
    const MultiPolynomial& p = f.numerator();
    return f.is_polynomial() && std::all_of(p.variables().begin(), p.variables().end(), is_step) &&
           std::all_of(p.terms().begin(), p.terms().end(), is_integer);
}

Expr simplified_power(const Expr& base, const Expr& exponent) {
    const Rational* fraction = as_rational(exponent);
    if (fraction != nullptr && fraction->is_integer()) {
        return integer_power(base, fraction->numerator());
    }
    if (base.is_constant() && sign(base) <= 0) {
        if (sign(base) < 0) {
            if (is_always_whole(exponent)) return cos(pi() * exponent) * pow(-base, exponent);
            throw DomainError("the negative number " + brief_text(base) + " has no real " +
                              (same_form(exponent, Rational(1, 2))
                                   ? "square root"
                                   : "power with exponent " + brief_text(exponent)));
        }
        if (sign(exponent) < 0) throw DivisionByZero();
        return sign(exponent) == 0 ? 1 : 0;
    }
    if (fraction == nullptr) return exp(exponent * log(base));
    if (sign(*fraction) < 0) return 1 / pow(base, -exponent);
    const Integer whole = floor(*fraction);
    return integer_power(base, whole) * fractional_power(base, *fraction - whole);
}

}  // namespace

Expr pow(const Expr& base, const Expr& exponent) {
    return record(TypedStep::Operation::power, base, exponent,
                  simplified_power(canonical(base), canonical(exponent)));
}

Expr sqrt(const Expr& x) { return pow(x, Rational(1, 2)); }

}  // namespace exquad
