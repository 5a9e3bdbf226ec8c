// Rules from users' nodes, and from their nodes and weights.
#include "rules/forms/interpolatory.hpp"

#include "algebra/newton_basis.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/ball_points.hpp"
#include "rules/forms/cosine_nodes.hpp"
#include "rules/forms/enclosed_form.hpp"
#include "rules/forms/general_form.hpp"
#include "rules/forms/partial_fractions.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/rounded_moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

bool is_radical(const Expr& x) {
    const std::vector<Variable> variables = all_variables(x);
    return std::all_of(variables.begin(), variables.end(), [](const Variable& v) {
        return quantity(v).is_call_of(Function::power) && quantity(v).relation_degree() == 2;
    });
}

/// Adds a node to the group of its polynomial, if it is a plain root.
bool add_root(const Expr& node, std::vector<ZeroGroup>& groups) {
    const std::optional<Variable> variable = as_variable(node);
    const Root* root = variable ? variable->as<Root>() : nullptr;
    if (root == nullptr) return false;
    auto group = std::find_if(groups.begin(), groups.end(), [&](const ZeroGroup& known) {
        return known.roots == root->roots() || known.factor == root->polynomial();
    });
    if (group == groups.end())
        group = groups.insert(group, {root->polynomial(), {}, root->roots()});
    group->zeros.push_back(node);
    return true;
}

/// The rule on ascending numbers that repeat, if conjugates repeat equally often.
/// Surds alone are quicker by the Newton system.
FormPointer form_with_repeats(const std::vector<Expr>& nodes, const Functional& reference) {
    limits::general_nodes.check(nodes.size());
    if (std::all_of(nodes.begin(), nodes.end(), as_surd)) return nullptr;
    const std::vector<int> orders = derivative_orders(nodes);
    std::vector<std::vector<Expr>> by_count(*std::max_element(orders.begin(), orders.end()) + 1);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (orders[i] == 0) by_count[multiplicity_at(orders, i) - 1].push_back(nodes[i]);
    }
    std::vector<std::vector<ZeroGroup>> groups;
    for (const std::vector<Expr>& alike : by_count) {
        std::optional<std::vector<ZeroGroup>> found = conjugate_groups(alike);
        if (!found) return nullptr;
        groups.push_back(std::move(*found));
    }
    return repeated_form(std::move(groups), reference);
}

/// The rule on ascending numbers, if they have a node polynomial over the integers.
FormPointer polynomial_form(std::vector<Expr> nodes, const Functional& functional) {
    const Functional reference = reference_functional(functional);
    if (!has_rational_moments(reference) || holds_symbols(functional)) return nullptr;
    const AffineMap to_reference = map_to_reference(functional);
    for (Expr& node : nodes) node = to_reference(node);
    if (std::adjacent_find(nodes.begin(), nodes.end(), same_form) != nodes.end()) {
        FormPointer form = form_with_repeats(nodes, reference);
        return form ? moved_form(std::move(form), functional) : nullptr;
    }
    if (std::optional<std::vector<Rational>> fractions = as_rationals(nodes)) {
        limits::rational_nodes.check(nodes.size());
        return moved_form(rational_form(std::move(*fractions), reference), functional);
    }
    std::optional<std::vector<ZeroGroup>> groups = conjugate_groups(nodes);
    return groups ? moved_form(algebraic_form(std::move(*groups), reference), functional) : nullptr;
}

/// The rule on ascending numbers, if the moments are lazy. A few simple nodes are left to exact
/// arithmetic, since the moments may have closed forms, and so are nodes that repeat.
FormPointer form_in_balls(const std::vector<Expr>& nodes, const Functional& functional) {
    constexpr std::size_t most_written_nodes = 9;
    if (!has_lazy_moments(functional) ||
        (nodes.size() <= most_written_nodes && std::all_of(nodes.begin(), nodes.end(), as_surd)) ||
        std::adjacent_find(nodes.begin(), nodes.end(), same_form) != nodes.end()) {
        return nullptr;
    }
    limits::moment_points.check(nodes.size());
    const Measure& measure = functional.measure();
    return enclosed_form({.reference = measure,
                          .name = rule_tree({list_tree(nodes)}, functional),
                          .is_symmetric = are_symmetric(nodes, measure)},
                         nodes);
}

/// False only if the form misses one of the last two powers that an interpolatory rule must meet.
bool may_be_interpolatory(const RuleForm& form) {
    constexpr long precision = 256;
    const int n = static_cast<int>(form.point_count());
    const Functional& functional = form.functional();
    if (n < 2 || n > std::min<long>(known_moments(functional), limits::rational_nodes.most))
        return false;
    const Functional reference = reference_functional(functional);
    if (!has_rational_moments(reference)) return false;
    const AffineMap to_reference = map_to_reference(functional);
    const Ball shift = enclose(to_reference.shift, precision);
    const Ball scale = enclose(to_reference.scale, precision);
    std::vector<BallPoint> points = form.enclose_points(0, n, precision);
    for (BallPoint& point : points) point = {shift + scale * point.node, scale * point.weight};
    const std::vector<Rational> moments = rational_moments(reference, n);
    const std::vector<Ball> sums = ball_moments(points, n - 2, 2);
    return sums[0].contains(moments[n - 2]) && sums[1].contains(moments[n - 1]);
}

}  // namespace

