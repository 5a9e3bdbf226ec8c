#pragma once

#include <optional>
#include <vector>

#include "numeric/balls/ball_polynomial.hpp"

namespace exquad {

/// A precision at which sums and products of the points of brackets are never rounded.
constexpr long unrounded = 1L << 40;

/// Two exact points, with exactly one zero strictly between them, which is simple.
struct ZeroBracket {
    Ball low;
    Ball high;
};

/// A bracket for each zero of p in [0, 1], ascending. Empty if the coefficients have too few bits,
/// as they always do for a multiple zero, or for a zero at an end.
std::optional<std::vector<ZeroBracket>> isolate_in_unit_interval(BallPolynomial p);

}  // namespace exquad
