#pragma once

#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// The same numbers. If they hold more cosines of fractions of pi than `most_kept`, as Chebyshev
/// points do, those are written as zeros of polynomials, so that conjugates cancel in the node
/// polynomial.
std::vector<Expr> with_cosines_as_roots(const std::vector<Expr>& nodes, std::size_t most_kept);

}  // namespace exquad
