// The exponential, the logarithm and their kin. Each is found at an exact point, by reducing the
// argument and summing a series. A narrow ball then adds its radius times a bound of the
// derivative, and a wide one is taken at its ends.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "algebra/integer.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/balls/functions/addition_table.hpp"
#include "numeric/balls/functions/summation.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// exp(2^this) is about the largest value that a ball's exponent can hold.
constexpr long largest_argument_bits = 58;

Magnitude unit() { return Magnitude(1); }

Ball exp_series(const Ball& x) {
    return sum_power_series(x, [](unsigned long k) { return TermRatio{1, k}; });
}

/// exp(x) = exp(x / 2^n)^(2^n), for a small x. It needs no table.
Ball exp_by_squaring(const Ball& x) {
    const long precision = x.precision();
    const long halvings = std::max(x.magnitude().log2_upper() + reduction_bits(precision), 0L);
    Ball result = exp_series(
        x.with_precision(precision + halvings + guard_bits(precision)).scaled(-halvings));
    for (long i = 0; i < halvings; ++i) {
        checkpoint();
        result *= result;
    }
    return result.with_precision(precision);
}

const AdditionTable<Ball>& exp_table() {
    static const AdditionTable<Ball> table(exp_by_squaring);
    return table;
}

/// The digits that are worth looking up: each costs one product, and saves more in a longer series.
int exp_table_digits(long precision) {
    if (precision <= 256) return 2;
    return precision <= 1'024 ? 3 : ShortFraction::most_digits;
}

/// About floor(x / log 2), where |x| ≤ 2^size.
long doublings_in(const Ball& x, long size) {
    constexpr long size_for_doubles = 24;
    if (size <= size_for_doubles)
        return static_cast<long>(std::floor(x.approximate() * std::numbers::log2e));
    return nearest_integer(floor((x.with_precision(128) / cached_log2(128)).midpoint())).get_si();
}

Ball exp_at(const Ball& x, long precision) {
    if (x.is_zero()) return Ball(1).with_precision(precision);
    const long size = x.magnitude().log2_upper();
    if (size > largest_argument_bits) {
        if (!x.is_negative()) return Ball::indeterminate();
        return Ball::between(Ball(), Ball::dyadic(1, -(1L << largest_argument_bits), precision));
    }
    const long bits = precision + guard_bits(precision);
    const bool uses_table = bits <= tabulated_bits;
    // The table has no negative arguments, but a tiny one needs no table.
    const long size_left_alone = !uses_table ? 3 : x.midpoint_sign() > 0 ? -1 : -16;
    const long twos = size > size_left_alone ? doublings_in(x, size) : 0;
    Ball reduced = x.with_precision(bits + std::max(size, 0L));
    if (twos != 0) {
        reduced.subtract_product(cached_log2(reduced.precision()), twos);
        reduced = reduced.with_precision(bits);
    }
    if (!uses_table) return exp_by_squaring(reduced).scaled(twos).with_precision(precision);
    const auto head = ShortFraction::near(reduced.approximate(), exp_table_digits(bits));
    reduced -= head.value();
    return exp_table()
        .times(head, exp_series(reduced), bits)
        .with_precision(precision)
        .scaled(twos);
}

/// log((1 + z) / (1 - z)), for a small z.
Ball twice_atanh(const Ball& z) { return (z * sum_power_series(z * z, odd_reciprocals)).scaled(1); }

/// For y near 1, a guess g of its logarithm leaves log y = g + 2 atanh((y - e^g) / (y + e^g)).
Ball log_at(const Ball& x, long precision) {
    if (!x.is_positive()) return Ball::indeterminate();
    const long twos = (x.magnitude() * Magnitude(3)).log2_upper() - 2;
    const int digits = exp_table_digits(precision);
    // A guess that is not zero is at least a unit of its last digit, and no more than that cancels.
    const long bits =
        precision + guard_bits(precision) + (twos == 0 ? ShortFraction::digit_bits * digits : 0);
    Ball y = x.scaled(-twos);
    Ball power = 1;
    Ball result;
    const double rough = std::log(y.approximate());
    const ShortFraction guess = ShortFraction::near(std::abs(rough), digits);
    if (guess.numerator == 0) {
        y = y.with_precision(std::max(bits, x.precision()));
    } else if (bits > tabulated_bits) {
        // A guess with a sixteenth of the bits leaves a series of eight terms.
        result = log_at(y, bits / 16).midpoint();
        power = exp_at(result, bits);
    } else {
        Ball& smaller = rough > 0 ? power : y;
        smaller = exp_table().times(guess, smaller, bits);
        result = rough > 0 ? guess.value() : -guess.value();
    }
    result += twice_atanh((y - power).with_precision(bits) / (y + power).with_precision(bits));
    if (twos != 0) result.add_product(cached_log2(bits), twos);
    return result.with_precision(precision);
}

