#pragma once

#include <string>
#include <vector>

#include "exquad/rules/peano.hpp"

namespace exquad {

/// Each piece of a kernel as a sum of powers of t - node, which reads back as its polynomial.
/// Where the nodes are roots of polynomials, this is hundreds of times shorter than the expansion.
/// The interval must be numeric.
std::vector<std::string> unexpanded_pieces(const Rule& q, int order,
                                           const std::vector<KernelPiece>& pieces);

}  // namespace exquad
