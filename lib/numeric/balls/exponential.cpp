// The exponential, the logarithm and their kin. Each is found at an exact point, by reducing the
// argument and summing a series in balls; a narrow ball then adds its radius times a bound of the
// derivative, and a wide one is taken at its ends.

#include <algorithm>

#include "algebra/integer.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/balls/summation.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// exp(2^this) is about the largest value that a ball's exponent can hold.
constexpr long largest_argument_bits = 58;

Magnitude unit() { return Magnitude(1); }

Ball exp_at(const Ball& x, long precision) {
    if (x.is_zero()) return Ball(1, precision);
    const long size = x.magnitude().log2_upper();
    if (size > largest_argument_bits) {
        if (x.sign() != -1) return Ball::indeterminate();
        return Ball::between(Ball(), Ball::dyadic(1, -(1L << largest_argument_bits), precision));
    }
    const long target = reduction_bits(precision);
    const long bits = precision + target + guard_bits(precision);
    Ball reduced = x.with_precision(bits + std::max(size, 0L));
    long twos = 0;
    if (size > 3) {
        const Ball log2 = log2_ball(bits + size);
        twos = nearest_integer(x.with_precision(64) / log2.with_precision(64)).get_si();
        reduced.subtract_product(log2, twos);
    }
    const long halvings = std::max(reduced.magnitude().log2_upper() + target, 0L);
    Ball result = sum_power_series(reduced.scaled(-halvings), [](unsigned long k) {
        return TermRatio{1, k};
    });
    for (long i = 0; i < halvings; ++i) result *= result;
    return result.scaled(twos).with_precision(precision);
}

/// log y = 2 atanh((y - 1) / (y + 1)), once square roots have brought y close to 1.
Ball log_at(const Ball& x, long precision) {
    if (x.sign() != 1) return Ball::indeterminate();
    const long target = reduction_bits(precision) / 2 + 1;
    const long bits = precision + target + guard_bits(precision);
    const long twos = (x.magnitude() * Magnitude(3)).log2_upper() - 2;
    Ball y = x.scaled(-twos).with_precision(std::max(bits, x.precision()));
    const long roots = std::max((y - 1).magnitude().log2_upper() + target, 0L);
    for (long i = 0; i < roots; ++i) {
        checkpoint();
        y = sqrt(y.with_precision(bits));
    }
    const Ball z = (y - 1).with_precision(bits) / (y + 1).with_precision(bits);
    const Ball series = sum_power_series(z * z, [](unsigned long k) {
        return TermRatio{2 * k - 1, 2 * k + 1};
    });
    Ball result = z.is_zero() ? z : (z * series).scaled(roots + 1);
    if (twos != 0) result.add_product(log2_ball(bits), twos);
    return result.with_precision(precision);
}

Ball sinh_at(const Ball& x, long precision) {
    const long bits = precision + guard_bits(precision);
    if (x.magnitude() < Magnitude(1, -4)) {
        const Ball y = x.with_precision(bits);
        const Ball series = sum_power_series(y * y, [](unsigned long k) {
            return TermRatio{1, 2 * k * (2 * k + 1)};
        });
        return (y * series).with_precision(precision);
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
    return (sgn(x.mantissa()) * (1 - decay) / (1 + decay)).with_precision(precision);
}

/// An increasing function over a wide ball.
Ball over_ends(Ball (*at)(const Ball&, long), const Ball& x) {
    if (!x.is_finite()) return x;
    const long precision = x.working_precision();
    return Ball::between(at(x.lower_end(), wide_precision).with_precision(precision),
                         at(x.upper_end(), wide_precision).with_precision(precision));
}

/// exp(r) - 1 is at most r + r^2, for r ≤ 1.
Magnitude growth_over(const Magnitude& r) { return r + r * r; }

}  // namespace

Ball exp(const Ball& x) {
    if (is_wide_against(x, unit())) return over_ends(exp_at, x);
    const Ball value = exp_at(x.midpoint(), x.working_precision());
    return value.widened(value.magnitude() * growth_over(x.radius()));
}

Ball log(const Ball& x) {
    if (x.sign() != 1) return Ball::indeterminate();
    const Magnitude least = x.least_magnitude();
    if (is_wide_against(x, least)) return over_ends(log_at, x);
    return log_at(x.midpoint(), x.working_precision()).widened(x.radius() / least);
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
    if (exponent.is_integer() && base.sign() == -1) {
        return (divides(2, exponent.numerator()) ? 1 : -1) * pow(-base, exponent);
    }
    if (sign(exponent) > 0 && base.lower_end().is_zero()) {
        return base.is_zero() ? base : Ball::between(Ball(), pow(base.upper_end(), exponent));
    }
    // Any larger product of exponent and logarithm overflows or underflows.
    const long bits = precision + largest_argument_bits + 4;
    return exp(log(base.with_precision(bits)) * Ball(exponent, bits)).with_precision(precision);
}

}  // namespace exquad
