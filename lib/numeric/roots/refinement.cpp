// Abbott's quadratic interval refinement: the secant picks one of 2^k parts of the bracket, a sign
// change proves the pick, and k doubles with each success. At k = 1 it is bisection.
#include "numeric/roots/refinement.hpp"

#include <algorithm>

#include "support/execution.hpp"

namespace exquad {
namespace {

/// To pick one of 2^k parts, the secant needs values with this many bits more than k.
constexpr long secant_bits = 4;

}  // namespace

Ball PointEvaluator::tentative(const Ball& x, long accuracy) const {
    checkpoint();
    const long length = x.is_zero() ? 0 : x.limbs().top() - x.exponent();
    return f_(x.with_precision(fixed_precision_.value_or(length + accuracy + guard_bits_)));
}

Ball PointEvaluator::accurate(const Ball& x, long accuracy) {
    for (;;) {
        Ball value = tentative(x, accuracy);
        if (fixed_precision_ || (!value.contains_zero() && value.accuracy() >= accuracy))
            return value;
        guard_bits_ += value.contains_zero() ? guard_bits_ : accuracy - value.accuracy() + 32;
    }
}

Ball Refinement::enclose(long precision) {
    for (long known = 0; (known = known_bits()) <= precision;) narrow(precision + 1 - known);
    return bracket_as_ball(precision);
}

std::optional<Ball> Refinement::enclose_as_far_as_known(long precision) {
    at_low_ = f_.tentative(on_.low, precision);
    at_high_ = f_.tentative(on_.high, precision);
    if (!(at_low_ * at_high_).is_negative()) return std::nullopt;
    // The zero may be 0, which has no correct bits however narrow its bracket is.
    const Magnitude narrowest = (on_.high - on_.low).magnitude().scaled(-2 * precision);
    // One step in vain may have landed on the zero. Two show that no more signs can be proved.
    for (long known = 0, in_vain = 0; in_vain < 2 && (known = known_bits()) <= precision;) {
        const Ball width = on_.high - on_.low;
        // The change of the function across the bracket tells how finely its values resolve it.
        const long resolved = (at_high_ - at_low_).accuracy() - secant_bits;
        if (resolved < 1 || width.magnitude() < narrowest) break;
        narrow(std::min(precision + 1 - known, resolved));
        in_vain = (on_.high - on_.low - width).is_zero() ? in_vain + 1 : 0;
    }
    return bracket_as_ball(precision);
}

long Refinement::known_bits() const {
    const Magnitude size = std::max(on_.low.magnitude(), on_.high.magnitude());
    return size.log2_upper() - (on_.high - on_.low).magnitude().log2_upper();
}

Ball Refinement::bracket_as_ball(long precision) const {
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
    // One bit more than is missing, since a bisection gains nothing if it lands on the zero.
    const long k = std::min(step_bits_, missing_bits + 1);
    if (at_low_.accuracy() < k + secant_bits) at_low_ = f_.accurate(on_.low, k + secant_bits);
    if (at_high_.accuracy() < k + secant_bits) at_high_ = f_.accurate(on_.high, k + secant_bits);

    const Ball width = on_.high - on_.low;
    const long unit = width.magnitude().log2_upper() - k;
    const Ball parts = width.scaled(-unit);
    const Ball share = (at_low_ / (at_low_ - at_high_)).midpoint();
    const Integer nearest =
        std::clamp<Integer>(nearest_integer(share * parts), 1, nearest_integer(ceil(parts)) - 1);
    const Ball pick = on_.low + Ball::dyadic(nearest, unit, unrounded);
    const Ball step = Ball(1).scaled(unit);

    const long next_accuracy = std::min(2 * k, missing_bits - k) + secant_bits;
    const int side = probe(pick, next_accuracy);
    if (side >= 0) probe(pick + step, next_accuracy);
    if (side <= 0) probe(pick - step, next_accuracy);
    const Ball remaining = on_.high - on_.low;
    if ((remaining - width).is_zero()) f_.double_guard_bits();
    const bool is_confirmed = (remaining - step.scaled(1)).is_nonpositive();
    step_bits_ = is_confirmed ? std::max(step_bits_, 2 * k) : k / 2;
}

}  // namespace exquad
