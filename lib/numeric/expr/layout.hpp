#pragma once

#include "algebra/integer_polynomial.hpp"
#include "algebra/printing.hpp"
#include "exquad/numeric/interval.hpp"
#include "exquad/numeric/rounding.hpp"

// The layout in print of formulas, decimals and intervals.
namespace exquad {

PrintTree print_tree(const Expr& x);
/// The same with the lazy sums in x left as they are.
PrintTree unsettled_tree(const Expr& x);
PrintTree print_tree(const Decimal& x);
PrintTree print_tree(const Interval& on);
PrintTree list_tree(const std::vector<Expr>& values);
/// The polynomial in t, with its plain text at hand.
PrintTree tree_in_t(const IntegerPolynomial& p);

}  // namespace exquad
