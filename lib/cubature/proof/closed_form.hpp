#pragma once

#include <optional>

#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad::elements {

/// The accuracy that `guess_closed_form` needs.
constexpr long guessing_bits = 96;

/// A number a + b sqrt(c) in the ball, for small fractions a, b and c, if one is found. It is a
/// guess, which the caller must check.
std::optional<Expr> guess_closed_form(const Ball& x);

}  // namespace exquad::elements
