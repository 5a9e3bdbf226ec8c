#include "numeric/expr/enclose.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

Ball enclose_polynomial(const MultiPolynomial& p, long precision) {
    std::vector<Ball> values;
    for (const Variable& x : p.variables()) values.push_back(quantity(x).enclose(precision));
    // The common case, and the hot one in tables: a multiple of one node or weight.
    if (p.degree() == 1 && p.terms().size() == 1)
        return enclose(p.leading(), precision) * values[0];
    return evaluate(p, values, [&](const Surd& c) { return enclose(c, precision); });
}

}  // namespace

Ball enclose(const Surd& x, long precision) {
    Ball sum(x.rational_part(), precision);
    for (const Surd::Term& term : x.roots()) {
        sum += Ball(term.coefficient, precision) * sqrt(Ball(term.radicand, precision));
    }
    return sum;
}

Ball enclose(const Expr& x, long precision) {
    if (const Rational* value = as_rational(x)) return {*value, precision};
    if (!x.is_constant()) {
        throw InputError(brief_text(x) + " is not a number: it holds the symbol " +
                         x.symbols().front().to_string());
    }
    const RationalFunction& f = *as_function(x);
    Ball value = enclose_polynomial(f.numerator(), precision);
    for (const auto& [base, exponent] : f.denominator()) {
        value /= pow(enclose_polynomial(base, precision), static_cast<long>(exponent));
    }
    return value;
}

Ball value_at(const IntegerPolynomial& p, const Ball& x) {
    if (p.degree() > 1 && p.has_parity()) {
        const Ball square = x * x;
        Ball value;
        for (int k = p.degree(); k >= 0; k -= 2) {
            value = value * square + Ball::dyadic(p[k], 0, x.precision());
        }
        return p.degree() % 2 == 0 ? value : value * x;
    }
    Ball value;
    for (int k = p.degree(); k >= 0; --k) value = value * x + Ball::dyadic(p[k], 0, x.precision());
    return value;
}

}  // namespace exquad
