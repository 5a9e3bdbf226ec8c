#pragma once

#include <optional>
#include <string>
#include <vector>

#include "exquad/cubature/cubature.hpp"
#include "exquad/rules/rule.hpp"

// Each function gives a whole SVG document that needs no other file. Rules must be free of symbols.
// A label is plain text, and an empty one stands for the rule's own name.
namespace exquad {

/// The weights over the nodes, on a signed logarithmic scale if they span many orders.
std::string plot_rule(const Rule& q, const std::string& label = {});
/// The points in their element, as discs whose areas show the weights.
std::string plot_rule(const Cubature& q, const std::string& label = {});

/// The Peano kernel of an order, by default the highest, with its sign changes marked.
std::string plot_kernel(const Rule& q, std::optional<int> order = {},
                        const std::string& label = {});

struct LabelledRule {
    Rule rule;
    std::string label = {};
};

struct ConvergenceOptions {
    /// The rules are applied on 1, 2, 4, ... panels, up to this many.
    long most_panels = 1024;
    /// The integral of f. By default it is computed, which fails if f is unbounded.
    std::optional<Expr> integral = {};
    /// What to call f.
    std::string label = {};
};

/// The size and sign of I(f) - Q(f) against the number of panels, for rules on one interval.
std::string plot_convergence(const std::vector<LabelledRule>& rules, const Expr& f,
                             const ConvergenceOptions& options = {});

/// Figure 1, 2 or 3 of Graça's paper: where the rules on two or three free nodes are positive.
std::string plot_figure(int number);

}  // namespace exquad
