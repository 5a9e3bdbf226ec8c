#include "rules/forms/general_form.hpp"

#include <numeric>

#include "algebra/newton_basis.hpp"
#include "exquad/support/errors.hpp"
#include "rules/forms/interpolation_errors.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/forms/lazy_weights.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/forms/partial_fractions.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

Expr integral(const PolynomialOver<Expr>& p, const std::vector<Expr>& moments, int shift = 0) {
    std::vector<Expr> terms;
    for (int i = 0; i <= p.degree(); ++i) terms.push_back(p[i] * moments[i + shift]);
    return balanced_sum(std::move(terms));
}

/// scale × I of the product of t - x over distinct variables x. Each subset of them gives one term,
/// so the result is written down in order, with no arithmetic on polynomials.
MultiPolynomial integral_over_variables(std::vector<Variable> variables,
                                        const std::vector<Rational>& moments, const Surd& scale) {
    std::sort(variables.begin(), variables.end());
    const int n = static_cast<int>(variables.size());
    std::vector<MultiPolynomial::Term> terms;
    std::size_t count = 0;
    for (int k = 0; k <= n; ++k) count += moments[k].is_zero() ? 0 : binomial(n, k).get_ui();
    terms.reserve(count);
    for (int degree = n; degree >= 0; --degree) {
        const Surd coefficient = scale * (degree % 2 == 0 ? 1 : -1) * moments[n - degree];
        if (coefficient.is_zero()) continue;
        std::vector<std::uint16_t> subset(n);
        std::fill_n(subset.begin(), degree, 1);
        do {
            // Filled in place, since moving a fraction allocates.
            MultiPolynomial::Term& term = terms.emplace_back();
            term.monomial = {degree, subset};
            term.coefficient = coefficient;
        } while (std::prev_permutation(subset.begin(), subset.end()));
    }
    return {std::move(variables), std::move(terms)};
}

/// The closed form of the Newton system for distinct nodes: I of the product of t - x over the
/// other nodes x, divided by the differences, which stay factored.
Expr closed_form_weight(std::vector<Expr> nodes, std::size_t i, const std::vector<Expr>& moments) {
    const Expr node = nodes[i];
    nodes.erase(nodes.begin() + static_cast<long>(i));
    Expr reciprocal = 1;
    std::vector<Variable> symbols;
    for (const Expr& other : nodes) {
        reciprocal /= node - other;
        const std::optional<Variable> variable = as_variable(other);
        if (variable && variable->is_symbol()) symbols.push_back(*variable);
    }
    const std::optional<std::vector<Rational>> fractions = as_rationals(moments);
    const RationalFunction factor = to_function(reciprocal);
    if (fractions && symbols.size() == nodes.size() && factor.numerator().is_constant()) {
        return make_expr(RationalFunction(
            integral_over_variables(std::move(symbols), *fractions, factor.numerator().leading()),
            factor.denominator()));
    }
    return integral(node_polynomial(nodes), moments) * reciprocal;
}

class GeneralForm final : public RuleForm {
  public:
    GeneralForm(std::vector<Expr> nodes, const Functional& functional)
        : RuleForm(functional), nodes_(std::move(nodes)), orders_(derivative_orders(nodes_)) {
        require_moments(functional, count());
    }

    double size() const override { return count(); }
    int guaranteed_degree() const override { return count() - 1; }
    bool uses_derivatives() const override {
        return *std::max_element(orders_.begin(), orders_.end()) > 0;
    }
    bool has_symbols() const override {
        return !all_constant(nodes_) || holds_symbols(functional());
    }

    std::vector<Expr> errors(int wanted) const override {
        if (wanted <= count()) return std::vector<Expr>(wanted);
        const PolynomialOver<Expr>& omega =
            omega_.get([&] { return NodeFactors(nodes_).product(); });
        const std::vector<Expr> moments = reduced_moments(functional(), wanted);
        std::vector<Expr> defects;
        defects.reserve(wanted - count());
        for (int k = 0; k < wanted - count(); ++k) defects.push_back(integral(omega, moments, k));
        return interpolation_errors(omega, defects);
    }

