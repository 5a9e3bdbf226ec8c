#pragma once

#include "algebra/printing.hpp"
#include "exquad/numeric/rounding.hpp"

// The layout in print of formulas and decimals.
namespace exquad {

PrintTree print_tree(const Expr& x);
/// The same with the lazy sums in x left as they are.
PrintTree unsettled_tree(const Expr& x);
PrintTree print_tree(const Decimal& x);

}  // namespace exquad
