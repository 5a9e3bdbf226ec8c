// Functions of a ball that need no series: powers, and those with corners or jumps.

#include <bit>

#include "numeric/balls/ball.hpp"
#include "numeric/balls/image.hpp"

namespace exquad {
namespace {

Ball power_by_squaring(const Ball& base, unsigned long exponent) {
    if (exponent == 2) return base * base;
    const int length = static_cast<int>(std::bit_width(exponent));
    const long precision = base.precision();
    const Ball factor = base.with_precision(precision > 0 ? precision + length + 2 : 0);
    Ball result = factor;
    for (int bit = length - 2; bit >= 0; --bit) {
        result *= result;
        if ((exponent >> bit) % 2 == 1) result *= factor;
    }
    return result.with_precision(precision);
}

Ball floor_of_midpoint(const Ball& x) {
    const Ball whole(x.limbs().from(0), {}, x.precision());
    return x.midpoint_sign() < 0 && x.limbs().offset < 0 ? whole - 1 : whole;
}

}  // namespace

Ball abs(const Ball& x) {
    const Ball folded = x.midpoint_sign() < 0 ? -x : x;
    return folded.is_nonnegative() ? folded : Ball::between(Ball(), folded);
}

Ball pow(const Ball& base, long exponent) {
    if (!base.is_finite() || exponent == 1) return base;
    if (exponent == 0) return Ball(1).with_precision(base.precision());
    if (exponent < 0 && base.contains_zero()) return Ball::indeterminate();
    const auto size = exponent < 0 ? -static_cast<unsigned long>(exponent) : exponent;
    const auto length = static_cast<long>(std::bit_width(size));
    const auto raised = [&](const Ball& x) {
        if (exponent > 0) return power_by_squaring(x, size);
        const Ball inverse = 1 / x.with_precision(x.working_precision() + length + 2);
        return power_by_squaring(inverse, size).with_precision(x.working_precision());
    };
    if (base.accuracy() > length + 4) return raised(base);
    return monotone_image(size % 2 == 0 ? abs(base) : base, raised);
}

Ball product_of_ends(const Ball& a, const Ball& b) {
    if (a.midpoint_sign() < 0) return -product_of_ends(-a, b);
    if (b.midpoint_sign() < 0) return -product_of_ends(a, -b);
    // Now each upper end is the larger in size.
    const Ball a_low = a.lower_end();
    const Ball b_low = b.lower_end();
    const Ball a_high = a.upper_end();
    const Ball b_high = b.upper_end();
    const Ball least = a_low.is_nonnegative() && b_low.is_nonnegative()
                           ? a_low * b_low
                           : min(a_low * b_high, a_high * b_low);
    return Ball::between(least, a_high * b_high);
}

Ball floor(const Ball& x) { return monotone_image(x, floor_of_midpoint); }

Ball ceil(const Ball& x) { return -floor(-x); }

Ball signum(const Ball& x) {
    if (const BallSign sign = x.sign()) return Ball(*sign).with_precision(x.precision());
    return monotone_image(x, [](const Ball& end) {
        return Ball(end.midpoint_sign()).with_precision(end.precision());
    });
}

Integer nearest_integer(const Ball& x) {
    // The limbs further down cannot change which half of a unit the midpoint is in.
    const Ball cut(x.limbs().from(-1), {}, x.precision());
    const Integer size = abs(cut.mantissa());
    const long shift = cut.exponent() + 1;
    const Integer halves = shift >= 0 ? Integer(size << shift) : Integer(size >> -shift);
    return x.midpoint_sign() * ((halves + 1) >> 1);
}

}  // namespace exquad
