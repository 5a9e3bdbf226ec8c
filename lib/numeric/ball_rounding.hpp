#pragma once

#include "exquad/numeric/rounding.hpp"
#include "numeric/balls/ball.hpp"
#include "numeric/binary_rounding.hpp"

// Rounding a ball to nearest, with no fractions. Each result is that of every point of the ball. It
// is empty if that is not proved, as at a tie; the functions that round an `Expr` then decide.
namespace exquad {

std::optional<Decimal> nearest_decimal(const Ball& x, int digits);
/// An exact ball, with subnormal numbers and no overflow.
std::optional<Ball> nearest_in_format(const Ball& x, const BinaryFormat& format);

}  // namespace exquad
