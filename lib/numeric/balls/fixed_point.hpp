#pragma once

#include "algebra/integer_polynomial.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// p(x) for an exact x with a short mantissa, by Horner's rule in fixed point, with an error of
/// about 2^error_bits. Each step is big by small, and the error is bounded once, at the end.
Ball fixed_point_value(const IntegerPolynomial& p, const Ball& x, long error_bits);

}  // namespace exquad