    Rule substituted(const Substitution& substitution) const override {
        std::vector<Expr> nodes;
        for (const Expr& node : nodes_) nodes.push_back(substitution(node));
        const auto distinct = [](const std::vector<int>& orders) {
            return std::count(orders.begin(), orders.end(), 0);
        };
        if (distinct(derivative_orders(arranged(nodes, gathered_order(nodes)))) <
            distinct(orders_)) {
            throw DomainError(
                "these values make two nodes coincide, where the weights have a pole");
        }
        return interpolatory_rule(nodes, substitution(functional()));
    }

  private:
    int count() const { return static_cast<int>(nodes_.size()); }

    static std::vector<Expr> weights_for(const std::vector<Expr>& nodes, const Functional& target) {
        return weights_from_moments(nodes, reduced_moments(target, static_cast<int>(nodes.size())),
                                    brief_name(target.to_string()));
    }

    /// A stencil with a symbolic step is derived for step 1, in numbers, and then scaled.
    std::vector<Expr> compute_weights() const {
        const PointDerivative* target = functional().as_derivative();
        if (target == nullptr || !has_symbols()) return weights_for(nodes_, functional());
        const AffineMap to_steps = map_to_steps(nodes_, target->at);
        std::vector<Expr> places;
        for (const Expr& node : nodes_) places.push_back(to_steps(node));
        if (!all_constant(places)) return weights_for(nodes_, functional());
        std::vector<Expr> weights = weights_for(places, PointDerivative{target->order, 0});
        for (int i = 0; i < count(); ++i)
            weights[i] *= pow(to_steps.scale, target->order - orders_[i]);
        return weights;
    }

    Points compute_points() const override {
        const std::vector<Expr> weights = compute_weights();
        Points points;
        for (int i = 0; i < count(); ++i) points.push_back({nodes_[i], weights[i], orders_[i]});
        return points;
    }

    std::vector<Expr> nodes_;
    std::vector<int> orders_;
    Lazy<PolynomialOver<Expr>> omega_;
};

}  // namespace

FormPointer general_form(std::vector<Expr> nodes, const Functional& functional) {
    limits::general_nodes.check(nodes.size());
    if (NodeFactors(nodes).conjugates().empty()) check_general_nodes(nodes);
    return std::make_unique<GeneralForm>(std::move(nodes), functional);
}

std::vector<Expr> weights_from_moments(const std::vector<Expr>& nodes,
                                       const std::vector<Expr>& moments, const std::string& role) {
    if (have_many_roots(nodes) && all_constant(moments)) return lazy_weights(nodes, moments, role);
    const std::vector<int> orders = derivative_orders(nodes);
    const bool repeats = *std::max_element(orders.begin(), orders.end()) > 0;
    if (std::all_of(nodes.begin(), nodes.end(), as_surd))
        return solve_newton_system(nodes, moments);
    const NodeFactors factors(nodes);
    if (!factors.conjugates().empty() || (repeats && all_constant(nodes))) {
        // Each weight is then a function of its own node alone.
        const std::vector<Expr> omega = factors.product().coefficients();
        return all_weights(rho_of(omega, moments), omega, nodes, orders);
    }
    if (repeats) return solve_newton_system(nodes, moments);
    return parallel_map(nodes.size(),
                        [&](std::size_t i) { return closed_form_weight(nodes, i, moments); });
}

std::vector<std::size_t> gathered_order(const std::vector<Expr>& nodes) {
    limits::general_nodes.check(nodes.size());
    std::vector<std::size_t> first_mention;
    first_mention.reserve(nodes.size());
    for (const Expr& node : nodes)
        first_mention.push_back(std::find(nodes.begin(), nodes.end(), node) - nodes.begin());
    std::vector<std::size_t> order(nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t i, std::size_t j) {
        return first_mention[i] < first_mention[j];
    });
    return order;
}

std::vector<Expr> arranged(const std::vector<Expr>& nodes, const std::vector<std::size_t>& order) {
    std::vector<Expr> result;
    for (const std::size_t i : order) {
        const Expr node = !result.empty() && result.back() == nodes[i] ? result.back() : nodes[i];
        result.push_back(node);
    }
    return result;
}

void check_general_nodes(const std::vector<Expr>& nodes) {
    limits::general_nodes.check(nodes.size());
    std::vector<Variable> variables;
    for (const Expr& node : nodes)
        variables = merge_variables(variables, to_function(node).variables());
    limits::node_symbols.check(variables.size());
}

}  // namespace exquad
