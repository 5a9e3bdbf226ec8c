#pragma once

#include <vector>

#include "exquad/rules/measure.hpp"

// The steps from nodes to weights, for those who want to see them. Nodes are taken in the order
// given, except that the mentions of a repeated node are brought together.
namespace exquad {

/// Psi_0, ..., Psi_n for n nodes, where Psi_j = (t - t_0) ... (t - t_(j-1)).
std::vector<Expr> newton_basis(const std::vector<Expr>& nodes);
/// I(Psi_0), ..., I(Psi_n).
std::vector<Expr> newton_moments(const std::vector<Expr>& nodes, const Measure& measure = {});
/// The triangular system for the weights: row j holds Psi_j at each node, then I(Psi_j).
std::vector<std::vector<Expr>> newton_system(const std::vector<Expr>& nodes,
                                             const Measure& measure = {});

}  // namespace exquad
