#pragma once

#include "exquad/lang/value.hpp"

namespace exquad::lang {

/// The language's `N`: a number becomes a decimal, a list is rounded item by item, and a rule
/// becomes its table, as text.
Value rounded(const Value& x, int digits, Rounding rounding);

}  // namespace exquad::lang
