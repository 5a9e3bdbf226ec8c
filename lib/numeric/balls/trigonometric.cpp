// The circular functions, by the same plan as the exponential: reduce, sum a series, and go back.

#include <algorithm>
#include <utility>

#include "numeric/balls/elementary.hpp"
#include "numeric/balls/summation.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// An argument of 2^n needs n more bits of pi. Past this, and past the precision asked for, the
/// answer is just [-1, 1].
constexpr long free_argument_bits = 4096;

Ball whole_range(long precision) { return Ball(0, precision).widened(Magnitude(1)); }

/// For |x| < 2. The versine v = 1 - cos x doubles as 2 v (2 - v), which cancels nothing.
SineCosine sin_cos_reduced(const Ball& x, long target) {
    const long halvings = x.magnitude().log2_upper() + target;
    if (halvings <= 0 || x.contains_zero()) {
        const Ball sine = x * sum_power_series(-(x * x), [](unsigned long k) {
                              return TermRatio{1, 2 * k * (2 * k + 1)};
                          });
        return {sine, sqrt(1 - sine * sine)};
    }
    const Ball square = (x * x).scaled(-2 * halvings);
    Ball versine = square.scaled(-1) * sum_power_series(-square, [](unsigned long k) {
                       return TermRatio{1, (2 * k + 1) * (2 * k + 2)};
                   });
    for (long i = 0; i < halvings; ++i) {
        const Ball previous = versine;
        versine = previous.scaled(1);
        versine.subtract_product(previous, previous);
        versine = versine.scaled(1);
    }
    return {sgn(x.mantissa()) * sqrt(versine * (2 - versine)), 1 - versine};
}

SineCosine sin_cos_at(const Ball& x, long precision) {
    if (x.is_zero()) return {Ball(0, precision), Ball(1, precision)};
    const long size = std::max(x.magnitude().log2_upper(), 0L);
    if (size > free_argument_bits + 4 * std::max(precision, x.precision())) {
        return {whole_range(precision), whole_range(precision)};
    }
    const long target = reduction_bits(precision) / 2 + 1;
    const long bits = precision + target + guard_bits(precision);
    Ball reduced = x.with_precision(bits + size);
    Integer quarters;
    if (Magnitude(3, -2) < x.magnitude()) {
        const Ball right_angle = pi_ball(bits + size).scaled(-1);
        quarters =
            nearest_integer(x.with_precision(size + 16) / right_angle.with_precision(size + 16));
        reduced.subtract_product(right_angle, Ball::dyadic(quarters, 0, bits + size));
    }
    SineCosine result = sin_cos_reduced(reduced.with_precision(bits), target);
    for (auto turns = mpz_fdiv_ui(quarters.get_mpz_t(), 4); turns > 0; --turns) {
        result = {std::move(result.cosine), -std::move(result.sine)};
    }
    return {result.sine.with_precision(precision), result.cosine.with_precision(precision)};
}

/// The values at the ends, and ±1 for each multiple of pi / 2 that the ball may hold.
SineCosine sin_cos_wide(const Ball& x) {
    const long precision = x.working_precision();
    const long size = std::max(x.magnitude().log2_upper(), 0L);
    if (Magnitude(4) < x.radius() || size > free_argument_bits + precision) {
        return {whole_range(precision), whole_range(precision)};
    }
    const SineCosine low = sin_cos_at(x.lower_end(), wide_precision);
    const SineCosine high = sin_cos_at(x.upper_end(), wide_precision);
    SineCosine result{hull(low.sine, high.sine), hull(low.cosine, high.cosine)};
    const long bits = size + wide_precision;
    const Ball quarters = x.with_precision(bits) / pi_ball(bits).scaled(-1);
    const Integer middle = nearest_integer(quarters);
    for (Integer k = middle - 3; k <= middle + 3; ++k) {
        if (!quarters.contains(Rational(k))) continue;
        const auto turn = mpz_fdiv_ui(k.get_mpz_t(), 4);
        Ball& extreme = turn % 2 == 0 ? result.cosine : result.sine;
        extreme = hull(extreme, turn < 2 ? 1 : -1);
    }
    return {result.sine.with_precision(precision), result.cosine.with_precision(precision)};
}

/// atan x = 2 atan(x / (1 + sqrt(1 + x^2))).
Ball atan_at(const Ball& x, long precision) {
    const long target = reduction_bits(precision) / 3 + 1;
    const long bits = precision + target + guard_bits(precision);
    const bool inverted = Magnitude(1) < x.magnitude();
    Ball y = inverted ? 1 / x.with_precision(bits) : x.with_precision(bits);
    const long halvings = std::max(y.magnitude().log2_upper() + target, 0L);
    for (long i = 0; i < halvings; ++i) {
        checkpoint();
        y /= 1 + sqrt(1 + y * y);
    }
    const Ball series = sum_power_series(-(y * y), [](unsigned long k) {
        return TermRatio{2 * k - 1, 2 * k + 1};
    });
    Ball angle = (y * series).scaled(halvings);
    if (inverted) angle = sgn(x.mantissa()) * pi_ball(bits).scaled(-1) - angle;
    return angle.with_precision(precision);
}

}  // namespace

SineCosine sin_cos(const Ball& x) {
    if (!x.is_finite()) return {x, x};
    if (is_wide_against(x, Magnitude(1))) return sin_cos_wide(x);
    const SineCosine value = sin_cos_at(x.midpoint(), x.working_precision());
    const Magnitude& r = x.radius();
    return {value.sine.widened(r * (value.cosine.magnitude() + r.scaled(-1))),
            value.cosine.widened(r * (value.sine.magnitude() + r.scaled(-1)))};
}

Ball sin(const Ball& x) { return sin_cos(x).sine; }

Ball cos(const Ball& x) { return sin_cos(x).cosine; }

Ball tan(const Ball& x) {
    const long precision = x.working_precision();
    const SineCosine value = sin_cos(x.with_precision(precision + 4));
    if (value.cosine.contains_zero()) return Ball::indeterminate();
    if (is_wide_against(x, value.cosine.least_magnitude())) {
        return Ball::between(tan(x.lower_end()), tan(x.upper_end()));
    }
    return (value.sine / value.cosine).with_precision(precision);
}

Ball atan(const Ball& x) {
    if (!x.is_finite()) return x;
    const long precision = x.working_precision();
    const Magnitude least = x.least_magnitude();
    if (is_wide_against(x, std::max(least, Magnitude(1)))) {
        return Ball::between(atan_at(x.lower_end(), precision), atan_at(x.upper_end(), precision));
    }
    Ball value = atan_at(x.midpoint(), precision);
    if (x.is_exact()) return value;
    const Ball nearest = Ball::exactly(least, wide_precision);
    const Magnitude error = x.radius() / (1 + nearest * nearest).least_magnitude();
    return value.widened(std::min(error, x.radius() / least));
}

}  // namespace exquad
