#pragma once

#include <optional>
#include <string>
#include <vector>

#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"
#include "support/limits.hpp"

// Small questions about the constants that the integrator meets.
namespace exquad {

/// The sign of a constant, if a short effort proves it.
std::optional<int> quick_sign(const Expr& x);

/// A fraction and a multiple of pi that lie in the ball, each if its denominator is smaller than
/// chance would give. These are the likely exact places of a zero or a pole.
std::vector<Expr> simple_points(const Ball& x);

/// "t = 1/3", "t = pi/2" or "t = 1.414213562", for a message.
std::string place_text(const Expr& t);
/// The same, always in digits.
std::string decimal_place_text(const Expr& t);
/// "the limit is 30000 panels in one integral", for a message.
std::string limit_text(const Limit& limit);

}  // namespace exquad
