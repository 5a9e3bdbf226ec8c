#include "rules/forms/rule_form.hpp"

#include <map>

#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/roots/real_zeros.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// Numbers that sort as the nodes should: the nodes, their places in a symbolic interval or along
/// a stencil with a symbolic step, or else their first mentions.
std::vector<Expr> sort_keys(const Points& points, const Functional& functional) {
    std::vector<Expr> keys;
    for (const ReducedPoint& point : points) keys.push_back(point.node);
    if (all_constant(keys)) return keys;
    const Measure* measure = functional.as_measure();
    const AffineMap to_numbers = measure != nullptr
                                     ? map_between(*measure, Interval(0, 1))
                                     : map_to_steps(keys, functional.as_derivative()->at);
    for (Expr& key : keys) key = to_numbers(key);
    if (all_constant(keys)) return keys;
    std::map<std::string, std::size_t> first_mention;
    for (std::size_t i = 0; i < points.size(); ++i) {
        keys[i] = first_mention.emplace(plain_text(points[i].node), i).first->second;
    }
    return keys;
}

}  // namespace

Functional Substitution::operator()(const Functional& functional) const {
    return subs(functional, symbols, values);
}

Rule RuleForm::wrap(std::unique_ptr<RuleForm> form, Name name, std::optional<Rule> embedded) {
    form->name_ = std::move(name);
    form->embedded_ = std::move(embedded);
    return Rule(std::move(form));
}

PrintTree RuleForm::name() const {
    if (name_) return name_();
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    for (const ReducedPoint& point : points()) {
        nodes.push_back(point.node);
        weights.push_back(point.weight * mass_factor(functional_));
    }
    const PrintTree given = list_tree(weights);
    const bool is_stencil = functional_.as_measure() == nullptr;
    return rule_tree({list_tree(nodes), is_stencil ? PrintTree::option("weights", given) : given},
                     functional_);
}

// If I and Q together use k values and derivatives, a polynomial of degree below k takes on any
// such data. So if I - Q vanishes on the first k powers, it vanishes on everything.
int RuleForm::telling_powers() const {
    const std::optional<int> support = support_size(functional_);
    return support ? static_cast<int>(size()) + *support : known_moments(functional_);
}

const std::optional<RuleForm::FirstError>& RuleForm::search_for_error() const {
    return first_error_.get([&]() -> std::optional<FirstError> {
        const int most = telling_powers();
        int power = exact_below();
        for (int batch = 1; power < most; batch *= 2) {
            const std::vector<Expr> values = errors(power + std::min(batch, most - power));
            for (; power < std::ssize(values); ++power) {
                if (values[power] != 0) return FirstError{power, values[power]};
            }
        }
        return std::nullopt;
    });
}

bool RuleForm::is_always_exact() const { return support_size(functional_) && !search_for_error(); }

const RuleForm::FirstError& RuleForm::first_error() const {
    if (const std::optional<FirstError>& found = search_for_error()) return *found;
    if (is_always_exact()) {
        throw DomainError("the rule is exact on every function, so it has no degree and no error");
    }
    const int known = known_moments(functional_);
    throw UndecidedError("the degree is at least " + std::to_string(known - 1) +
                         ": the rule matches all " + std::to_string(known) +
                         " given moments, and it takes more to tell where it fails");
}

std::vector<BallPoint> RuleForm::enclose_points(std::size_t first, std::size_t count,
                                                long precision) const {
    const Points& all = points();
    return parallel_map(count, [&](std::size_t i) {
        const auto& [node, weight, derivative] = all.at(first + i);
        return BallPoint{enclose(node, precision), enclose(weight, precision), derivative};
    });
}

Expr RuleForm::exact_value(const Expr& f) const { return sum_over(layout(), f); }

Rule RuleForm::substituted(const Substitution& substitution) const {
    Points moved = points();
    for (ReducedPoint& point : moved) {
        point = {substitution(point.node), substitution(point.weight), point.derivative};
    }
    const Functional functional = substitution(functional_);
    return wrap(tabulated_form(merge_points(std::move(moved), functional), functional));
}

bool RuleForm::uses_derivatives() const {
    return std::any_of(points().begin(), points().end(),
                       [](const ReducedPoint& point) { return point.derivative > 0; });
}

bool RuleForm::has_symbols() const {
    return holds_symbols(functional_) ||
           std::any_of(points().begin(), points().end(), [](const ReducedPoint& point) {
               return !point.node.is_constant() || !point.weight.is_constant();
           });
}

Points merge_points(Points points, const Functional& functional) {
    std::stable_sort(
        points.begin(), points.end(),
        [](const ReducedPoint& a, const ReducedPoint& b) { return a.derivative < b.derivative; });
    const std::vector<Expr> keys = sort_keys(points, functional);
    Points merged;
    const Expr* last_key = nullptr;
    for (const std::size_t i : ascending_order(keys)) {
        checkpoint();
        if (last_key == nullptr || keys[i] != *last_key) {
            merged.push_back(points[i]);
        } else if (merged.back().derivative == points[i].derivative) {
            merged.back().weight += points[i].weight;
        } else {
            merged.push_back({merged.back().node, points[i].weight, points[i].derivative});
        }
        last_key = &keys[i];
    }
    return merged;
}

Expr value_at_node(const Expr& g, int derivative, const Expr& node) {
    const auto failure = [&](const std::string& verb, const DomainError& error) {
        const std::string subject =
            derivative == 0
                ? "the integrand"
                : "the formula for derivative " + std::to_string(derivative) + " of the integrand";
        return DomainError(subject + verb + " at the node " + brief_text(node) + ": " +
                           error.what());
    };
    try {
        return subs(g, {make_expr(integration_variable())}, {node});
    } catch (const DivisionByZero& error) {
        throw failure(derivative == 0 ? " has a pole" : " is undefined", error);
    } catch (const DomainError& error) {
        throw failure(" is undefined", error);
    }
}

Expr sum_over(const PanelLayout& layout, const Expr& f) {
    std::vector<Expr> derivatives{f};
    for (const ReducedPoint& point : layout.first_panel) {
        while (std::ssize(derivatives) <= point.derivative) {
            derivatives.push_back(
                derivative(derivatives.back(), make_expr(integration_variable())));
        }
    }
    // A weight may be huge, so it multiplies the sum over all panels, once.
    return balanced_sum(parallel_map(layout.first_panel.size(), [&](std::size_t i) {
        const ReducedPoint& point = layout.first_panel[i];
        std::vector<Expr> values;
        for (long panel = 0; panel < layout.count; ++panel) {
            values.push_back(value_at_node(derivatives[point.derivative], point.derivative,
                                           point.node + panel * layout.step));
        }
        return point.weight * balanced_sum(std::move(values));
    }));
}

}  // namespace exquad
