#pragma once

#include <optional>
#include <span>

#include "numeric/balls/ball_polynomial.hpp"

// The nodes that extend a rule best, in balls. An empty result means that the balls are too wide.
namespace exquad {

/// The monic polynomial with these zeros. If they are ascending and `are_mirrored` about 0, every
/// other coefficient is exactly zero.
BallPolynomial polynomial_with_zeros(std::span<const Ball> zeros, bool are_mirrored);

/// The monic p of degree k with L(p t^j) = 0 for j < k, from L(1), ..., L(t^(2k-1)), for any
/// functional L. It has no coefficient if there is proved to be none, or many. Elimination takes
/// O(k^3) operations, and far fewer where moments are exactly zero.
std::optional<BallPolynomial> orthogonal_polynomial(std::span<const Ball> moments);
/// The same in O(k^2). It cannot choose its pivots, so it fails where a leading minor is nearly
/// zero.
std::optional<BallPolynomial> orthogonal_polynomial_by_euclid(std::span<const Ball> moments);

/// All the real zeros of a monic polynomial, ascending. They are proved simple.
std::optional<std::vector<Ball>> simple_real_zeros(const BallPolynomial& p);

}  // namespace exquad
