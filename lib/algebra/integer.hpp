#pragma once

#include "exquad/algebra/rational.hpp"

// What gmpxx lacks for integers.
namespace exquad {

/// The length of |n| in binary; 0 for zero.
inline long bit_length(const Integer& n) {
    return sgn(n) == 0 ? 0 : static_cast<long>(mpz_sizeinbase(n.get_mpz_t(), 2));
}

/// The space that a fraction takes.
inline long bit_length(const Rational& x) {
    return bit_length(x.numerator()) + bit_length(x.denominator());
}

/// Refuses a result past the limit on the size of numbers.
Integer power(const Integer& base, unsigned long exponent);
Integer binomial(unsigned long n, unsigned long k);
/// The fraction of integers that are known to be coprime, with no gcd. The denominator is not zero.
Rational coprime_fraction(Integer numerator, Integer denominator);
/// 2^exponent, for an exponent of either sign.
Rational power_of_two(long exponent);

/// a / b, where b is known to divide a.
inline Integer exact_quotient(const Integer& a, const Integer& b) {
    Integer quotient;
    mpz_divexact(quotient.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    return quotient;
}

/// The integer nearest to a / b, for b > 0; a tie goes to the even one.
Integer nearest_quotient(const Integer& a, const Integer& b);

inline bool divides(const Integer& divisor, const Integer& n) {
    return mpz_divisible_p(n.get_mpz_t(), divisor.get_mpz_t()) != 0;
}

inline bool is_square(const Integer& n) { return mpz_perfect_square_p(n.get_mpz_t()) != 0; }

/// sum += a * b, with no temporary.
inline void add_product(Integer& sum, const Integer& a, const Integer& b) {
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}

}  // namespace exquad
