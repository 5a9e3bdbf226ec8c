#pragma once

#include "algebra/integer_polynomial.hpp"
#include "algebra/surd.hpp"
#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// A ball that holds the constant x, computed at this precision: cancellation may leave it less
/// accurate, or indeterminate. Throws `InputError` if x holds symbols.
Ball enclose(const Expr& x, long precision);
Ball enclose(const Surd& x, long precision);
/// p(x), at the precision of x.
Ball value_at(const IntegerPolynomial& p, const Ball& x);

}  // namespace exquad
