#pragma once

#include "numeric/roots/real_zeros.hpp"
#include "rules/forms/rule_form.hpp"

namespace exquad {

/// A user's nodes, with lazy sums carried out. Throws if there are none, or if one holds t.
std::vector<Expr> checked_nodes(const std::vector<Expr>& nodes);
/// Ascending for numbers; for symbols as given, with the mentions of a node brought together.
std::vector<std::size_t> node_order(const std::vector<Expr>& nodes);

/// The interpolatory rule on the nodes, in the form that suits them best.
FormPointer interpolatory_form(const std::vector<Expr>& nodes, const Functional& functional);
/// The same as a rule, from nodes that a user gave.
Rule interpolatory_rule(const std::vector<Expr>& nodes, const Functional& functional);
/// The rule of a user's nodes and weights.
Rule given_rule(const std::vector<Expr>& nodes, const std::vector<Expr>& weights,
                const Functional& functional);
/// The form of these points, which must be in order. If the weights are the interpolatory ones it
/// is that form, which knows far more about itself.
FormPointer form_of_points(const Points& points, const Functional& functional);
/// Distinct algebraic nodes as the zeros of integer polynomials, if every conjugate is among them.
std::optional<std::vector<ZeroGroup>> conjugate_groups(const std::vector<Expr>& nodes);

}  // namespace exquad