std::vector<Expr> checked_nodes(const std::vector<Expr>& nodes) {
    if (nodes.empty()) throw InputError("a rule needs at least one node, and the list is empty");
    limits::listed_points.check(nodes.size());
    reject_integration_variable(nodes, "a node");
    std::vector<Expr> written_out(nodes.size());
    std::transform(nodes.begin(), nodes.end(), written_out.begin(), settled);
    return written_out;
}

std::vector<std::size_t> node_order(const std::vector<Expr>& nodes) {
    return all_constant(nodes) ? ascending_order(nodes) : gathered_order(nodes);
}

FormPointer form_of_points(const Points& points, const Functional& functional) {
    FormPointer tabulated = tabulated_form(points, functional);
    if (tabulated->has_symbols() || tabulated->uses_derivatives() ||
        !may_be_interpolatory(*tabulated)) {
        return tabulated;
    }
    std::vector<Expr> nodes;
    for (const ReducedPoint& point : points) nodes.push_back(point.node);
    FormPointer interpolatory = polynomial_form(std::move(nodes), functional);
    return std::move(interpolatory && interpolatory->points() == points ? interpolatory
                                                                        : tabulated);
}

std::optional<std::vector<ZeroGroup>> conjugate_groups(const std::vector<Expr>& nodes) {
    // The product of the radicals' factors has a term for each subset of their square roots.
    constexpr std::size_t most_radicals = 24;
    std::vector<ZeroGroup> groups;
    std::vector<Expr> radicals;
    for (const Expr& node : nodes) {
        if (const Rational* fraction = as_rational(node)) {
            groups.push_back({linear_factor(*fraction), {node}});
        } else if (!add_root(node, groups)) {
            if (!is_radical(node) || radicals.size() == most_radicals) return std::nullopt;
            // Opposite nodes side by side keep the partial products small.
            const auto is_opposite = [&](const Expr& other) { return same_form(other, -node); };
            radicals.insert(std::find_if(radicals.begin(), radicals.end(), is_opposite), node);
        }
    }
    if (!radicals.empty()) {
        const auto product = as_rationals(node_polynomial(radicals).coefficients());
        if (!product) return std::nullopt;
        groups.push_back({primitive_part(PolynomialOver<Rational>(*product)), radicals});
    }
    for (const ZeroGroup& group : groups) {
        if (std::ssize(group.zeros) != group.factor.degree()) return std::nullopt;
    }
    return groups;
}

FormPointer interpolatory_form(const std::vector<Expr>& nodes, const Functional& functional) {
    limits::rational_nodes.check(nodes.size());
    std::vector<Expr> ordered = arranged(nodes, node_order(nodes));
    if (all_constant(ordered)) {
        if (FormPointer form = polynomial_form(ordered, functional)) return form;
        if (FormPointer form = form_in_balls(ordered, functional)) return form;
    }
    return general_form(std::move(ordered), functional);
}

Rule interpolatory_rule(const std::vector<Expr>& nodes, const Functional& functional) {
    // A rule shows its nodes, so a few cosines stay as typed, though k of them give 2^k terms.
    constexpr std::size_t most_kept_cosines = 8;
    const std::vector<Expr> written =
        with_cosines_as_roots(checked_nodes(nodes), most_kept_cosines);
    return RuleForm::wrap(interpolatory_form(written, functional),
                          [=] { return rule_tree({list_tree(nodes)}, functional); });
}

Rule given_rule(const std::vector<Expr>& nodes, const std::vector<Expr>& weights,
                const Functional& functional) {
    if (nodes.size() != weights.size()) {
        throw InputError("a rule needs one weight for each node, and the lists have lengths " +
                         std::to_string(nodes.size()) + " and " + std::to_string(weights.size()));
    }
    reject_integration_variable(weights, "a weight");
    const std::vector<Expr> given = checked_nodes(nodes);
    const std::vector<std::size_t> order = node_order(given);
    const std::vector<Expr> ordered = arranged(given, order);
    const std::vector<int> derivatives = derivative_orders(ordered);
    Points points;
    for (std::size_t i = 0; i < order.size(); ++i) {
        points.push_back(
            {ordered[i], settled(weights[order[i]]) / mass_factor(functional), derivatives[i]});
    }
    return RuleForm::wrap(form_of_points(points, functional));
}

Rule rule(const std::vector<Expr>& nodes, const Measure& measure) {
    Rule q = interpolatory_rule(nodes, with_room_for(nodes, measure));
    warn_of_rounded_moments("the rule", measure,
                            [&](const Measure& nearby) { return rule(nodes, nearby); });
    return q;
}

Rule rule_with_weights(const std::vector<Expr>& nodes, const std::vector<Expr>& weights,
                       const Measure& measure) {
    return given_rule(nodes, weights, with_room_for(nodes, measure));
}

}  // namespace exquad
