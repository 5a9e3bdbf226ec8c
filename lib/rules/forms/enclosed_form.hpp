#pragma once

#include "rules/forms/rule_form.hpp"
#include "rules/measures/refined_balls.hpp"

// Rules that are known through balls. Each is still one definite rule: its nodes and weights are
// lazy values that give any number of digits, and print as the expression that names them.
namespace exquad {

/// What a theorem says of such a rule.
struct EnclosedRule {
    Measure reference;
    /// The expression that builds it.
    PrintTree name;
    int guaranteed_degree = 0;
    /// Whether the degree is no higher.
    bool has_that_degree = false;
    /// About the anchor of the interval, as the weight is.
    bool is_symmetric = false;
    /// Its reduced gamma, where that has an exact form.
    std::function<Expr()> first_error = nullptr;

    /// The node or the weight at a place, from an entry of a list.
    Expr node(const RefinedBalls& list, std::size_t entry, std::size_t place) const;
    Expr weight(const RefinedBalls& list, std::size_t entry, std::size_t place) const;
};

/// The rule of these ascending points.
FormPointer enclosed_form(EnclosedRule rule, Points points);
/// The interpolatory rule on distinct ascending numbers.
FormPointer enclosed_form(EnclosedRule rule, const std::vector<Expr>& nodes);

/// The nodes, less the anchor of the interval.
std::vector<Ball> central_nodes(const std::vector<Expr>& nodes, const Measure& reference,
                                long precision);
/// Whether the weight is symmetric, and so are these ascending nodes.
bool are_symmetric(const std::vector<Expr>& nodes, const Measure& reference);

}  // namespace exquad
