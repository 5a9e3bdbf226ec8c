// The inverse circular and hyperbolic functions, from atan and log1p. Each formula is arranged to
// cancel nothing, so that values keep their relative accuracy near their zeros and near the ends of
// their domains. Outside a domain, a square root or a logarithm is indeterminate.

#include <algorithm>

#include "numeric/balls/elementary.hpp"
#include "numeric/balls/functions/summation.hpp"

namespace exquad {
namespace {

/// An exact point with guard bits for a few operations.
Ball guarded(const Ball& x, long precision) {
    return x.with_precision(std::max(precision, x.precision()) + 8);
}

/// 1 - x^2 with few bits, all of them right even near ±1.
Ball rough_complement(const Ball& x) {
    return (1 - x).with_precision(wide_precision) * (1 + x).with_precision(wide_precision);
}

Ball asin_at(const Ball& point, long precision) {
    const Ball x = guarded(point, precision);
    return atan(x / (1 + sqrt((1 - x) * (1 + x)))).scaled(1).with_precision(precision);
}

Ball acos_at(const Ball& point, long precision) {
    const Ball x = guarded(point, precision);
    if ((1 + x).is_zero()) return pi_ball(precision);
    return atan(sqrt((1 - x) / (1 + x))).scaled(1).with_precision(precision);
}

Ball asinh_at(const Ball& point, long precision) {
    if (point.is_negative()) return -asinh_at(-point, precision);
    const Ball x = guarded(point, precision);
    const Ball square = x * x;
    return log1p(x + square / (1 + sqrt(1 + square))).with_precision(precision);
}

Ball acosh_at(const Ball& point, long precision) {
    const Ball excess = guarded(point, precision) - 1;
    return log1p(excess + sqrt(excess) * sqrt(excess + 2)).with_precision(precision);
}

Ball atanh_at(const Ball& point, long precision) {
    if (point.is_negative()) return -atanh_at(-point, precision);
    const Ball x = guarded(point, precision);
    if (!(1 - x).is_positive()) return Ball::indeterminate();
    return log1p(x.scaled(1) / (1 - x)).scaled(-1).with_precision(precision);
}

Ball asin_slope(const Ball& x) { return 1 / sqrt(rough_complement(x)); }

}  // namespace

Ball asin(const Ball& x) { return monotone_with_slope(x, asin_at, asin_slope); }

Ball acos(const Ball& x) { return monotone_with_slope(x, acos_at, asin_slope); }

Ball asinh(const Ball& x) {
    return monotone_with_slope(x, asinh_at, [](const Ball& y) {
        return 1 / sqrt(1 + pow(y.with_precision(wide_precision), 2L));
    });
}

Ball acosh(const Ball& x) {
    return monotone_with_slope(x, acosh_at,
                               [](const Ball& y) { return 1 / sqrt(-rough_complement(y)); });
}

Ball atanh(const Ball& x) {
    return monotone_with_slope(x, atanh_at, [](const Ball& y) { return 1 / rough_complement(y); });
}

}  // namespace exquad
