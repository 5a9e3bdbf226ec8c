#pragma once

#include "algebra/integer_polynomial.hpp"

namespace exquad {

struct OrthogonalPolynomial {
    /// Primitive. Zero if no polynomial of that degree is orthogonal, or if many are.
    IntegerPolynomial polynomial;
    /// The least degree of a p with L(p^2) <= 0, if it is below the polynomial's; else -1.
    int first_non_positive = -1;
};

/// The polynomial p of degree n with L(p t^j) = 0 for all j < n, from L(1), ..., L(t^(2n-1)) up to
/// a positive factor. L need not be positive. It takes O(n^2) products of integers.
OrthogonalPolynomial orthogonal_polynomial(std::span<const Integer> moments, int n);

/// L(p t^shift).
Integer apply_functional(const IntegerPolynomial& p, std::span<const Integer> moments,
                         int shift = 0);

}  // namespace exquad
