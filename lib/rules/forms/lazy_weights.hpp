#pragma once

#include <functional>

#include "numeric/balls/ball.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {

/// The interpolatory weights of constant nodes for constant moments, as lazy values: their digits
/// come from balls, and their exact forms only on request. The mentions of a repeated node must be
/// adjacent. `role` tells these weights from those of other moments.
std::vector<Expr> lazy_weights(const std::vector<Expr>& nodes, const std::vector<Expr>& moments,
                               const std::string& role);

/// A lazy value whose exact form is a rational function of a few roots. It prints as `subs` of that
/// function, so that each root is written once.
Expr lazy_in_roots(std::string label, std::function<Ball(long precision)> enclose,
                   const std::function<Expr()>& exact,
                   Quantity::Laziness laziness = Quantity::Laziness::function_of_root);
/// The part of such a label that names a node.
std::string node_label(const Expr& node);

}  // namespace exquad
