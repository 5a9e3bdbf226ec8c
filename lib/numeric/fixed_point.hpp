#pragma once

#include "algebra/integer_polynomial.hpp"
#include "numeric/ball.hpp"

namespace exquad {

/// p(x) for an exact x with a short mantissa, by Horner's rule with this many bits after the point.
/// Each step is big by small, and the error is bounded once, at the end.
Ball fixed_point_value(const IntegerPolynomial& p, const Ball& x, long fraction_bits);

}  // namespace exquad
