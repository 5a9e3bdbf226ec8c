#pragma once

#include "algebra/integer_polynomial.hpp"

// Kronecker substitution: a polynomial with small coefficients is the same thing as its value at
// a large power of two, which lets GMP's fast integer algorithms do polynomial work.
namespace exquad {

/// The limbs that hold a signed digit of this many bits.
inline std::size_t limbs_for(long bits) { return bits / GMP_NUMB_BITS + 1; }

/// p(B), for B = 2^(limbs × limb size). Every coefficient must be below B/2 in size.
Integer pack(const IntegerPolynomial& p, std::size_t limbs);
/// The digits of n in base B, each between -B/2 and B/2: the inverse of `pack`.
IntegerPolynomial unpack(const Integer& n, std::size_t limbs);

}  // namespace exquad
