// Pi, log 2 and the gamma function, from series whose terms have rational ratios. Binary splitting
// sums them with a few products of equal size; done in balls, it also stops growing at the
// precision.

#include <algorithm>

#include "algebra/integer.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/balls/functions/summation.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/rising.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Term k is factor(k) times the product of numerator(j) / denominator(j) for 0 < j ≤ k.
struct Step {
    Integer numerator;
    Integer denominator;
    Integer factor = 1;
};

/// Over a range of steps: the products of numerators and of denominators, and the sum of the terms
/// times the second.
struct Split {
    Ball numerator;
    Ball denominator;
    Ball scaled_sum;

    Ball sum() const { return scaled_sum / denominator; }
    Ball product() const { return numerator / denominator; }
};

template <class StepAt>
Split split(long first, long last, long precision, const StepAt& step_at) {
    if (first == last) {
        const Step step = step_at(first);
        return {Ball::dyadic(step.numerator, 0, precision),
                Ball::dyadic(step.denominator, 0, precision),
                Ball::dyadic(step.numerator * step.factor, 0, precision)};
    }
    checkpoint();
    const long middle = (first + last) / 2;
    const Split left = split(first, middle, precision, step_at);
    const Split right = split(middle + 1, last, precision, step_at);
    return {left.numerator * right.numerator, left.denominator * right.denominator,
            left.scaled_sum * right.denominator + left.numerator * right.scaled_sum};
}

/// The Chudnovskys' series. It alternates, and term k is below 2^(30 - 47 k) (k + 1).
Ball compute_pi(long precision) {
    constexpr long constant = 13'591'409;
    const long terms = precision / 47 + 2;
    const Split series = split(1, terms, precision, [](long k) {
        return Step{-Integer(6 * k - 5) * (2 * k - 1) * (6 * k - 1),
                    Integer(k) * k * k * (640'320L * 640'320 * 640'320 / 24),
                    constant + 545'140'134 * Integer(k)};
    });
    const Ball sum = (series.sum() + constant).widened(Magnitude(terms + 1, 30 - 47 * terms));
    return 426'880 * sqrt(Ball(10'005, precision)) / sum;
}

/// 3/4 of the sum of (-1)^k k!^2 / (2^k (2k + 1)!), whose term k is below 8^-k.
Ball compute_log2(long precision) {
    const long terms = precision / 3 + 1;
    const Split series = split(1, terms, precision, [](long k) { return Step{-k, 8 * k + 4}; });
    return ((series.sum() + 1).widened(Magnitude(1, -3 * terms)) * 3).scaled(-2);
}

/// A constant at a precision, with all but its last bit right.
template <Ball (*Compute)(long)>
const Ball& cached(long precision) {
    static const PrecisionCache<Ball> cache(
        [](long bits) { return Compute(bits + 2 * guard_bits(bits)).with_precision(bits); });
    return cache.at(precision);
}

Ball compute_half_pi(long precision) { return compute_pi(precision).scaled(-1); }

/// For 0 < a < 1, the integral of t^(a-1) exp(-t) up to n is n^a exp(-n) / a times the sum of
/// n^k / ((a + 1) ... (a + k)), and the rest of it is below exp(-n).
Ball gamma_of_fraction(const Rational& a, long precision) {
    const long n = precision * 7 / 10 + 1;
    const Split series = split(1, 3 * n, precision, [&](long k) {
        return Step{n * a.denominator(), a.numerator() + k * a.denominator()};
    });
    // From here on each term is below a third of the one before.
    const Ball sum = (series.sum() + 1).widened(series.product().magnitude());
    const Ball decay = exp(Ball(-n, precision));
    return (sum * decay * pow(Ball(n, precision), a) / Ball(a, precision))
        .widened(decay.magnitude());
}

}  // namespace

const Ball& cached_log2(long precision) { return cached<compute_log2>(precision); }

const Ball& cached_half_pi(long precision) { return cached<compute_half_pi>(precision); }

Ball pi_ball(long precision) {
    return cached_half_pi(precision).scaled(1).with_precision(std::max(precision, 2L));
}

Ball gamma_ball(const Rational& x, long precision) {
    if (sign(x) <= 0) return Ball::indeterminate();
    if (x > limits::gamma_argument.most) limits::gamma_argument.refuse();
    const long bits = precision + guard_bits(precision) + 24;
    const long steps = ceil(x).get_si() - 1;
    const Rational a = x - steps;
    Ball result = a == 1                ? Ball(1)
                  : a == Rational(1, 2) ? sqrt(pi_ball(bits))
                                        : gamma_of_fraction(a, bits);
    result *= RisingProduct().times(a, steps).enclose(bits);
    return result.with_precision(precision);
}

}  // namespace exquad