Ball sinh_at(const Ball& x, long precision) {
    const long bits = precision + guard_bits(precision);
    if (x.magnitude() < Magnitude(1, -4)) {
        const Ball y = x.with_precision(bits);
        return (y * sum_power_series(y * y, odd_factorials)).with_precision(precision);
    }
    const Ball growth = exp_at(x, bits);
    return (growth - 1 / growth).scaled(-1).with_precision(precision);
}

Ball cosh_at(const Ball& x, long precision) {
    const Ball growth = exp_at(x, precision + 4);
    return (growth + 1 / growth).scaled(-1).with_precision(precision);
}

Ball tanh_at(const Ball& x, long precision) {
    const long bits = precision + guard_bits(precision);
    if (x.magnitude() < Magnitude(1, -4)) {
        const Ball sine = sinh_at(x, bits);
        return (sine / sqrt(1 + sine * sine)).with_precision(precision);
    }
    const Ball decay = exp_at(-abs(x).scaled(1), bits);
    return (x.midpoint_sign() * (1 - decay) / (1 + decay)).with_precision(precision);
}

/// A monotone function over a ball so wide that few bits of its values matter.
Ball over_ends(PointFunction at, const Ball& x) {
    return monotone_image(x, [&](const Ball& end) {
        return at(end, wide_precision).with_precision(x.working_precision());
    });
}

/// exp(r) - 1 is at most r + r^2, for r ≤ 1.
Magnitude growth_over(const Magnitude& r) { return r + r * r; }

}  // namespace

Ball exp(const Ball& x) {
    if (is_wide_against(x, unit())) return over_ends(exp_at, x);
    Ball value = exp_at(x.midpoint(), x.working_precision());
    if (x.is_exact()) return value;
    return value.widened(value.magnitude() * growth_over(x.radius()));
}

Ball log(const Ball& x) {
    if (!x.is_positive()) return Ball::indeterminate();
    const Magnitude least = x.least_magnitude();
    if (is_wide_against(x, least)) return over_ends(log_at, x);
    return log_at(x.midpoint(), x.working_precision()).widened(x.radius() / least);
}

Ball log1p(const Ball& x) {
    // Above this size, adding 1 costs no more than a few guard bits.
    constexpr long small_bits = 16;
    const long precision = x.working_precision();
    const Ball y = x.with_precision(precision + guard_bits(precision) + small_bits);
    const bool is_small = x.magnitude() < Magnitude(1, -small_bits);
    return (is_small ? twice_atanh(y / (2 + y)) : log(1 + y)).with_precision(precision);
}

Ball sinh(const Ball& x) {
    if (is_wide_against(x, unit())) return over_ends(sinh_at, x);
    const Ball value = sinh_at(x.midpoint(), x.working_precision());
    return value.widened((value.magnitude() + unit()) * growth_over(x.radius()));
}

Ball cosh(const Ball& x) {
    if (is_wide_against(x, unit())) return over_ends(cosh_at, abs(x));
    const Ball value = cosh_at(x.midpoint(), x.working_precision());
    const Magnitude steepness = std::min(x.magnitude(), unit());
    return value.widened(value.magnitude() * steepness * growth_over(x.radius()));
}

Ball tanh(const Ball& x) {
    if (!x.is_finite()) return x;
    // The derivative is at most 1, and at most 4 exp(-2 |x|).
    const Ball nearest = Ball::exactly(x.least_magnitude(), wide_precision);
    Magnitude slope = unit();
    if (!x.is_exact() && unit() < nearest.magnitude()) {
        slope = exp_at(-nearest.scaled(1), wide_precision).magnitude().scaled(2);
    }
    if (is_wide_against(x, unit()) && Magnitude(1, -wide_precision) < slope * x.radius()) {
        return over_ends(tanh_at, x);
    }
    return tanh_at(x.midpoint(), x.working_precision()).widened(slope * x.radius());
}

Ball pow(const Ball& base, const Rational& exponent) {
    const long precision = base.working_precision();
    if (exponent.numerator().fits_slong_p() && exponent.denominator() <= 2) {
        const long count = exponent.numerator().get_si();
        if (exponent.is_integer()) return pow(base, count);
        const Ball root = sqrt(base.with_precision(precision + bit_length(exponent)));
        return pow(root, count).with_precision(precision);
    }
    if (!base.is_finite()) return base;
    if (exponent.is_integer() && base.is_negative()) {
        return (divides(2, exponent.numerator()) ? 1 : -1) * pow(-base, exponent);
    }
    if (sign(exponent) > 0 && base.lower_end().is_zero()) {
        if (base.is_zero()) return base;
        return monotone_image(base, [&](const Ball& end) { return pow(end, exponent); });
    }
    // The exponential loses as many bits as its argument has before the point.
    const long log_size = std::abs(base.magnitude().log2_upper()) + 1;
    const long lost = static_cast<long>(std::bit_width(static_cast<unsigned long>(log_size))) +
                      bit_length(exponent.numerator());
    const long bits = precision + std::min(lost, largest_argument_bits) + 4;
    return exp(log(base.with_precision(bits)) * Ball(exponent, bits)).with_precision(precision);
}

}  // namespace exquad
