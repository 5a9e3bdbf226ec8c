#include "exquad/cubature/cubature.hpp"

#include <algorithm>
#include <numeric>
#include <ostream>

#include "cubature/form.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/lazy_sum.hpp"
#include "rules/names.hpp"
#include "rules/text_table.hpp"
#include "support/execution.hpp"

namespace exquad {

using elements::CubaturePoints;
using elements::Exponents;

namespace {

using MonomialTerms = std::vector<std::pair<Exponents, Expr>>;

/// Adds the terms of f, given the exponents of the first symbols. False if f is no polynomial.
bool collect_terms(const Expr& f, const std::vector<Expr>& symbols, const Exponents& first,
                   MonomialTerms& terms) {
    if (is_plain_zero(f)) return true;
    if (first.size() == symbols.size()) {
        terms.emplace_back(first, f);
        return true;
    }
    const auto polynomial = as_polynomial(f, to_symbol(symbols[first.size()]));
    if (!polynomial) return false;
    Exponents exponents = first;
    for (exponents.push_back(0); exponents.back() <= polynomial->degree(); ++exponents.back()) {
        if (!collect_terms(polynomial->coefficients()[exponents.back()], symbols, exponents, terms))
            return false;
    }
    return true;
}

/// From the rule's moments, which are often exact where its nodes are irrational.
std::optional<Expr> apply_to_polynomial(const CubatureForm& q, const Expr& f) {
    const ElementForm& element = q.element();
    const std::vector<Expr> symbols = elements::coordinate_symbols(element.dimension());
    MonomialTerms terms;
    if (!collect_terms(f, symbols, {}, terms)) return std::nullopt;
    // Beyond its degree, a rule with no moments of its own sums over its points for each term.
    const auto is_beyond = [&](const auto& term) {
        return std::reduce(term.first.begin(), term.first.end()) > q.guaranteed_degree();
    };
    const auto is_too_long = [&] {
        return !q.recipe().moment && terms.size() > 1 &&
               std::any_of(terms.begin(), terms.end(), is_beyond);
    };
    if (is_too_long()) return std::nullopt;
    if (element.shape != nullptr) {
        terms.clear();
        collect_terms(subs(f, symbols, element.place(elements::padded(symbols))), symbols, {},
                      terms);
        if (is_too_long()) return std::nullopt;
    }
    std::vector<Expr> values;
    for (const auto& [exponents, coefficient] : terms) {
        checkpoint();
        values.push_back(element.scale * coefficient * q.moment(exponents));
    }
    return lazy_sum(std::move(values));
}

}  // namespace

const Element& Cubature::element() const { return form_->recipe().element; }

std::string Cubature::name() const { return form_->recipe().name; }

std::vector<Coordinates> Cubature::nodes() const {
    std::vector<Coordinates> nodes;
    for (const auto& point : form_->points()) nodes.push_back(point.node);
    return nodes;
}

std::vector<Expr> Cubature::weights() const {
    std::vector<Expr> weights;
    for (const auto& point : form_->points()) weights.push_back(point.weight);
    return weights;
}

int Cubature::degree() const { return form_->degree(); }

int Cubature::guaranteed_degree() const { return form_->guaranteed_degree(); }

Expr Cubature::apply(const Expr& f) const {
    const std::vector<Expr> symbols = elements::coordinate_symbols(element().dimension());
    // In many dimensions, x, y and z are other names for the first three coordinates.
    const Expr g = symbols.size() <= 3 ? f
                                       : subs(f, elements::coordinate_symbols(3),
                                              {symbols[0], symbols[1], symbols[2]});
    if (const std::optional<Expr> value = apply_to_polynomial(*form_, g)) return *value;
    const CubaturePoints& points = form_->points();
    return lazy_sum(parallel_map(points.size(), [&](std::size_t i) {
        try {
            return points[i].weight * subs(g, symbols, points[i].node);
        } catch (const DomainError& error) {
            throw DomainError("the integrand has no value at the node " +
                              brief_name(list_text(points[i].node)) + ": " + error.what());
        }
    }));
}

Cubature Cubature::moved_to(const Element& element) const {
    const elements::Shape& shape = form_->element().required_shape("move the rule");
    if (ElementForm::of(element).shape != &shape) {
        throw DomainError("a rule on a " + std::string(shape.name()) + " cannot move to " +
                          brief_name(element.to_string()));
    }
    CubatureForm::Recipe recipe = form_->recipe();
    recipe.element = element;
    recipe.parts.clear();
    recipe.name = "rule(" + name() + ", on=" + element.to_string() + ')';
    recipe.points = [source = form_, element] {
        const ElementForm& target = ElementForm::of(element);
        CubaturePoints points;
        for (const auto& [node, weight] : source->own_points()) {
            checkpoint();
            points.push_back({target.place(elements::padded(node)), target.scale * weight});
        }
        return points;
    };
    return CubatureForm::make(std::move(recipe));
}

std::string Cubature::to_string() const {
    TextTable table;
    std::vector<std::string> head;
    for (const Expr& x : elements::coordinate_symbols(element().dimension())) {
        head.push_back(x.to_string());
    }
    head.emplace_back("weight");
    table.add_text(head);
    for (auto [row, weight] : form_->points()) {
        row.push_back(weight);
        table.add_values(row);
    }
    std::string verdict;
    try {
        verdict = "degree " + std::to_string(degree());
    } catch (const UndecidedError&) {
        verdict = "degree at least " + std::to_string(guaranteed_degree());
    }
    const std::size_t count = form_->points().size();
    return "rule on " + brief_name(element().to_string()) + ", " + std::to_string(count) +
           (count == 1 ? " point" : " points") + table.to_string() + '\n' + verdict;
}

Cubature cubature_with_weights(const std::vector<Coordinates>& nodes,
                               const std::vector<Expr>& weights, const Element& on) {
    if (nodes.empty()) throw InputError("a rule needs at least one node");
    if (nodes.size() != weights.size()) {
        throw InputError("there are " + std::to_string(nodes.size()) + " nodes, but " +
                         std::to_string(weights.size()) + " weights");
    }
    elements::reject_coordinate_symbols(weights, on.dimension(), "a weight");
    CubaturePoints points;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (std::ssize(nodes[i]) != on.dimension()) {
            throw InputError("the node " + brief_name(list_text(nodes[i])) + " should have " +
                             std::to_string(on.dimension()) + " coordinates, as the element has");
        }
        elements::reject_coordinate_symbols(nodes[i], on.dimension(), "a node");
        points.push_back({nodes[i], weights[i]});
    }
    return CubatureForm::make({.element = on,
                               .name = "rule(" + elements::points_text(nodes) + ", " +
                                       list_text(weights) + ", on=" + on.to_string() + ')',
                               .points = [points] { return points; }});
}

std::ostream& operator<<(std::ostream& out, const Cubature& q) { return out << q.to_string(); }

}  // namespace exquad
