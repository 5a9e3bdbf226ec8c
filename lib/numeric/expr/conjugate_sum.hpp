#pragma once

#include <optional>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// The sum with no root left in it, if each term holds at most one root, and together they run one
/// rational function over all the zeros of each polynomial. Such a sum is a trace, which needs no
/// field that holds all the roots: the weights of a Gauss rule add up to 2 this way.
std::optional<Expr> sum_over_conjugates(const std::vector<Expr>& terms);

}  // namespace exquad
