#pragma once

#include <vector>

#include "exquad/rules/rule.hpp"

// Rules for derivatives. Nodes may be fractions, algebraic numbers or symbols.
namespace exquad {

/// The interpolatory rule for a derivative at a point; order 0 interpolates. A node given k times
/// uses derivatives up to order k - 1. There must be more nodes than the order.
Rule stencil(const std::vector<Expr>& nodes, int derivative = 1, const Expr& at = 0);
/// The stencil with the given weights, whose degree is then found.
Rule stencil_with_weights(const std::vector<Expr>& nodes, const std::vector<Expr>& weights,
                          int derivative = 1, const Expr& at = 0);
/// The backward differentiation formula of k steps: f'(0) from the nodes -k, ..., 0.
Rule bdf(int k);

/// Row i holds the weights of the stencil at node i. The nodes must be distinct, and rows and
/// columns keep their order.
std::vector<std::vector<Expr>> differentiation_matrix(const std::vector<Expr>& nodes,
                                                      int derivative = 1);
/// For each of the distinct nodes, 1 over the product of its differences from the others.
std::vector<Expr> barycentric_weights(const std::vector<Expr>& nodes);

}  // namespace exquad
