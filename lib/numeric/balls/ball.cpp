// Arithmetic on balls. Each operation finds the exact midpoint, or enough of it, then `round` cuts
// it to the precision and charges the cut to the radius. Mantissas carry no trailing zeros, so a
// small integer stays one limb long at any precision. On wide balls, where midpoint and radius
// would overestimate, products, quotients and roots are taken at the ends instead.

#include "numeric/balls/ball.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "algebra/integer.hpp"

namespace exquad {
namespace {

/// Sums and products of balls with no precision of their own stay exact up to this length.
constexpr long exact_bits = 1L << 20;
/// Half of a magnitude's range, so that the rounding error of any midpoint is in range.
constexpr long max_top = Magnitude::max_exponent / 2;

long kept_bits(long precision) { return precision > 0 ? precision : exact_bits; }

long length(const Integer& n) {
    const auto limbs = static_cast<long>(mpz_size(n.get_mpz_t()));
    if (limbs == 0) return 0;
    return 64 * limbs - std::countl_zero(mpz_getlimbn(n.get_mpz_t(), limbs - 1));
}

/// Midpoint and radius overestimate a product only if both factors are wide and off centre.
bool is_lopsided(const Ball& x) { return std::abs(x.accuracy()) < 5; }

}  // namespace

Ball::Ball(long value) {
    if (value == 0) return;
    exponent_ = std::countr_zero(static_cast<unsigned long>(value));
    mantissa_ = value >> exponent_;
}

Ball::Ball(const Rational& value, long precision) {
    if (value.is_integer()) {
        *this = dyadic(value.numerator(), 0, precision);
        return;
    }
    const long bits = precision > 0 ? precision : working_precision();
    *this = dyadic(value.numerator(), 0, bits + 8) / dyadic(value.denominator(), 0, bits + 8);
    precision_ = bits;
    round();
}

Ball Ball::dyadic(Integer mantissa, long exponent, long precision) {
    Ball result;
    result.mantissa_ = std::move(mantissa);
    result.exponent_ = std::clamp(exponent, -4 * max_top, 4 * max_top);
    result.precision_ = precision;
    result.round();
    return result;
}

Ball Ball::indeterminate() {
    Ball result;
    result.radius_ = Magnitude::infinity();
    return result;
}

long Ball::top() const { return exponent_ + length(mantissa_); }

bool Ball::is_wide() const { return !is_exact() && accuracy() < 5; }

void Ball::round() {
    mpz_ptr mantissa = mantissa_.get_mpz_t();
    const long bits = length(mantissa_);
    if (bits > 0 && exponent_ + bits > max_top) radius_ = Magnitude::infinity();
    if (bits == 0 || !is_finite() || exponent_ + bits < -max_top) {
        if (bits > 0) {
            radius_ = magnitude();
            mantissa_ = 0;
        }
        exponent_ = 0;
        return;
    }
    const long excess = std::max(bits - kept_bits(precision_), 0L);
    if (excess == 0 && mpz_odd_p(mantissa)) return;
    auto shift = static_cast<long>(mpz_scan1(mantissa, 0));
    if (shift < excess) {
        radius_ += Magnitude(1, exponent_ + excess);
        shift = excess;
    }
    mpz_tdiv_q_2exp(mantissa, mantissa, shift);
    exponent_ += shift;
}

Ball Ball::with_precision(long precision) const {
    Ball result = *this;
    result.precision_ = precision;
    result.round();
    return result;
}

Ball Ball::widened(const Magnitude& error) const {
    Ball result = *this;
    result.radius_ += error;
    if (!result.is_finite()) result.round();
    return result;
}

Ball Ball::scaled(long shift) const {
    Ball result = *this;
    result.exponent_ += std::clamp(shift, -4 * max_top, 4 * max_top);
    result.radius_ = radius_.scaled(shift);
    result.round();
    return result;
}

void Ball::add(const Ball& other, int sign) {
    precision_ = std::max(precision_, other.precision_);
    radius_ += other.radius_;
    mpz_ptr sum = mantissa_.get_mpz_t();
    mpz_srcptr term = other.mantissa_.get_mpz_t();
    const long lead = top() - other.top();
    const long reach = kept_bits(precision_) + 2;
    if (mpz_sgn(term) == 0 || (mpz_sgn(sum) != 0 && lead > reach)) {
        radius_ += Magnitude::upper(other.mantissa_, other.exponent_);
    } else if (mpz_sgn(sum) == 0 || -lead > reach) {
        radius_ += Magnitude::upper(mantissa_, exponent_);
        (sign > 0 ? mpz_set : mpz_neg)(sum, term);
        exponent_ = other.exponent_;
    } else {
        const long gap = exponent_ - other.exponent_;
        if (gap > 0) {
            mpz_mul_2exp(sum, sum, gap);
            exponent_ = other.exponent_;
        } else if (gap < 0) {
            thread_local Integer aligned;
            mpz_mul_2exp(aligned.get_mpz_t(), term, -gap);
            term = aligned.get_mpz_t();
        }
        (sign > 0 ? mpz_add : mpz_sub)(sum, sum, term);
    }
    round();
}

void Ball::assign_product(const Ball& a, const Ball& b) {
    Magnitude radius;
    if (!a.is_exact()) radius = a.radius_ * b.magnitude();
    if (!b.is_exact()) radius += b.radius_ * Magnitude::upper(a.mantissa_, a.exponent_);
    radius_ = radius;
    mpz_mul(mantissa_.get_mpz_t(), a.mantissa_.get_mpz_t(), b.mantissa_.get_mpz_t());
    exponent_ = a.exponent_ + b.exponent_;
    precision_ = std::max(a.precision_, b.precision_);
    round();
}

Ball& Ball::operator+=(const Ball& other) {
    add(other, 1);
    return *this;
}

Ball& Ball::operator-=(const Ball& other) {
    add(other, -1);
    return *this;
}

Ball& Ball::operator*=(const Ball& other) {
    if (is_lopsided(*this) && is_lopsided(other)) return *this = product_of_ends(*this, other);
    assign_product(*this, other);
    return *this;
}

Ball& Ball::operator/=(const Ball& other) { return *this = *this / other; }

void Ball::add_product(const Ball& a, const Ball& b) {
    thread_local Ball product;
    product.assign_product(a, b);
    add(product, 1);
}

void Ball::subtract_product(const Ball& a, const Ball& b) {
    thread_local Ball product;
    product.assign_product(a, b);
    add(product, -1);
}

Ball operator-(Ball x) {
    mpz_neg(x.mantissa_.get_mpz_t(), x.mantissa_.get_mpz_t());
    return x;
}

Ball operator+(const Ball& a, const Ball& b) {
    Ball sum = a;
    sum += b;
    return sum;
}

Ball operator-(const Ball& a, const Ball& b) {
    Ball difference = a;
    difference -= b;
    return difference;
}

Ball operator*(const Ball& a, const Ball& b) {
    if (is_lopsided(a) && is_lopsided(b)) return product_of_ends(a, b);
    Ball product;
    product.assign_product(a, b);
    return product;
}

Ball operator/(const Ball& a, const Ball& b) {
    Ball result;
    result.precision_ = std::max(a.precision_, b.precision_);
    if (!a.is_finite() || b.contains_zero()) return result.widened(Magnitude::infinity());
    const long bits = result.working_precision();
    if (b.is_wide()) {
        const Ball one = Ball::dyadic(1, 0, bits);
        const Ball low = b.lower_end();
        const Ball high = b.upper_end();
        if (low.contains_zero() || high.contains_zero()) return Ball::indeterminate();
        return a * Ball::between(one / high, one / low);
    }
    const bool by_power_of_two = length(b.mantissa_) == 1;
    const long shift =
        by_power_of_two ? 0 : std::max(bits + 2 + length(b.mantissa_) - length(a.mantissa_), 0L);
    thread_local Integer rest;
    mpz_mul_2exp(rest.get_mpz_t(), a.mantissa_.get_mpz_t(), shift);
    mpz_tdiv_qr(result.mantissa_.get_mpz_t(), rest.get_mpz_t(), rest.get_mpz_t(),
                b.mantissa_.get_mpz_t());
    result.exponent_ = a.exponent_ - b.exponent_ - shift;
    if (sgn(rest) != 0) result.radius_ = Magnitude(1, result.exponent_);
    if (!a.is_exact() || !b.is_exact()) {
        result.radius_ += (a.radius_ + result.magnitude() * b.radius_) / b.least_magnitude();
    }
    if (!result.is_exact()) result.precision_ = bits;
    result.round();
    return result;
}

Ball sqrt(const Ball& x) {
    if (x.is_zero()) return x;
    if (!x.is_finite() || sgn(x.mantissa_) <= 0) return Ball::indeterminate();
    if (x.is_wide()) return Ball::between(sqrt(x.lower_end()), sqrt(x.upper_end()));
    Ball root;
    root.precision_ = x.working_precision();
    long shift = std::max(2 * root.precision_ + 4 - length(x.mantissa_), 0L);
    if ((x.exponent_ - shift) % 2 != 0) ++shift;
    Integer rest = x.mantissa_ << shift;
    mpz_sqrtrem(root.mantissa_.get_mpz_t(), rest.get_mpz_t(), rest.get_mpz_t());
    root.exponent_ = (x.exponent_ - shift) / 2;
    if (sgn(rest) != 0) root.radius_ = Magnitude(1, root.exponent_);
    if (!x.is_exact()) {
        // |sqrt(y) - sqrt(m)| = |y - m| / (sqrt(y) + sqrt(m)), and sqrt(y) ≥ sqrt(m) - r / sqrt(m).
        const Magnitude least = Magnitude::lower(root.mantissa_, root.exponent_);
        root.radius_ += x.radius_ / lower_difference(least.scaled(1), x.radius_ / least);
    }
    root.round();
    return root;
}

}  // namespace exquad
