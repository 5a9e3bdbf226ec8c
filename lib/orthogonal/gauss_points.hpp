#pragma once

#include <optional>

#include "orthogonal/recurrence.hpp"

namespace exquad {

struct GaussPoint {
    Ball node;
    Ball weight;
};

/// The Gauss rule of a recurrence whose betas are positive, in ascending order. The balls hold the
/// nodes and weights of every recurrence within the given balls, and are disjoint, so each node's
/// index is proved. Empty if the terms are too wide to tell the nodes apart. O(n^2) operations.
///
/// The result has about `precision` correct bits if the terms are accurate enough. Radii of size r
/// give a node a radius of about r, and a weight w a relative one of about r / (gap sqrt(w /
/// mass)), where gap is the distance to the next node. If every alpha is exactly 0, the rule comes
/// out exactly symmetric.
std::optional<std::vector<GaussPoint>> gauss_points(const Recurrence<Ball>& recurrence,
                                                    long precision);

/// The Gauss-Legendre points on [-1, 1] whose nodes are not negative, ascending, with at least
/// this many correct bits.
std::vector<GaussPoint> legendre_points(int n, long precision);

}  // namespace exquad
