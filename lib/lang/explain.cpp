#include <algorithm>

#include "exquad/lang/display.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/layout.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/general_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using System = std::vector<std::vector<Expr>>;

std::string indexed(std::string_view letter, std::size_t i) {
    return std::string(letter) + std::to_string(i);
}

/// A number that holds the zero of some polynomial would fill pages.
bool is_unwieldy(const Expr& x) { return x.is_constant() && !is_in_radicals(settled(x)); }

PrintTree shown_tree(const Expr& x) {
    return is_unwieldy(x) ? print_tree(to_decimal(x, 10)) : print_tree(x);
}

std::string shown(const Expr& x) { return plain(shown_tree(x)); }

bool holds_a_sum(const PrintTree& folded) {
    const PrintTree tree = folded.unfolded();
    const std::vector<PrintTree::Child>& inside = tree.children();
    return (tree.kind() == PrintTree::Kind::sum && inside.size() > 1) ||
           std::any_of(inside.begin(), inside.end(),
                       [](const PrintTree::Child& child) { return holds_a_sum(child.tree); });
}

PrintTree as_factor(const PrintTree& tree) {
    return holds_a_sum(tree) ? PrintTree::brackets(tree) : tree;
}

/// A coefficient times an unknown, as a term of a sum.
PrintTree::Child term_of(const Expr& coefficient, const PrintTree& unknown) {
    if (same_form(settled(coefficient), 1)) return {'+', unknown};
    const PrintTree factor = as_factor(shown_tree(coefficient));
    const PrintTree::Child signed_factor = factor.kind() == PrintTree::Kind::sum
                                               ? factor.children()[0]
                                               : PrintTree::Child{'+', factor};
    return {signed_factor.joint, PrintTree::product({{'*', signed_factor.tree}, {'*', unknown}})};
}

std::string terms(const std::vector<Point>& points) {
    std::string text;
    for (std::size_t i = 0; i < points.size(); ++i) {
        text += "  " + indexed("w", i) + "*f" + std::string(points[i].derivative, '\'') + "(" +
                shown(points[i].node) + ")\n";
    }
    if (std::any_of(points.begin(), points.end(),
                    [](const Point& p) { return is_unwieldy(p.node); })) {
        text += "Decimals here and below are exact values, rounded to 10 digits.\n";
    }
    return text;
}

std::string basis(const std::vector<Expr>& nodes) {
    std::string text = "1. The Newton basis\n  Psi0 = 1\n";
    for (std::size_t j = 1; j < nodes.size(); ++j) {
        PrintTree factor = PrintTree::name("t");
        if (!is_plain_zero(nodes[j - 1]))
            factor = PrintTree::sum({{'+', factor}, {'+', shown_tree(-nodes[j - 1])}});
        text += "  " + indexed("Psi", j) + " = " +
                (j == 1 ? plain(factor) : indexed("Psi", j - 1) + "*" + plain(as_factor(factor))) +
                "\n";
    }
    return text;
}

std::string basis_moments(const System& system) {
    std::string text = "2. Its moments\n";
    for (std::size_t j = 0; j < system.size(); ++j) {
        text += "  I(" + indexed("Psi", j) + ") = " + shown(system[j].back()) + "\n";
    }
    return text;
}

std::string equations(const System& system) {
    std::string text = "3. The triangular system, Q(Psi_j) = I(Psi_j)\n";
    for (const std::vector<Expr>& row : system) {
        std::vector<PrintTree::Child> sum;
        for (std::size_t i = 0; i + 1 < row.size(); ++i) {
            if (!is_plain_zero(settled(row[i])))
                sum.push_back(term_of(row[i], PrintTree::name(indexed("w", i))));
        }
        text += "  " + plain(PrintTree::sum(std::move(sum))) + " = " + shown(row.back()) + "\n";
    }
    return text;
}

/// Steps 1 to 3.
std::string derivation(const std::vector<Expr>& nodes, const Functional& functional) {
    try {
        const System system = newton_system_for(nodes, functional);
        return basis(nodes) + "\n" + basis_moments(system) + "\n" + equations(system);
    } catch (const LimitError&) {
        return basis(nodes) +
               "\n2, 3. Its moments and the triangular system are too large to show.\n";
    }
}

std::string degree(const Rule& q) {
    if (RuleForm::of(q).is_always_exact()) return "  Q is exact on every function.\n";
    int m = 0;
    try {
        m = q.degree();
    } catch (const UndecidedError& what_is_known) {
        return "  " + std::string(what_is_known.what()) + "\n";
    }
    const auto power = [](int j) { return pow(symbol("t"), j).to_string(); };
    std::string text = m < 0 ? "  Q misses the constants" : "  Q is exact up to " + power(m);
    text += ", so its degree is " + std::to_string(m) + ".\n";
    text += "  I(" + power(m + 1) + ") = " + shown(q.functional().moment(m + 1)) + "\n";
    text += "  Q(" + power(m + 1) + ") = " + shown(q.moment(m + 1)) + "\n";
    const Expr gamma = q.gamma();
    text += "  gamma = I - Q = " + shown(gamma);
    if (gamma.is_constant()) text += sign(gamma) > 0 ? ": a positive rule" : ": a negative rule";
    return text + "\n";
}

/// Whether the nodes alone fix the weights: no order of derivative is skipped, and n points have a
/// degree of at least n - 1.
bool is_interpolatory(const Rule& q, const std::vector<Point>& points) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool repeats = i > 0 && points[i - 1].node == points[i].node;
        if (points[i].derivative != (repeats ? points[i - 1].derivative + 1 : 0)) return false;
    }
    const long needed = std::ssize(points) - 1;
    return !points.empty() && (q.guaranteed_degree() >= needed ||
                               RuleForm::of(q).is_always_exact() || q.degree() >= needed);
}

}  // namespace

std::string explain(const Rule& q) {
    limits::explained_points.check(RuleForm::of(q).size());
    const std::vector<Point> points = q.points();
    const bool derived = is_interpolatory(q, points);

    std::string text = "Q = " + q.name() + "\nI(f) is " +
                       (q.functional().as_measure() != nullptr ? "the integral over " : "") +
                       q.functional().to_string() + ", and Q(f) is the sum of\n" + terms(points) +
                       "\n";
    text += derived
                ? derivation(q.nodes(), q.functional()) + "\n4. The weights, from the last row up\n"
                : "The weights are given or combined: the nodes alone do not fix them.\n";
    for (std::size_t i = 0; i < points.size(); ++i) {
        text += "  " + indexed("w", i) + " = " + shown(points[i].weight) + "\n";
    }
    return text + (derived ? "\n5. The degree\n" : "\nThe degree\n") + degree(q);
}

}  // namespace exquad
