#include "rules/forms/lazy_weights.hpp"

#include "algebra/newton_basis.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "orthogonal/extension.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/forms/partial_fractions.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// One closed form, carried out in balls for all the nodes at once, and exactly for one at a time.
class WeightSystem {
  public:
    WeightSystem(std::vector<Expr> nodes, std::vector<Expr> moments)
        : nodes_(std::move(nodes)),
          orders_(derivative_orders(nodes_)),
          moments_(std::move(moments)),
          balls_([this](long precision) { return in_balls(precision); }) {}

    const Ball& enclosed(std::size_t i, long precision) const { return balls_.at(precision)[i]; }

    Expr exact(std::size_t i) const {
        const std::vector<Expr>& omega =
            omega_.get([&] { return NodeFactors(nodes_).product().coefficients(); });
        const std::vector<Expr>& rho = rho_.get([&] { return rho_of(omega, moments_); });
        return weights_at_zero(rho, omega, nodes_[i], multiplicity_at(orders_, i))[orders_[i]];
    }

  private:
    std::vector<Ball> in_balls(long precision) const {
        // In powers of t, nodes spread over [0, 1] lose 2 log2(1 + sqrt(2)) bits each.
        const long working = precision + 32 + 8 * std::ssize(nodes_) / 3;
        std::vector<Ball> nodes;
        std::vector<Ball> moments;
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            checkpoint();
            nodes.push_back(enclose(nodes_[i], working));
            moments.push_back(enclose(moments_[i], working));
        }
        const BallPolynomial omega = polynomial_with_zeros(nodes, false);
        return all_weights(rho_of(omega, moments), omega, nodes, orders_);
    }

    std::vector<Expr> nodes_;
    std::vector<int> orders_;
    std::vector<Expr> moments_;
    PrecisionCache<std::vector<Ball>> balls_;
    Lazy<std::vector<Expr>> omega_;
    Lazy<std::vector<Expr>> rho_;
};

/// "subs(t1/(t1 - t2), [t1, t2], [root(...), root(...)])"
PrintTree text_with_named_roots(const Expr& x) {
    std::vector<Variable> roots = all_variables(x);
    std::erase_if(roots, [](const Variable& atom) { return !quantity(atom).is_root(); });
    if (roots.empty()) return PrintTree::brackets(unsettled_tree(x));
    std::vector<Expr> names;
    std::vector<Expr> values;
    for (const Variable& root : roots) {
        names.push_back(symbol('t' + std::to_string(names.size() + 1)));
        values.push_back(make_expr(root));
    }
    const Expr formula = replace_variables(x, [&](const Variable& atom) -> std::optional<Expr> {
        const auto found = std::find(roots.begin(), roots.end(), atom);
        return found == roots.end() ? std::nullopt : std::optional(names[found - roots.begin()]);
    });
    return PrintTree::call("subs", {unsettled_tree(formula), list_tree(names), list_tree(values)});
}

}  // namespace

std::vector<Expr> lazy_weights(const std::vector<Expr>& nodes, const std::vector<Expr>& moments,
                               const std::string& role) {
    const auto system = std::make_shared<const WeightSystem>(nodes, moments);
    const bool has_fractions = as_rationals(moments) && NodeFactors(nodes).is_complete();
    std::vector<Expr> weights;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (has_fractions && as_rational(nodes[i]) != nullptr) {
            weights.push_back(system->exact(i));
            continue;
        }
        weights.push_back(lazy_in_roots(
            role + ", weight " + std::to_string(i + 1) + " of " + std::to_string(nodes.size()),
            [system, i](long precision) { return system->enclosed(i, precision); },
            [system, i] { return system->exact(i); }));
    }
    return weights;
}

Expr lazy_in_roots(std::string label, std::function<Ball(long precision)> enclose,
                   const std::function<Expr()>& exact, Quantity::Laziness laziness) {
    return lazy_value({
        .label = std::move(label),
        .text = [exact] { return text_with_named_roots(exact()); },
        .enclose = std::move(enclose),
        .expand = [exact]() -> std::optional<Expr> {
            try {
                return exact();
            } catch (const LimitError&) {
                return std::nullopt;
            }
        },
        .laziness = laziness,
    });
}

std::string node_label(const Expr& node) {
    constexpr long label_bits = 64;
    return std::to_string(enclose(node, label_bits).approximate());
}

}  // namespace exquad
