// Descartes' rule of signs in the Bernstein basis: a polynomial has at most as many zeros in an
// interval as its Bernstein coefficients there have sign changes, and as many modulo 2. So split
// the interval until that count is 0 or 1. In balls this ends unless a zero is multiple, so exact
// algebra first removes the zeros at the ends and the factors that occur an even number of times.

#include "numeric/roots/sign_pattern.hpp"

#include <algorithm>
#include <utility>

#include "algebra/integer_polynomial.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

BallPolynomial to_bernstein(BallPolynomial p) {
    const int degree = static_cast<int>(p.size()) - 1;
    for (int k = 1; k < degree; ++k) p[k] /= Ball::dyadic(binomial(degree, k), 0, 0);
    for (int done = 0; done < degree; ++done) {
        checkpoint();
        for (int k = degree; k > done; --k) p[k] += p[k - 1];
    }
    return p;
}

/// De Casteljau's algorithm: the coefficients on the parts before and after a dyadic share.
std::pair<BallPolynomial, BallPolynomial> split(BallPolynomial after, const Rational& share) {
    const Ball weight(share, 0);
    const Ball rest = 1 - weight;
    BallPolynomial before;
    for (std::size_t count = after.size(); count > 0; --count) {
        checkpoint();
        before.push_back(after[0]);
        for (std::size_t k = 0; k + 1 < count; ++k) {
            after[k] *= rest;
            after[k].add_product(after[k + 1], weight);
        }
    }
    return {std::move(before), std::move(after)};
}

/// Empty if some sign is unknown.
std::optional<int> sign_variations(const BallPolynomial& coefficients) {
    int count = 0;
    int previous = 0;
    for (const Ball& c : coefficients) {
        const std::optional<int> sign = c.sign();
        if (!sign) return std::nullopt;
        if (*sign * previous < 0) ++count;
        if (*sign != 0) previous = *sign;
    }
    return count;
}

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
    const BallPolynomial bernstein = to_bernstein(source(precision));
    if (bernstein.front().contains_zero() || bernstein.back().contains_zero()) return std::nullopt;
    SignPattern pattern;
    pattern.source_ = std::move(source);
    pattern.precision_ = precision;
    pattern.first_sign_ = bernstein.front().midpoint_sign();
    if (!pattern.isolate(bernstein, {0, 1}, precision / 8)) return std::nullopt;
    return pattern;
}

bool SignPattern::isolate(const BallPolynomial& bernstein, const Bracket& bracket,
                          long depth_left) {
    const std::optional<int> count = sign_variations(bernstein);
    if (count == 1) brackets_.push_back(bracket);
    if (count && *count <= 1) return true;
    if (depth_left == 0) return false;
    // The cut must miss the zeros, which favour simple fractions.
    for (const Rational& share : {Rational(1, 2), Rational(29, 64), Rational(141, 256)}) {
        const auto [before, after] = split(bernstein, share);
        if (after.front().contains_zero()) continue;
        const Rational cut = bracket.low + share * (bracket.high - bracket.low);
        return isolate(before, {bracket.low, cut}, depth_left - 1) &&
               isolate(after, {cut, bracket.high}, depth_left - 1);
    }
    return false;
}

// Newton's method only proposes; signs on both sides confirm. Each success doubles the bits that
// the next step hopes to gain, and a failure falls back on cutting the bracket.
Ball SignPattern::change(int k, long bits) const {
    const long precision = precision_ + bits + 16;
    const BallPolynomial p = source_(precision);
    BallPolynomial slope;
    for (std::size_t j = 1; j < p.size(); ++j) slope.push_back(p[j] * static_cast<long>(j));
    const int sign_before = k % 2 == 0 ? first_sign_ : -first_sign_;

    Rational low = brackets_[k].low;
    Rational high = brackets_[k].high;
    const auto cut_at = [&](const Rational& x) {
        if (x <= low || x >= high) return false;
        const Ball value = value_at(p, Ball(x, precision));
        if (!value.contains_zero()) (value.sign() == sign_before ? low : high) = x;
        return !value.contains_zero();
    };
    const Rational goal = power_of_two(-bits);
    for (long gain = 2; high - low > goal;) {
        checkpoint();
        const Rational width = high - low;
        const Rational margin = std::max(width * power_of_two(-gain), goal / 4);
        const Ball middle((low + high) / 2, precision);
        const Ball guess = (middle - value_at(p, middle) / value_at(slope, middle)).midpoint();
        if (guess.magnitude() < Magnitude(2)) {
            cut_at(guess.lower() - margin);
            cut_at(guess.lower() + margin);
        }
        const bool confirmed = high - low <= 2 * margin;
        gain = confirmed ? 2 * gain : std::max(gain / 2, 2L);
        if (!confirmed && !cut_at((2 * low + high) / 3) && !cut_at((low + 2 * high) / 3)) break;
    }
    return Ball::between(low, high, precision);
}

}  // namespace exquad
