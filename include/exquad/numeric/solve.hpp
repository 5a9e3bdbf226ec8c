#pragma once

#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// The distinct real zeros, ascending, of a rational function of the unknown. A pole is no zero.
///
/// Any degree will do if the coefficients are algebraic numbers. With pi or with other symbols
/// among them, the factors must be linear or quadratic. Such symbols are parameters: the zeros hold
/// for all their values outside a set of measure zero, and come in no order.
///
/// Throws `DomainError` if there are infinitely many zeros, and `UndecidedError` if they cannot be
/// written down, or are real for only some values of a parameter.
std::vector<Expr> solve(const Expr& expression, const Expr& unknown);

/// The same for the common zeros of several expressions in one or two unknowns. A solution holds a
/// value for each unknown. With parameters, there must be as many expressions as unknowns.
std::vector<std::vector<Expr>> solve(const std::vector<Expr>& expressions,
                                     const std::vector<Expr>& unknowns);

/// A point with distinct rational coordinates in [low, high] where the expression has the sign -1,
/// 0 or 1. It is the first one on ever finer grids. If the search ends without one, it throws
/// `UndecidedError`: such a point may still exist.
std::vector<Expr> find_point(const Expr& expression, const std::vector<Expr>& symbols,
                             int wanted_sign, const Rational& low = -1, const Rational& high = 1);

}  // namespace exquad
