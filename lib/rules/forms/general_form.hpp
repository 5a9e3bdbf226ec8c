#pragma once

#include "rules/forms/rule_form.hpp"

namespace exquad {

/// The interpolatory rule on any nodes, symbols and repeated ones included, by field arithmetic.
/// The mentions of a repeated node must be adjacent, and written alike.
FormPointer general_form(std::vector<Expr> nodes, const Functional& functional);
/// Its weights, from as many moments as nodes. For `role`, see `lazy_weights`.
std::vector<Expr> weights_from_moments(const std::vector<Expr>& nodes,
                                       const std::vector<Expr>& moments, const std::string& role);
/// `newton_system`, for any functional.
std::vector<std::vector<Expr>> newton_system_for(const std::vector<Expr>& nodes,
                                                 const Functional& functional);

/// For each place in the result, a place in `nodes`: the order given, with the mentions of a node
/// brought together.
std::vector<std::size_t> gathered_order(const std::vector<Expr>& nodes);
/// The nodes in that order, or an ascending one, with equal ones written alike.
std::vector<Expr> arranged(const std::vector<Expr>& nodes, const std::vector<std::size_t>& order);
/// Throws `LimitError` unless exact arithmetic can take these nodes one by one.
void check_general_nodes(const std::vector<Expr>& nodes);

}  // namespace exquad
