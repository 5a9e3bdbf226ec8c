#include "algebra/integer.hpp"

#include <cmath>

#include "support/limits.hpp"

namespace exquad {

Integer power(const Integer& base, unsigned long exponent) {
    if (bit_length(base) > 1) {
        long scale = 0;
        const double leading = std::abs(mpz_get_d_2exp(&scale, base.get_mpz_t()));
        limits::number_bits.check((static_cast<double>(scale) + std::log2(leading)) *
                                  static_cast<double>(exponent));
    }
    Integer result;
    mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
    return result;
}

Integer binomial(unsigned long n, unsigned long k) {
    Integer result;
    mpz_bin_uiui(result.get_mpz_t(), n, k);
    return result;
}

Integer nearest_quotient(const Integer& a, const Integer& b) {
    Integer quotient;
    Integer remainder;
    mpz_fdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    const int past_half = cmp(remainder <<= 1, b);
    if (past_half > 0 || (past_half == 0 && mpz_odd_p(quotient.get_mpz_t()) != 0)) ++quotient;
    return quotient;
}

struct detail::RationalAccess {
    static mpq_class& of(Rational& x) { return x.value_; }
};

Rational coprime_fraction(Integer numerator, Integer denominator) {
    Rational result;
    mpq_class& value = detail::RationalAccess::of(result);
    value.get_num().swap(numerator *= sgn(denominator));
    value.get_den().swap(denominator *= sgn(denominator));
    return result;
}

Rational power_of_two(long exponent) {
    limits::number_bits.check(std::abs(static_cast<double>(exponent)));
    const Integer magnitude = Integer(1) << std::abs(exponent);
    return exponent >= 0 ? Rational(magnitude) : Rational(1, magnitude);
}

}  // namespace exquad
