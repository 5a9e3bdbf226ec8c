#pragma once

#include "exquad/numeric/expr.hpp"
#include "io/plot/canvas.hpp"

namespace exquad::plot {

/// The closed outlines of the region where a polynomial in x and y is positive, for a frame that
/// shows [-1, 1] in both. They close just outside the frame: clipped, they are the curve p = 0.
std::vector<Path> positive_outlines(const Expr& p, const Expr& x, const Expr& y, const Box& frame);

}  // namespace exquad::plot
