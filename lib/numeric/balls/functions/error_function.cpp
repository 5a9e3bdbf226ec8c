// The error function and its complement, for x > 0, from two series:
//
//   erf x  = 2 x exp(-x^2) / sqrt(pi) × the sum of (2 x^2)^k / (1 · 3 ··· (2k + 1)),
//   erfc x ~ exp(-x^2) / (x sqrt(pi)) × the sum of 1 · 3 ··· (2k - 1) / (-2 x^2)^k.
//
// The first has positive terms, so nothing cancels. The second diverges, but what is left out of it
// is smaller than the first term left out, and its least term is about exp(-x^2).

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "numeric/balls/elementary.hpp"
#include "numeric/balls/functions/summation.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

/// The first terms of 1 + c_1 x + c_2 x^2 + ..., where ratio(k) is c_k / c_(k-1), by rectangular
/// splitting in balls: x may be large, which `sum_power_series` does not allow.
Ball partial_sum(const Ball& x, TermRatio (*ratio)(unsigned long), long terms) {
    const long block = std::lround(std::sqrt(static_cast<double>(terms)));
    std::vector<Ball> powers{1, x};
    for (long j = 2; j <= block; ++j) powers.push_back(powers[j / 2] * powers[j - j / 2]);
    // The sum is kept times a divisor, until that fills a word.
    Ball sum = Ball().with_precision(x.precision());
    long divisor = 1;
    for (long k = terms - 1; k >= 0; --k) {
        const TermRatio next = ratio(k + 1);
        if (std::bit_width(divisor | 1UL) + std::bit_width(next.denominator) > 62) {
            sum /= std::exchange(divisor, 1);
        }
        divisor *= static_cast<long>(next.denominator);
        if (next.numerator != 1) sum *= static_cast<long>(next.numerator);
        sum.add_product(powers[k % block], divisor);
        if (k % block == 0 && k > 0) {
            checkpoint();
            sum *= powers[block];
        }
    }
    return sum / divisor;
}

/// exp(-x^2) / sqrt(pi), to a relative precision.
Ball gaussian(const Ball& x, long precision) {
    // An argument with more bits than this before the point underflows anyway.
    const long whole_bits = std::clamp(2 * x.magnitude().log2_upper(), 0L, 64L);
    const Ball decay = exp(-pow(x.with_precision(precision + whole_bits + 2), 2L));
    return decay.with_precision(precision) / sqrt(pi_ball(precision));
}

/// About -log2 of exp(-x^2). It only chooses between the series, each of which bounds its own
/// error.
long bits_of_decay(const Ball& x) {
    const double size = x.approximate();
    return static_cast<long>(std::min(size * size * std::numbers::log2e, 1e15));
}

Ball erf_by_series(const Ball& point, long precision) {
    const long bits = precision + 2 * guard_bits(precision);
    const Ball x = point.with_precision(bits);
    const Ball y = (x * x).scaled(1);
    const Magnitude growth = y.magnitude();
    Magnitude term(1);
    Magnitude largest = term;
    long terms = 0;
    // It stops at a negligible term, after which each is at most half of the one before.
    while (largest < term.scaled(bits) || Magnitude(2 * terms + 3) < growth.scaled(1)) {
        term = term * growth / Magnitude(2 * ++terms + 1);
        largest = std::max(largest, term);
    }
    const Ball sum = partial_sum(
        y,
        [](unsigned long k) {
            return TermRatio{1, 2 * k + 1};
        },
        terms);
    return (sum.widened(term.scaled(1)) * x * gaussian(x, bits)).scaled(1);
}

bool is_far_out(const Ball& x, long precision) {
    return bits_of_decay(x) > precision + guard_bits(precision);
}

Ball erfc_far_out(const Ball& x, long precision) {
    const long bits = precision + guard_bits(precision);
    const Ball inverse = 1 / x.with_precision(bits);
    const Ball y = -(inverse * inverse).scaled(-1);
    const Magnitude shrinkage = y.magnitude();
    Magnitude term(1);
    long terms = 0;
    do {
        term *= shrinkage * Magnitude(2 * ++terms - 1);
    } while (Magnitude(1, -bits) < term && shrinkage * Magnitude(2 * terms + 1) < Magnitude(1));
    const Ball sum = partial_sum(
        y,
        [](unsigned long k) {
            return TermRatio{2 * k - 1, 1};
        },
        terms);
    return sum.widened(term) * inverse * gaussian(x, bits);
}

Ball erf_at(const Ball& x, long precision) {
    if (x.is_zero()) return x.with_precision(precision);
    if (x.is_negative()) return -erf_at(-x, precision);
    // The complement is small, so fewer of its bits matter.
    const long complement_bits = std::max(precision - bits_of_decay(x), 0L) + 8;
    if (!is_far_out(x, complement_bits))
        return erf_by_series(x, precision).with_precision(precision);
    return Ball(1).with_precision(precision) -
           erfc_far_out(x, complement_bits).with_precision(precision);
}

Ball erfc_at(const Ball& x, long precision) {
    if (!x.is_positive()) return (1 - erf_at(x, precision + 2)).with_precision(precision);
    if (is_far_out(x, precision)) return erfc_far_out(x, precision).with_precision(precision);
    return (1 - erf_by_series(x, precision + bits_of_decay(x))).with_precision(precision);
}

Ball erf_slope(const Ball& x) { return gaussian(x, wide_precision).scaled(1); }

}  // namespace

Ball erf(const Ball& x) { return monotone_with_slope(x, erf_at, erf_slope); }

Ball erfc(const Ball& x) { return monotone_with_slope(x, erfc_at, erf_slope); }

}  // namespace exquad
