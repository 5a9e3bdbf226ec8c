#include "cubature/proof/double_ball.hpp"

#include <algorithm>
#include <cfenv>
#include <cfloat>
#include <limits>

namespace exquad::elements {

namespace {

constexpr int mantissa_bits = std::numeric_limits<double>::digits;

/// The whole number that gives a finite x, times 2^exponent.
long mantissa_of(double x, int& exponent) {
    const double fraction = std::frexp(x, &exponent);
    exponent -= mantissa_bits;
    return static_cast<long>(fraction * 0x1p53);
}

Magnitude magnitude_of(double x) {
    if (!std::isfinite(x)) return Magnitude::infinity();
    int exponent = 0;
    const long mantissa = mantissa_of(std::abs(x), exponent);
    return Magnitude(mantissa, exponent);
}

}  // namespace

Ball exact_ball(double x) {
    if (!std::isfinite(x)) return Ball::indeterminate();
    int exponent = 0;
    const Ball mantissa = mantissa_of(x, exponent);
    return mantissa.with_precision(mantissa_bits).scaled(exponent);
}

bool DoubleBall::is_sound() {
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
    return false;
#else
    return std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0 &&
           std::fegetround() == FE_TONEAREST;
#endif
}

DoubleBall::DoubleBall(const Ball& x) : high_(x.approximate()) {
    const Ball rest = x - exact_ball(high_);
    low_ = rest.approximate();
    // Each thread has a rounding mode of its own.
    const Magnitude error =
        is_sound() ? (rest - exact_ball(low_)).magnitude() : Magnitude::infinity();
    assign_sum(high_, low_);
    if (error.is_zero()) return;
    constexpr long past_doubles = 2000;
    const auto exponent =
        static_cast<int>(std::clamp(error.exponent(), -past_doubles, past_doubles));
    radius_ = std::max(least_radius, std::ldexp(static_cast<double>(error.mantissa()), exponent));
}

Magnitude DoubleBall::error() const {
    return std::isfinite(high_) ? magnitude_of(low_) + magnitude_of(radius_)
                                : Magnitude::infinity();
}

Ball DoubleBall::ball() const {
    const Ball midpoint = exact_ball(high_).with_precision(3L * mantissa_bits) + exact_ball(low_);
    return midpoint.widened(magnitude_of(radius_));
}

DoubleBall dot(std::span<const DoubleBall> a, std::span<const DoubleBall> b) {
    DoubleBall sum;
    for (std::size_t k = 0; k < a.size(); ++k) sum.add_product(a[k], b[k]);
    return sum;
}

}  // namespace exquad::elements
