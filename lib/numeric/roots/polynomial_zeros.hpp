#pragma once

#include "numeric/expr/expr_node.hpp"

namespace exquad {

/// The distinct real zeros in x of a polynomial whose other variables are constants or parameters,
/// on the terms of `solve`. Throws `UndecidedError` if the polynomial is zero.
std::vector<Expr> polynomial_zeros(const MultiPolynomial& p, const Variable& x);

}  // namespace exquad
