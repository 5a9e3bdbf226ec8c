#pragma once

#include "numeric/balls/ball.hpp"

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

/// An argument is best reduced to below 2^-this before its series is summed.
long reduction_bits(long precision);

/// Bits to work with beyond those wanted, to absorb the rounding errors of a series.
long guard_bits(long precision);

Ball log2_ball(long precision);

/// The integer nearest to the midpoint, give or take one half.
Integer nearest_integer(const Ball& x);

/// Whether a function of x is better bounded by its values at the ends than by its derivative,
/// given a lower bound of the distance over which that derivative changes.
inline bool is_wide_against(const Ball& x, const Magnitude& scale) {
    return scale < x.radius().scaled(8);
}

/// The precision that is worth spending at the ends of a wide ball.
constexpr long wide_precision = 64;

}  // namespace exquad
