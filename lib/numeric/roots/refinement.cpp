// Abbott's quadratic interval refinement: the secant picks one of 2^k parts of the bracket, a sign
// change proves the pick, and k doubles with each success. At k = 1 it is bisection.
#include "numeric/roots/refinement.hpp"

#include <algorithm>

#include "support/execution.hpp"

namespace exquad {

Ball PointEvaluator::tentative(const Ball& x, long accuracy) const {
    checkpoint();
    const long length = x.is_zero() ? 0 : x.limbs().top() - x.exponent();
    return f_(x.with_precision(length + accuracy + guard_bits_));
}

Ball PointEvaluator::accurate(const Ball& x, long accuracy) {
    for (;;) {
        Ball value = tentative(x, accuracy);
        if (!value.contains_zero() && value.accuracy() >= accuracy) return value;
        guard_bits_ += value.contains_zero() ? guard_bits_ : accuracy - value.accuracy() + 32;
    }
}

Ball Refinement::enclose(long precision) {
    for (;;) {
        const Magnitude size = std::max(on_.low.magnitude(), on_.high.magnitude());
        const long known = size.log2_upper() - (on_.high - on_.low).magnitude().log2_upper();
        if (known > precision) break;
        narrow(precision + 1 - known);
    }
    const Ball centre = (on_.low + on_.high).scaled(-1);
    return centre.widened((on_.high - centre).magnitude()).with_precision(precision);
}

/// Moves an end to x if the sign there is proved. Returns the side of x on which the zero lies, or
/// 0 if that is unknown, as it is where x is the zero.
int Refinement::probe(const Ball& x, long accuracy) {
    if (!(x - on_.low).is_positive()) return 1;
    if (!(on_.high - x).is_positive()) return -1;
    Ball value = f_.tentative(x, accuracy);
    if (value.contains_zero()) return 0;
    const bool is_below = value.is_positive() == at_low_.is_positive();
    (is_below ? on_.low : on_.high) = x;
    (is_below ? at_low_ : at_high_) = std::move(value);
    return is_below ? 1 : -1;
}

void Refinement::narrow(long missing_bits) {
    constexpr long spare_bits = 4;
    // One bit more than is missing, since a bisection gains nothing if it lands on the zero.
    const long k = std::min(step_bits_, missing_bits + 1);
    if (at_low_.accuracy() < k + spare_bits) at_low_ = f_.accurate(on_.low, k + spare_bits);
    if (at_high_.accuracy() < k + spare_bits) at_high_ = f_.accurate(on_.high, k + spare_bits);

    const Ball width = on_.high - on_.low;
    const long unit = width.magnitude().log2_upper() - k;
    const Ball parts = width.scaled(-unit);
    const Ball share = (at_low_ / (at_low_ - at_high_)).midpoint();
    const Integer nearest =
        std::clamp<Integer>(nearest_integer(share * parts), 1, nearest_integer(ceil(parts)) - 1);
    const Ball pick = on_.low + Ball::dyadic(nearest, unit, unrounded);
    const Ball step = Ball(1).scaled(unit);

    const long next_accuracy = std::min(2 * k, missing_bits - k) + spare_bits;
    const int side = probe(pick, next_accuracy);
    if (side >= 0) probe(pick + step, next_accuracy);
    if (side <= 0) probe(pick - step, next_accuracy);
    const Ball remaining = on_.high - on_.low;
    if ((remaining - width).is_zero()) f_.double_guard_bits();
    const bool is_confirmed = (remaining - step.scaled(1)).is_nonpositive();
    step_bits_ = is_confirmed ? std::max(step_bits_, 2 * k) : k / 2;
}

}  // namespace exquad
