#pragma once

#include <optional>
#include <vector>

#include "exquad/rules/rule.hpp"

namespace exquad::plot {

/// I(f) - Q(f), to the accuracy of a picture, with a proved sign.
struct MeasuredError {
    enum class Kind { positive, negative, zero, unresolved };

    Kind kind = Kind::unresolved;
    /// The decimal logarithm of its size or, if it is unresolved, of a bound on that.
    double logarithm = 0;

    bool has_sign() const { return kind == Kind::positive || kind == Kind::negative; }
};

/// The errors of rules on one interval. Throws `InputError` if `integral` is plainly not that of f.
std::vector<MeasuredError> measure_errors(const std::vector<Rule>& rules, const Expr& f,
                                          std::optional<Expr> integral);

}  // namespace exquad::plot
