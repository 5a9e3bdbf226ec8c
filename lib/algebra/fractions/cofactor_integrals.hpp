#pragma once

#include <optional>
#include <span>
#include <vector>

#include "exquad/algebra/rational.hpp"

namespace exquad {

/// For each node p/q, the integral of the product of s·t - r over the other nodes r/s, which is
/// rho(p/q) / q. It takes as many moments as nodes. Empty unless every node fits in a word.
std::optional<std::vector<Integer>> cofactor_integrals(std::span<const Rational> nodes,
                                                       std::span<const Integer> moments);

}  // namespace exquad
