#pragma once

#include <optional>
#include <string>

#include "exquad/rules/measure.hpp"

namespace exquad {

struct DerivativeSign {
    /// 1 if the derivative is never negative, -1 if never positive, 0 if both.
    std::optional<int> sign;
    /// Otherwise, why not: "changes sign between t = 0 and t = 1".
    std::string obstacle;
};

/// Tries to prove that f^(order) exists and keeps one sign over the range.
DerivativeSign derivative_sign(const Expr& f, int order, const Interval& range);

}  // namespace exquad
