// Power series are summed in fixed point, by rectangular splitting: with x, ..., x^m at hand,
// Horner's rule needs one full multiplication for every m terms, and small ones in between.
//
// The error, in units of the last place: x is cut by 1, which moves the sum by at most 4, as its
// derivative is at most 1 / (1 - 1/2)^2. Each power is off by at most 2, since e -> e / 2 + 1. A
// step of Horner's rule never magnifies what came before, and adds 1 for its division, 2 for its
// power and, as the sum is at most 2, 5 for a multiplication. The terms left out add 2.

#include "numeric/balls/summation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/execution.hpp"

namespace exquad {
namespace {

/// Below this precision a whole function takes less time than anyone would wait.
constexpr long interruptible_bits = 10'000;

Integer to_fixed_point(const Ball& x, long bits) {
    const long shift = x.exponent() + bits;
    Integer result;
    (shift >= 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(result.get_mpz_t(), x.mantissa().get_mpz_t(),
                                                  std::abs(shift));
    return result;
}

void multiply_fixed(Integer& product, const Integer& a, const Integer& b, long bits) {
    if (bits > interruptible_bits) checkpoint();
    mpz_mul(product.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    mpz_tdiv_q_2exp(product.get_mpz_t(), product.get_mpz_t(), bits);
}

/// The index of the first term that is at most 2^-bits.
unsigned long count_terms(const Magnitude& x, TermRatio (*ratio)(unsigned long), long bits) {
    const long gain = -x.log2_upper();
    unsigned long k = 0;
    for (long reached = 0; reached < bits;) {
        const TermRatio next = ratio(++k);
        reached += gain + static_cast<long>(std::bit_width(next.denominator / next.numerator)) - 1;
    }
    return k;
}

}  // namespace

Ball sum_power_series(const Ball& x, TermRatio (*ratio)(unsigned long k)) {
    if (Magnitude(1, -1) < x.magnitude()) return Ball::indeterminate();
    const long bits = x.working_precision();
    const unsigned long terms = count_terms(x.magnitude(), ratio, bits);
    const auto block = static_cast<unsigned long>(std::sqrt(static_cast<double>(terms)));

    thread_local std::vector<Integer> powers;
    if (powers.size() <= block) powers.resize(block + 1);
    powers[0] = 1;
    powers[0] <<= bits;
    powers[1] = to_fixed_point(x, bits);
    for (unsigned long j = 2; j <= block; ++j) {
        multiply_fixed(powers[j], powers[j - 1], powers[1], bits);
    }

    Integer sum;
    for (unsigned long k = terms; k-- > 0;) {
        const TermRatio next = ratio(k + 1);
        if (next.numerator != 1) sum *= next.numerator;
        sum /= next.denominator;
        sum += powers[k % block];
        if (k % block == 0 && k > 0) multiply_fixed(sum, sum, powers[block], bits);
    }
    if (bits > interruptible_bits) powers.clear();
    const Magnitude error = Magnitude(8 * terms + 6, -bits) + x.radius().scaled(2);
    return Ball::dyadic(std::move(sum), -bits, bits).widened(error);
}

// Each bit of reduction costs a multiplication, and the series 2 sqrt(precision / bits) of them.
long reduction_bits(long precision) {
    return 2 + static_cast<long>(std::cbrt(static_cast<double>(precision)));
}

long guard_bits(long precision) {
    return 8 + static_cast<long>(std::bit_width(static_cast<unsigned long>(precision)));
}

Integer nearest_integer(const Ball& x) { return (to_fixed_point(x, 2) + 2) >> 2; }

}  // namespace exquad
