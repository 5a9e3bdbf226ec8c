// Arithmetic on balls. Each operation finds the exact midpoint, or enough of it, in scratch memory;
// `assign` then cuts it to the precision and charges the cut to the radius. Zero limbs are dropped,
// so a small integer stays one limb long at any precision. On wide balls, where midpoint and radius
// would overestimate, products, quotients and roots are taken at the ends instead.
//
// The scheme is that of F. Johansson, "Arb: efficient arbitrary-precision midpoint-radius interval
// arithmetic", IEEE Transactions on Computers 66 (2017).

#include "numeric/balls/ball.hpp"

#include <algorithm>
#include <cstdlib>

#include "numeric/balls/error_sum.hpp"
#include "numeric/balls/image.hpp"
#include "numeric/balls/limb_arithmetic.hpp"

namespace exquad {
namespace {

/// With fewer correct bits than this, a ball's ends bound a result better than a derivative does.
constexpr long narrow_accuracy = 5;

bool is_wide(const Ball& x) { return x.accuracy() < narrow_accuracy; }

/// Midpoint and radius overestimate a product only if both factors are wide and off centre.
bool is_lopsided(const Ball& x) { return std::abs(x.accuracy()) < narrow_accuracy; }

/// x with zero limbs below it, in x.size + zeros limbs.
LimbView padded(Limb* out, const LimbView& x, long zeros) {
    std::copy_n(x.limbs, x.size, std::fill_n(out, zeros, 0));
    return {out, x.size + zeros, x.offset - zeros, x.negative};
}

/// The bits from the top of a number that is not zero to the bottom of its limbs.
long stored_bits(const LimbView& x) { return x.top() - limb_bits * x.offset; }

}  // namespace

void Mantissa::grow(long size) {
    // One limb more, since the next value at this precision may start elsewhere in its limb.
    Limb* larger = new Limb[size + 1];
    release();
    on_heap_ = larger;
    capacity_ = static_cast<int>(size + 1);
}

void Ball::assign_indeterminate(long precision) {
    mantissa_.resize(0, false);
    offset_ = 0;
    radius_ = Magnitude::infinity();
    precision_ = precision;
}

[[gnu::always_inline]] inline void Ball::assign(LimbView midpoint, ErrorSum error, long precision) {
    Limb lowest = 0;
    if (!midpoint.is_zero()) {
        const long top = midpoint.top();
        if (top > max_top) return assign_indeterminate(precision);
        const long cut = top - kept_bits(precision);
        const long dropped = limb_of_bit(cut) - midpoint.offset;
        lowest = midpoint.limbs[0];
        if (top < -max_top) {
            error.add_power_of_two(top);
            midpoint = {};
        } else if (dropped >= 0) {
            lowest = midpoint.limbs[dropped] & ~Limb{0} << (cut & (limb_bits - 1));
            bool is_cut = lowest != midpoint.limbs[dropped];
            for (long i = 0; i < dropped && !is_cut; ++i) is_cut = midpoint.limbs[i] != 0;
            if (is_cut) error.add_power_of_two(cut);
            midpoint = midpoint.from(limb_of_bit(cut));
        }
        for (; lowest == 0 && !midpoint.is_zero(); lowest = midpoint.limbs[0]) {
            midpoint = midpoint.from(midpoint.offset + 1);
        }
    }
    radius_ = error.total();
    if (!is_finite()) return assign_indeterminate(precision);
    precision_ = precision;
    offset_ = midpoint.is_zero() ? 0 : midpoint.offset;
    Limb* limbs = mantissa_.resize(midpoint.size, midpoint.negative);
    limbs[0] = lowest;
    if (midpoint.size > 3) {
        std::memmove(limbs + 1, midpoint.limbs + 1, (midpoint.size - 1) * sizeof(Limb));
    } else if (midpoint.size > 1) {
        limbs[1] = midpoint.limbs[1];
        if (midpoint.size > 2) limbs[2] = midpoint.limbs[2];
    }
}

Ball::Ball(const LimbView& midpoint, const Magnitude& radius, long precision) {
    if (radius.is_finite()) {
        assign(midpoint, ErrorSum(radius), precision);
    } else {
        assign_indeterminate(precision);
    }
}

Ball::Ball(const Rational& value, long precision) {
    if (value.is_integer()) {
        *this = dyadic(value.numerator(), 0, precision);
        return;
    }
    const long bits = precision > 0 ? precision : working_precision();
    const Ball ratio =
        dyadic(value.numerator(), 0, bits + 8) / dyadic(value.denominator(), 0, bits + 8);
    *this = ratio.with_precision(bits);
}

Ball Ball::dyadic(const Integer& mantissa, long exponent, long precision) {
    const LimbView value = LimbView::of(mantissa);
    Scratch scratch(value.size + 1);
    const long shift = std::clamp(exponent, -4 * max_top, 4 * max_top);
    return {shift_limbs(scratch.data(), value, shift), {}, precision};
}

Ball Ball::indeterminate() { return {LimbView(), Magnitude::infinity(), 0}; }

Ball Ball::with_precision(long precision) const { return {limbs(), radius_, precision}; }

Ball Ball::widened(const Magnitude& error) const { return {limbs(), radius_ + error, precision_}; }

Ball Ball::scaled(long shift) const {
    Scratch scratch(mantissa_.size() + 1);
    shift = std::clamp(shift, -4 * max_top, 4 * max_top);
    return {shift_limbs(scratch.data(), limbs(), shift), radius_.scaled(shift), precision_};
}

[[gnu::always_inline]] inline void Ball::assign_sum(LimbView a, LimbView b, ErrorSum error,
                                                    long precision) {
    if (a.is_zero() || (!b.is_zero() && a.end() < b.end())) std::swap(a, b);
    // A term that lies wholly below the precision of the other goes to the radius.
    const bool is_negligible = b.is_zero() || a.top() - b.top() > kept_bits(precision) + 2;
    Scratch scratch(is_negligible ? 0 : size_of_sum(a, b));
    if (is_negligible) error.add(b.upper_bound());
    assign(is_negligible ? a : add_limbs(scratch.data(), a, b), error, precision);
}

void Ball::assign_sum(const Ball& a, const Ball& b, bool subtracts) {
    const long precision = std::max(a.precision_, b.precision_);
    if (!a.is_finite() || !b.is_finite()) return assign_indeterminate(precision);
    ErrorSum error(a.radius_);
    error.add(b.radius_);
    assign_sum(a.limbs(), subtracts ? -b.limbs() : b.limbs(), error, precision);
}

void Ball::assign_product(const Ball& a, const Ball& b) {
    const long precision = std::max(a.precision_, b.precision_);
    if (!a.is_finite() || !b.is_finite()) return assign_indeterminate(precision);
    if (is_lopsided(a) && is_lopsided(b)) {
        *this = product_of_ends(a, b);
        return;
    }
    ErrorSum error;
    add_spread_of_product(error, a, b);
    Scratch scratch(a.mantissa_.size() + b.mantissa_.size());
    assign(multiply_limbs(scratch.data(), a.limbs(), b.limbs()), error, precision);
}

void Ball::fuse(const Ball& a, const Ball& b, bool subtracts) {
    const long precision = std::max({precision_, a.precision_, b.precision_});
    if (!is_finite() || !a.is_finite() || !b.is_finite()) return assign_indeterminate(precision);
    ErrorSum error(radius_);
    add_spread_of_product(error, a, b);
    Scratch scratch(a.mantissa_.size() + b.mantissa_.size());
    const LimbView product = multiply_limbs(scratch.data(), a.limbs(), b.limbs());
    assign_sum(limbs(), subtracts ? -product : product, error, precision);
}

Ball& Ball::operator+=(const Ball& other) {
    assign_sum(*this, other, false);
    return *this;
}

Ball& Ball::operator-=(const Ball& other) {
    assign_sum(*this, other, true);
    return *this;
}

Ball& Ball::operator*=(const Ball& other) {
    assign_product(*this, other);
    return *this;
}

Ball& Ball::operator/=(const Ball& other) { return *this = *this / other; }

Ball operator+(const Ball& a, const Ball& b) {
    Ball sum;
    sum.assign_sum(a, b, false);
    return sum;
}

Ball operator-(const Ball& a, const Ball& b) {
    Ball difference;
    difference.assign_sum(a, b, true);
    return difference;
}

Ball operator*(const Ball& a, const Ball& b) {
    Ball product;
    product.assign_product(a, b);
    return product;
}

Ball operator/(const Ball& a, const Ball& b) {
    const long precision = std::max(a.precision(), b.precision());
    if (!a.is_finite() || b.contains_zero()) return {LimbView(), Magnitude::infinity(), precision};
    const long bits = precision > 0 ? precision : a.working_precision();
    if (is_wide(b)) {
        // Rounding outward can move an end to zero, but not across it.
        return a * monotone_image(b, [&](const Ball& x) { return 1 / x.with_precision(bits); });
    }
    if (a.midpoint_sign() == 0)
        return {LimbView(), a.radius() / b.least_magnitude(), a.is_exact() ? precision : bits};

    // With one limb of zeros at least, a division by a power of two is exact.
    const LimbView divisor = b.limbs();
    const long zeros =
        std::max(limbs_to_hold(bits + 2 + stored_bits(divisor) - stored_bits(a.limbs())), 1L);
    const long length = a.limbs().size + zeros;
    Scratch scratch(2 * length);
    Limb* rest = scratch.data();
    Limb* digits = rest + length;
    const long offset = padded(rest, a.limbs(), zeros).offset - divisor.offset;
    mpn_tdiv_qr(digits, rest, 0, rest, length, divisor.limbs, divisor.size);
    const LimbView quotient = LimbView::trimmed(digits, length - divisor.size + 1, offset,
                                                a.midpoint_sign() != b.midpoint_sign());
    Magnitude radius(mpn_zero_p(rest, divisor.size) != 0 ? 0 : 1, limb_bits * offset);
    if (!b.is_exact()) {
        radius +=
            (a.radius() + (quotient.upper_bound() + radius) * b.radius()) / b.least_magnitude();
    } else if (!a.is_exact()) {
        radius += a.radius() / divisor.lower_bound();
    }
    return {quotient, radius, radius.is_zero() ? precision : bits};
}

Ball sqrt(const Ball& x) {
    if (x.is_zero()) return x;
    if (x.midpoint_sign() <= 0) return Ball::indeterminate();
    if (is_wide(x)) return monotone_image(x, [](const Ball& end) { return sqrt(end); });
    const long precision = x.working_precision();
    long zeros = std::max(limbs_to_hold(2 * precision + 4 - stored_bits(x.limbs())), 0L);
    if ((x.limbs().offset - zeros) % 2 != 0) ++zeros;
    const long length = x.limbs().size + zeros;
    Scratch scratch(2 * length);
    const LimbView square = padded(scratch.data(), x.limbs(), zeros);
    Limb* digits = scratch.data() + length;
    const bool is_cut = mpn_sqrtrem(digits, nullptr, square.limbs, length) != 0;
    const LimbView root{digits, (length + 1) / 2, square.offset / 2, false};
    Magnitude radius(is_cut ? 1 : 0, limb_bits * root.offset);
    if (!x.is_exact()) {
        // |sqrt(y) - sqrt(m)| = |y - m| / (sqrt(y) + sqrt(m)), and sqrt(y) ≥ sqrt(m) - r / sqrt(m).
        const Magnitude least = root.lower_bound();
        radius += x.radius() / lower_difference(least.scaled(1), x.radius() / least);
    }
    return {root, radius, precision};
}

}  // namespace exquad
