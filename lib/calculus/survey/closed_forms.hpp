#pragma once

#include <functional>
#include <optional>

#include "calculus/taylor/integrand.hpp"

namespace exquad {

/// Guesses at a point of the ball where g does something special, and returns the first that
/// `is_right` accepts. A guess is a point where t, or some step of g, is a fraction or a simple
/// multiple of pi: log(2) for exp(t) - 2, or sqrt(2 pi) for 1 - cos(t^2).
std::optional<Expr> closed_form_in(const Ball& near, const Integrand& g,
                                   const std::function<bool(const Expr&)>& is_right);

}  // namespace exquad
