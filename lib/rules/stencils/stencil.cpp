// Stencils, and the matrix of those at all the nodes.
//
// At a node x the closed form w = rho / omega' collapses. With lambda = 1 / omega' and
// g(e) = omega(x + e) / (omega'(x) e), the weight for the k-th derivative at another node y is
// k! lambda(y) / lambda(x) times the coefficient of e^(k-1) in g(e) / (x - y + e). At x itself it
// is k! times that of e^k in g. So the whole matrix takes O(k n^2) operations.

#include "exquad/rules/stencils.hpp"

#include <set>

#include "exquad/support/errors.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/forms/cosine_nodes.hpp"
#include "rules/forms/general_form.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/forms/lazy_weights.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/forms/partial_fractions.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

void require_enough_nodes(std::size_t count, int derivative) {
    if (derivative < 0) throw InputError("the order of a derivative cannot be negative");
    if (count > 0 && count <= static_cast<std::size_t>(derivative)) {
        throw DomainError("a derivative of order " + std::to_string(derivative) +
                          " needs at least " + std::to_string(derivative + 1L) +
                          " nodes, and the list has " + std::to_string(count));
    }
}

std::vector<Expr> distinct_nodes(const std::vector<Expr>& given) {
    if (given.empty()) throw InputError("the list of nodes is empty");
    limits::matrix_nodes.check(given.size());
    std::vector<Expr> nodes = with_cosines_as_roots(checked_nodes(given), 0);
    const std::vector<std::size_t> order = node_order(nodes);
    for (std::size_t i = 1; i < nodes.size(); ++i) {
        if (nodes[order[i]] == nodes[order[i - 1]]) {
            throw DomainError("the nodes must be distinct, and " + brief_text(nodes[order[i]]) +
                              " comes twice");
        }
    }
    return nodes;
}

/// What the weights need to know of one node.
template <class Field>
struct NodeData {
    Field node;
    Field lambda;
    /// The first coefficients of g.
    std::vector<Field> g;
};

template <class Field>
NodeData<Field> from_differences(const std::vector<Field>& nodes, std::size_t i, int k) {
    checkpoint();
    NodeData<Field> data{nodes[i], 1, std::vector<Field>(k + 1)};
    data.g[0] = 1;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        if (j == i) continue;
        const Field reciprocal = Field(1) / (nodes[i] - nodes[j]);
        data.lambda *= reciprocal;
        for (int m = k; m > 0; --m) data.g[m] += reciprocal * data.g[m - 1];
    }
    return data;
}

/// The same from omega, which makes it a function of this one node.
NodeData<Expr> from_polynomial(const PolynomialOver<Expr>& omega, const Expr& node, int k) {
    const std::vector<Expr> series = taylor_coefficients(omega.coefficients(), node, k + 2);
    NodeData<Expr> data{node, rationalized(1 / series[1]), {1}};
    for (int m = 1; m <= k; ++m) data.g.push_back(series[m + 1] * data.lambda);
    return data;
}

/// The weight of y in the stencil at x; `y` is null for x itself.
template <class Field>
Field matrix_entry(const NodeData<Field>& x, const NodeData<Field>* y) {
    const int k = static_cast<int>(x.g.size()) - 1;
    Field weight;
    if (y == nullptr) {
        weight = x.g[k];
    } else {
        for (int m = 0; m < k; ++m) weight = (x.g[m] - weight) / (x.node - y->node);
        weight = weight * y->lambda / x.lambda;
    }
    for (int m = 2; m <= k; ++m) weight *= Field(m);
    return weight;
}

/// Whether the nodes hold many values such as exp(1/10), whose products have a term for each
/// subset.
bool have_many_function_values(const std::vector<Expr>& nodes) {
    constexpr std::size_t most_for_exact_arithmetic = 4;
    std::set<Variable> atoms;
    for (const Expr& node : nodes) {
        for (const Variable& atom : to_function(node).variables()) {
            if (quantity(atom).algebraic_degree() == 0) atoms.insert(atom);
        }
    }
    return atoms.size() > most_for_exact_arithmetic && all_constant(nodes);
}

