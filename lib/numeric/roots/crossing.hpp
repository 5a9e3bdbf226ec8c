#pragma once

#include <optional>
#include <vector>

#include "numeric/expr/expr_node.hpp"

namespace exquad {

/// One of the values of a variable, in an ascending list that holds all it takes at common zeros.
struct GridLine {
    const Variable& variable;
    const std::vector<Expr>& values;
    std::size_t index;
};

/// Whether a and b, with constant coefficients, both vanish where the two lines cross, if balls
/// prove it either way. They nearly always do, unless the curves touch there.
std::optional<bool> meet_at(const MultiPolynomial& a, const MultiPolynomial& b, const GridLine& x,
                            const GridLine& y);

}  // namespace exquad
