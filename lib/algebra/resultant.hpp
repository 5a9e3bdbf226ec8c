#pragma once

#include "algebra/multi_polynomial.hpp"

namespace exquad {

/// The determinant of the Sylvester matrix of a and b as polynomials in x. It is free of x, is zero
/// exactly when they share a factor that holds x, and, if either holds x, vanishes wherever both
/// do.
MultiPolynomial resultant(const MultiPolynomial& a, const MultiPolynomial& b, const Variable& x);

/// The `square_classes` of the coefficients: as many as p has conjugates, at most.
std::vector<Integer> square_classes_of(const MultiPolynomial& p);
/// A non-zero multiple of the non-zero p with rational coefficients: a product of its conjugates.
MultiPolynomial norm(MultiPolynomial p);

}  // namespace exquad
