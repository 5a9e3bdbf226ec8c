#pragma once

#include <bit>

#include "numeric/balls/ball.hpp"
#include "numeric/balls/image.hpp"

// What the elementary functions are built from.
namespace exquad {

/// The ratio of one coefficient of a power series to the one before: at most 1.
struct TermRatio {
    unsigned long numerator;
    unsigned long denominator;
};

/// 1 + c_1 x + c_2 x^2 + ..., where ratio(k) is c_k / c_(k-1), for |x| ≤ 1/2. It takes about twice
/// the square root of the number of terms in full multiplications.
Ball sum_power_series(const Ball& x, TermRatio (*ratio)(unsigned long k));

/// The coefficients of atanh(z) / z as a series in z^2, and of atan(z) / z as one in -z^2.
inline TermRatio odd_reciprocals(unsigned long k) { return {2 * k - 1, 2 * k + 1}; }
/// The coefficients of sinh(z) / z as a series in z^2, and of sin(z) / z as one in -z^2.
inline TermRatio odd_factorials(unsigned long k) { return {1, 2 * k * (2 * k + 1)}; }

/// Without a table, an argument is best halved to below 2^-this before its series is summed.
long reduction_bits(long precision);

/// Bits to work with beyond those wanted, to absorb the rounding errors of a series.
inline long guard_bits(long precision) {
    return 6 + static_cast<long>(std::bit_width(static_cast<unsigned long>(precision)));
}

/// Constants to at least this precision, with no copy.
const Ball& cached_log2(long precision);
const Ball& cached_half_pi(long precision);

/// Whether a function of x is better bounded by its values at the ends than by its derivative,
/// given a lower bound of the distance over which that derivative changes.
inline bool is_wide_against(const Ball& x, const Magnitude& scale) {
    return !x.is_exact() && scale < x.radius().scaled(8);
}

/// The precision that is worth spending on a derivative, or at the ends of a wide ball.
constexpr long wide_precision = 48;

/// Encloses a function at an exact point, to a precision.
using PointFunction = Ball (*)(const Ball& point, long precision);

/// A monotone function over a ball, given `slope`, which holds its derivative there, of either
/// sign. The mean value theorem serves where the slope hardly varies, and the ends elsewhere.
inline Ball monotone_with_slope(const Ball& x, PointFunction at, Ball (*slope)(const Ball&)) {
    constexpr long steady_accuracy = 6;
    const long precision = x.working_precision();
    if (x.is_exact()) return at(x, precision);
    const Ball steepness = slope(x);
    if (steepness.accuracy() >= steady_accuracy) {
        return at(x.midpoint(), precision).widened(steepness.magnitude() * x.radius());
    }
    return monotone_image(x, [&](const Ball& end) { return at(end, precision); });
}

}  // namespace exquad
