#pragma once

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// The sum. Many constants are added up only if the exact form is asked for: a thousand large
/// fractions have a far larger common denominator, and their digits do not need it.
Expr lazy_sum(std::vector<Expr> terms);

}  // namespace exquad