/// Whether the nodes are fractions so long that the gcd in each entry costs more than its digits.
bool are_long_fractions(const std::vector<Expr>& nodes) {
    constexpr long most_bits = 1'500;
    // Short ones, as on an even grid, also give many exact ties, which balls cannot round.
    constexpr long most_bits_each = 32;
    long bits = 0;
    for (const Rational& x : as_rationals(nodes).value_or(std::vector<Rational>()))
        bits += bit_length(x.numerator()) + bit_length(x.denominator());
    return bits > std::max(most_bits, most_bits_each * std::ssize(nodes));
}

/// The data of nodes whose exact weights are costly: in balls for all at once, and exactly for one
/// at a time.
class LazyNodes {
  public:
    LazyNodes(const std::vector<Expr>& nodes, int k)
        : nodes_(nodes),
          k_(k),
          factors_(nodes),
          has_short_omega_(!as_rationals(nodes) && !have_many_function_values(nodes) &&
                           factors_.is_complete()),
          exact_(nodes.size()),
          balls_([this](long precision) { return in_balls(precision); }) {}

    const NodeData<Ball>& enclosed(std::size_t i, long precision) const {
        return balls_.at(precision)[i];
    }
    const NodeData<Expr>& exact(std::size_t i) const {
        return exact_[i].get([&] {
            return has_short_omega_ ? from_polynomial(omega(), nodes_[i], k_)
                                    : from_differences(nodes_, i, k_);
        });
    }
    /// Whether `exact` is cheap, and holds no root.
    bool is_plain(std::size_t i) const {
        return as_rational(nodes_[i]) != nullptr && has_short_omega_;
    }

    /// The nodes whose own weight is plainly zero, which a ball could never show: the centre of
    /// symmetric nodes, and others such as the inner Lobatto nodes, for which one division shows
    /// it at all the zeros of a factor.
    std::vector<bool> zero_diagonal() const {
        std::vector<bool> is_zero(nodes_.size());
        const std::vector<std::size_t> order = node_order(nodes_);
        const std::size_t centre = order[order.size() / 2];
        const auto are_mirrored = [&](std::size_t i, std::size_t j) {
            return same_form(nodes_[i] + nodes_[j], 2 * nodes_[centre]);
        };
        is_zero[centre] =
            k_ % 2 == 1 && std::equal(order.begin(), order.end(), order.rbegin(), are_mirrored);
        if (!has_short_omega_) return is_zero;
        PolynomialOver<Expr> top = omega();
        for (int m = 0; m <= k_; ++m) top = top.derivative();
        for (const NodeFactors::Conjugates& set : factors_.conjugates()) {
            if (!(top % set.factor).is_zero()) continue;
            for (const std::size_t place : set.places) is_zero[place] = true;
        }
        return is_zero;
    }

  private:
    const PolynomialOver<Expr>& omega() const {
        return omega_.get([&] { return factors_.product(); });
    }

    std::vector<NodeData<Ball>> in_balls(long precision) const {
        // Neighbours may lie within 1/n^2 of each other, and n roundings add up.
        const long working = precision + 3 * bit_length(Integer(nodes_.size())) + k_;
        const std::vector<Ball> nodes =
            parallel_map(nodes_.size(), [&](std::size_t i) { return enclose(nodes_[i], working); });
        return parallel_map(nodes.size(),
                            [&](std::size_t i) { return from_differences(nodes, i, k_); });
    }

    std::vector<Expr> nodes_;
    int k_;
    NodeFactors factors_;
    /// Whether the node polynomial gives shorter exact forms than the differences do.
    bool has_short_omega_;
    Lazy<PolynomialOver<Expr>> omega_;
    std::vector<Lazy<NodeData<Expr>>> exact_;
    PrecisionCache<std::vector<NodeData<Ball>>> balls_;
};

/// The exact data of all the nodes. Square roots cancel in omega, so it gives shorter forms than
/// their differences do; differences of symbols stay factored.
std::vector<NodeData<Expr>> exact_data(const std::vector<Expr>& nodes, int k) {
    const bool by_differences = as_rationals(nodes) || !all_constant(nodes);
    if (!all_constant(nodes)) check_general_nodes(nodes);
    const auto omega = by_differences ? PolynomialOver<Expr>() : NodeFactors(nodes).product();
    return parallel_map(nodes.size(), [&](std::size_t i) {
        return by_differences ? from_differences(nodes, i, k) : from_polynomial(omega, nodes[i], k);
    });
}

