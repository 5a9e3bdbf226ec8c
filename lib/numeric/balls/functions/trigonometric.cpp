// The circular functions, by the same plan as the exponential: reduce, sum a series, and go back.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "numeric/balls/elementary.hpp"
#include "numeric/balls/functions/addition_table.hpp"
#include "numeric/balls/functions/summation.hpp"
#include "support/execution.hpp"

namespace exquad {

// These two are outside the unnamed namespace so that the templates find them.

/// The sine and cosine of the sum of two angles.
static SineCosine operator*(const SineCosine& a, const SineCosine& b) {
    SineCosine sum{a.sine * b.cosine, a.cosine * b.cosine};
    sum.sine.add_product(a.cosine, b.sine);
    sum.cosine.subtract_product(a.sine, b.sine);
    return sum;
}

static SineCosine hull(const SineCosine& a, const SineCosine& b) {
    return {hull(a.sine, b.sine), hull(a.cosine, b.cosine)};
}

namespace {

/// An argument of 2^n needs n more bits of pi. Past this, and past the precision asked for, the
/// answer is just [-1, 1].
constexpr long free_argument_bits = 4096;

SineCosine whole_circle(long precision) {
    const Ball range(LimbView(), Magnitude(1), precision);
    return {range, range};
}

SineCosine rounded_pair(const SineCosine& x, long precision) {
    return {x.sine.with_precision(precision), x.cosine.with_precision(precision)};
}

/// The angle plus a number of right angles.
SineCosine turned(SineCosine x, unsigned long quarters) {
    if (quarters % 2 == 1) x = {std::move(x.cosine), -std::move(x.sine)};
    if (quarters % 4 < 2) return x;
    return {-std::move(x.sine), -std::move(x.cosine)};
}

long bits_before_point(const Ball& x) { return std::max(x.magnitude().log2_upper(), 0L); }

SineCosine sin_cos_series(const Ball& x) {
    Ball sine = x * sum_power_series(-(x * x), odd_factorials);
    Ball square = 1;
    square.subtract_product(sine, sine);
    return {std::move(sine), sqrt(square)};
}

/// For |x| < 2, with no table. The versine v = 1 - cos x doubles as 2 v (2 - v), which cancels
/// nothing.
SineCosine sin_cos_by_doubling(const Ball& x) {
    const long precision = x.precision();
    const long halvings = x.magnitude().log2_upper() + reduction_bits(precision) / 2 + 1;
    if (halvings <= 0 || x.contains_zero()) return sin_cos_series(x);
    const Ball y = x.with_precision(precision + halvings + guard_bits(precision));
    const Ball square = (y * y).scaled(-2 * halvings);
    Ball versine = square.scaled(-1) * sum_power_series(-square, [](unsigned long k) {
                       return TermRatio{1, (2 * k + 1) * (2 * k + 2)};
                   });
    for (long i = 0; i < halvings; ++i) {
        checkpoint();
        versine = (versine.scaled(1) - versine * versine).scaled(1);
    }
    return rounded_pair({x.midpoint_sign() * sqrt(versine * (2 - versine)), 1 - versine},
                        precision);
}

const AdditionTable<SineCosine>& angle_table() {
    static const AdditionTable<SineCosine> table(sin_cos_by_doubling);
    return table;
}

/// The digits that are worth looking up, at four products each.
int angle_table_digits(long precision) { return precision <= 1'024 ? 1 : 2; }

/// Takes a whole number of right angles from x, leaving about half of one at most, and returns that
/// number modulo 4.
unsigned long remove_right_angles(Ball& x, long size) {
    constexpr long size_for_doubles = 40;
    if (size <= size_for_doubles) {
        const long quarters = std::lround(x.approximate() * 2 * std::numbers::inv_pi);
        if (quarters != 0) x.subtract_product(cached_half_pi(x.precision()), quarters);
        return quarters & 3;
    }
    const Integer quarters =
        nearest_integer(x.with_precision(size + 16) / cached_half_pi(size + 16));
    x.subtract_product(cached_half_pi(x.precision()), Ball::dyadic(quarters, 0, x.precision()));
    return mpz_fdiv_ui(quarters.get_mpz_t(), 4);
}

SineCosine sin_cos_at(const Ball& x, long precision) {
    if (x.is_zero()) return rounded_pair({0, 1}, precision);
    const long size = bits_before_point(x);
    if (size > free_argument_bits + 4 * std::max(precision, x.precision()))
        return whole_circle(precision);
    const long bits = precision + guard_bits(precision);
    Ball reduced = x.with_precision(bits + size);
    const unsigned long quarters = remove_right_angles(reduced, size);
    const bool is_negative = reduced.midpoint_sign() < 0;
    reduced = (is_negative ? -reduced : reduced).with_precision(bits);
    SineCosine result;
    if (bits > tabulated_bits) {
        result = sin_cos_by_doubling(reduced);
    } else {
        const auto head = ShortFraction::near(reduced.approximate(), angle_table_digits(bits));
        result = angle_table().times(head, sin_cos_series(reduced - head.value()), bits);
    }
    if (is_negative) result.sine = -std::move(result.sine);
    return turned(rounded_pair(result, precision), quarters);
}

/// The sine and cosine at each multiple of pi / 2 that may lie between two exact points.
std::vector<SineCosine> right_angles_between(const Ball& low, const Ball& high, long precision) {
    const long size = std::max(bits_before_point(low), bits_before_point(high));
    const Ball& right_angle = cached_half_pi(size + precision);
    const Integer first = nearest_integer(ceil((low / right_angle).lower_end()));
    const Integer last = nearest_integer(floor((high / right_angle).upper_end()));
    std::vector<SineCosine> values;
    for (Integer k = first; k <= last && values.size() < 4; ++k) {
        values.push_back(turned({0, 1}, mpz_fdiv_ui(k.get_mpz_t(), 4)));
    }
    return values;
}

SineCosine sin_cos_wide(const Ball& x) {
    const long precision = x.working_precision();
    if (Magnitude(4) < x.radius() || bits_before_point(x) > free_argument_bits + precision) {
        return whole_circle(precision);
    }
    return image(
        x,
        [&](const Ball& end) { return rounded_pair(sin_cos_at(end, wide_precision), precision); },
        [](const Ball& low, const Ball& high) {
            return right_angles_between(low, high, wide_precision);
        });
}

/// For 0 ≤ y ≤ 1, a guess g of the angle leaves atan y = g + atan((y cos g - sin g) / (cos g + y
/// sin g)).
Ball atan_at(const Ball& x, long precision) {
    if (x.midpoint_sign() < 0) return -atan_at(-x, precision);
    const long bits = precision + guard_bits(precision);
    const bool inverted = Magnitude(1) < x.magnitude();
    Ball y = inverted ? 1 / x.with_precision(bits) : x.with_precision(bits);
    const auto guess = ShortFraction::near(std::atan(y.approximate()), angle_table_digits(bits));
    Ball angle;
    if (guess.numerator != 0) {
        // Turning the point (1, -y) by the guess brings it near to the axis.
        SineCosine point{-y, 1};
        if (bits > tabulated_bits) {
            angle = atan_at(y.midpoint(), bits / 16).midpoint();
            point = point * sin_cos_at(angle, bits);
        } else {
            angle = guess.value();
            point = angle_table().times(guess, std::move(point), bits);
        }
        y = (-point.sine / point.cosine).with_precision(bits);
    }
    angle.add_product(y, sum_power_series(-(y * y), odd_reciprocals));
    return (inverted ? cached_half_pi(bits) - angle : angle).with_precision(precision);
}

}  // namespace

SineCosine sin_cos(const Ball& x) {
    if (!x.is_finite()) return {x, x};
    if (x.is_exact()) return sin_cos_at(x, x.working_precision());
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
    if (!is_wide_against(x, value.cosine.least_magnitude())) {
        return (value.sine / value.cosine).with_precision(precision);
    }
    return image(
        x, [](const Ball& end) { return tan(end); },
        [&](const Ball& low, const Ball& high) {
            std::vector<Ball> values;
            for (const SineCosine& angle : right_angles_between(low, high, precision + 4)) {
                values.push_back(angle.sine / angle.cosine);
            }
            return values;
        });
}

Ball atan(const Ball& x) {
    const long precision = x.working_precision();
    if (x.is_exact()) return atan_at(x, precision);
    const Magnitude least = x.least_magnitude();
    if (is_wide_against(x, std::max(least, Magnitude(1)))) {
        return monotone_image(x, [&](const Ball& end) { return atan_at(end, precision); });
    }
    // The derivative is 1 / (1 + x^2), which is also below 1 / |x|, where the square overflows.
    const Ball nearest = Ball::exactly(least, wide_precision);
    const Magnitude error = x.radius() / (1 + nearest * nearest).least_magnitude();
    return atan_at(x.midpoint(), precision).widened(std::min(error, x.radius() / least));
}

}  // namespace exquad
