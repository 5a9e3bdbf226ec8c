// Isolation in balls succeeds unless a zero is multiple or at an end, so exact algebra first
// removes the zeros at the ends and the factors that occur an even number of times.

#include "numeric/roots/sign_pattern.hpp"

#include <algorithm>
#include <utility>

#include "algebra/integer_polynomial.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/roots/refinement.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

PolynomialOver<Surd> gcd(PolynomialOver<Surd> a, PolynomialOver<Surd> b) {
    const auto is_rational = [](const PolynomialOver<Surd>& p) {
        return std::all_of(p.coefficients().begin(), p.coefficients().end(),
                           [](const Surd& c) { return c.is_rational(); });
    };
    if (is_rational(a) && is_rational(b)) {
        const auto cleared = [](const PolynomialOver<Surd>& p) {
            return primitive_part(p.map([](const Surd& c) { return c.rational_part(); }));
        };
        a = gcd(cleared(a), cleared(b)).map([](const Integer& c) { return Surd(Rational(c)); });
    } else {
        while (!b.is_zero()) {
            b = b * b.leading().inverse();
            a = std::exchange(b, a % b);
        }
    }
    return a * a.leading().inverse();
}

/// p without its squared factors, which leaves its sign as it is. The gcd with the derivative has
/// each factor once less, so its own odd part holds those of even multiplicity.
PolynomialOver<Surd> odd_part(const PolynomialOver<Surd>& p) {
    if (p.degree() < 2) return p;
    const PolynomialOver<Surd> repeated = gcd(p, p.derivative());
    return divide(divide(p, repeated).quotient, odd_part(repeated)).quotient;
}

/// A polynomial with the sign of p on (0, 1), and as few zeros as can be arranged.
PolynomialOver<Expr> without_idle_zeros(PolynomialOver<Expr> p) {
    while (!p.is_zero() && p[0] == 0) {
        p = PolynomialOver<Expr>({p.coefficients().begin() + 1, p.coefficients().end()});
    }
    while (!p.is_zero() && value_at(p, Expr(1)) == 0)
        p = divide(p, PolynomialOver<Expr>{1, -1}).quotient;
    const std::optional<PolynomialOver<Surd>> surds = with_surd_coefficients(p);
    return surds ? odd_part(*surds).map([](const Surd& c) { return make_expr(c); }) : p;
}

}  // namespace

std::optional<PolynomialOver<Surd>> with_surd_coefficients(const PolynomialOver<Expr>& p) {
    std::vector<Surd> surds;
    for (const Expr& c : p.coefficients()) {
        std::optional<Surd> surd = as_surd(c);
        if (!surd) return std::nullopt;
        surds.push_back(std::move(*surd));
    }
    return PolynomialOver<Surd>(std::move(surds));
}

SignPattern::SignPattern(const PolynomialOver<Expr>& p) {
    const PolynomialOver<Expr> reduced = without_idle_zeros(p);
    if (reduced.is_zero()) return;
    const Source source = [reduced](long precision) {
        BallPolynomial balls;
        for (const Expr& c : reduced.coefficients()) balls.push_back(enclose(c, precision));
        return balls;
    };
    // With surds the zeros are now simple, and success is only a matter of precision.
    const long most = with_surd_coefficients(reduced) ? limits::deciding_bits.most : 2048;
    const long least = 64 + 4 * reduced.degree();
    for (long precision = least; precision <= most + 8 * least; precision *= 2) {
        if (std::optional<SignPattern> pattern = attempt(source, precision)) {
            *this = std::move(*pattern);
            return;
        }
    }
    throw UndecidedError(
        "a polynomial comes too close to zero to tell whether it touches or crosses it");
}

std::optional<SignPattern> SignPattern::attempt(Source source, long precision) {
    const BallPolynomial p = source(precision);
    std::optional<std::vector<ZeroBracket>> brackets = isolate_in_unit_interval(p);
    if (!brackets) return std::nullopt;
    SignPattern pattern;
    pattern.source_ = std::move(source);
    pattern.precision_ = precision;
    pattern.first_sign_ = p.front().midpoint_sign();
    pattern.brackets_ = std::move(*brackets);
    return pattern;
}

Ball SignPattern::change(int k, long bits) const {
    // Coefficients cost far more than values, so one set is made to serve all steps if it can.
    long precision = precision_ + bits;
    BallPolynomial p = source_(precision);
    const PointEvaluator value([&](const Ball& x) {
        if (x.precision() > precision) p = source_(precision = x.precision());
        return value_at(p, x);
    });
    return Refinement(value, brackets_[k]).enclose(bits);
}

}  // namespace exquad