std::vector<std::vector<Expr>> lazy_matrix(const std::vector<Expr>& nodes, int k) {
    const auto data = std::make_shared<const LazyNodes>(nodes, k);
    const std::vector<bool> is_zero = data->zero_diagonal();
    const auto laziness =
        as_rationals(nodes) ? Quantity::Laziness::sum : Quantity::Laziness::function_of_root;
    return parallel_map(nodes.size(), [&](std::size_t i) {
        const std::string row = "derivative " + std::to_string(k) + " at " + node_label(nodes[i]);
        std::vector<Expr> entries(nodes.size());
        for (std::size_t j = 0; j < nodes.size(); ++j) {
            if (i == j && is_zero[i]) continue;
            const auto exact = [data, i, j] {
                return matrix_entry(data->exact(i), i == j ? nullptr : &data->exact(j));
            };
            const auto enclosed = [data, i, j](long precision) {
                return matrix_entry(data->enclosed(i, precision),
                                    i == j ? nullptr : &data->enclosed(j, precision));
            };
            entries[j] = data->is_plain(i) && data->is_plain(j)
                             ? exact()
                             : lazy_in_roots(row + ", weight " + std::to_string(j), enclosed, exact,
                                             laziness);
        }
        return entries;
    });
}

}  // namespace

Rule stencil(const std::vector<Expr>& nodes, int derivative, const Expr& at) {
    require_enough_nodes(nodes.size(), derivative);
    return interpolatory_rule(nodes, PointDerivative{derivative, at});
}

Rule stencil_with_weights(const std::vector<Expr>& nodes, const std::vector<Expr>& weights,
                          int derivative, const Expr& at) {
    return given_rule(nodes, weights, PointDerivative{derivative, at});
}

Rule bdf(int k) {
    if (k < 1) throw InputError("bdf needs at least 1 step, not " + std::to_string(k));
    limits::rational_nodes.check(k + 1.0);
    std::vector<Expr> nodes;
    for (int node = -k; node <= 0; ++node) nodes.emplace_back(node);
    return RuleForm::wrap(interpolatory_form(nodes, PointDerivative{1, 0}),
                          [k] { return PrintTree::call("bdf", {PrintTree::number(k)}); });
}

std::vector<std::vector<Expr>> differentiation_matrix(const std::vector<Expr>& nodes,
                                                      int derivative) {
    require_enough_nodes(nodes.size(), derivative);
    const std::vector<Expr> distinct = distinct_nodes(nodes);
    const std::size_t n = nodes.size();
    if (derivative == 0) {
        std::vector<std::vector<Expr>> identity(n, std::vector<Expr>(n));
        for (std::size_t i = 0; i < n; ++i) identity[i][i] = 1;
        return identity;
    }
    if (have_many_roots(distinct) || have_many_function_values(distinct) ||
        are_long_fractions(distinct))
        return lazy_matrix(distinct, derivative);
    const std::vector<NodeData<Expr>> data = exact_data(distinct, derivative);
    return parallel_map(n, [&](std::size_t i) {
        std::vector<Expr> row;
        for (std::size_t j = 0; j < n; ++j) {
            checkpoint();
            row.push_back(rationalized(matrix_entry(data[i], i == j ? nullptr : &data[j])));
        }
        return row;
    });
}

std::vector<Expr> barycentric_weights(const std::vector<Expr>& nodes) {
    const std::vector<Expr> distinct = distinct_nodes(nodes);
    std::vector<Expr> weights;
    if (!have_many_roots(distinct) && !have_many_function_values(distinct)) {
        for (const NodeData<Expr>& data : exact_data(distinct, 0)) weights.push_back(data.lambda);
        return weights;
    }
    const auto data = std::make_shared<const LazyNodes>(distinct, 0);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const auto exact = [data, i] { return data->exact(i).lambda; };
        const auto enclosed = [data, i](long precision) {
            return data->enclosed(i, precision).lambda;
        };
        const std::string label = "barycentric weight at " + node_label(distinct[i]);
        weights.push_back(data->is_plain(i) ? exact() : lazy_in_roots(label, enclosed, exact));
    }
    return weights;
}

}  // namespace exquad
