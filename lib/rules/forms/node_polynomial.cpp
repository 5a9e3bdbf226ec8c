#include "rules/forms/node_polynomial.hpp"

#include <set>

#include "algebra/newton_basis.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/fraction_weights.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The nodes that are shift + scale × a zero of one polynomial.
struct RootImages {
    std::shared_ptr<const RealRoots> roots;
    Expr shift;
    Expr scale;
    /// For each zero, the places of its mentions.
    std::vector<std::vector<std::size_t>> mentions;
};

/// Files the node under its polynomial and its map, if it is the image of one root.
bool add_image(const Expr& node, std::size_t place, std::vector<RootImages>& known) {
    std::vector<Variable> atoms = all_variables(node);
    std::erase_if(atoms, [](const Variable& atom) { return !quantity(atom).is_root(); });
    if (atoms.size() != 1) return false;
    const std::optional<PolynomialOver<Expr>> map = as_polynomial(node, atoms.front());
    if (!map || map->degree() != 1) return false;
    const Root& root = *atoms.front().as<Root>();
    auto images = std::find_if(known.begin(), known.end(), [&](const RootImages& other) {
        return same_form(other.shift, (*map)[0]) && same_form(other.scale, (*map)[1]) &&
               (other.roots == root.roots() || other.roots->polynomial() == root.polynomial());
    });
    if (images == known.end()) {
        images = known.insert(images, {root.roots(), (*map)[0], (*map)[1], {}});
        images->mentions.resize(root.polynomial().degree());
    }
    images->mentions[root.index()].push_back(place);
    return true;
}

PolynomialOver<Expr> monic_factor(const RootImages& images) {
    const PolynomialOver<Expr> moved = images.roots->polynomial().over<Expr>().substituted(
        -images.shift / images.scale, 1 / images.scale);
    return moved * (1 / moved.leading());
}

}  // namespace

NodeFactors::NodeFactors(const std::vector<Expr>& nodes) {
    std::vector<RootImages> all_images;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        checkpoint();
        if (!add_image(nodes[i], i, all_images)) others_.push_back(nodes[i]);
    }
    for (RootImages& images : all_images) {
        const auto is_missing = [](const std::vector<std::size_t>& zero) { return zero.empty(); };
        while (std::none_of(images.mentions.begin(), images.mentions.end(), is_missing)) {
            conjugates_.push_back({monic_factor(images), {}});
            for (std::vector<std::size_t>& zero : images.mentions) {
                conjugates_.back().places.push_back(zero.back());
                zero.pop_back();
            }
        }
        for (const std::vector<std::size_t>& zero : images.mentions) {
            for (const std::size_t place : zero) others_.push_back(nodes[place]);
        }
    }
}

bool NodeFactors::is_complete() const {
    return std::all_of(others_.begin(), others_.end(), is_in_radicals);
}

PolynomialOver<Expr> NodeFactors::product() const {
    std::vector<Rational> fractions;
    std::vector<Expr> rest;
    std::vector<Variable> variables;
    for (const Expr& node : others_) {
        if (const Rational* fraction = as_rational(node)) {
            fractions.push_back(*fraction);
        } else {
            rest.push_back(node);
            variables = merge_variables(variables, to_function(node).variables());
        }
    }
    limits::node_symbols.check(variables.size());
    // Nodes with the same square root meet side by side, where it cancels.
    std::stable_sort(rest.begin(), rest.end(), [](const Expr& a, const Expr& b) {
        return to_function(a).variables() < to_function(b).variables();
    });
    const IntegerPolynomial whole = integer_node_polynomial(fractions);
    PolynomialOver<Expr> product = whole.over<Expr>() * Rational(1, whole.leading());
    for (const Conjugates& set : conjugates_) product = product * set.factor;
    return product * node_polynomial(rest);
}

bool have_many_roots(const std::vector<Expr>& values) {
    constexpr std::size_t most_for_exact_arithmetic = 2;
    if (!all_constant(values)) return false;
    std::set<Variable> atoms;
    for (const Expr& value : values) {
        for (const Variable& atom : all_variables(value)) {
            if (quantity(atom).is_root() || quantity(atom).is_lazy()) atoms.insert(atom);
            if (atoms.size() > most_for_exact_arithmetic) return true;
        }
    }
    return false;
}

Expr rationalized(Expr x) {
    while (x.is_constant() && as_function(x) != nullptr && !as_function(x)->is_polynomial()) {
        const RationalFunction f = to_function(x);
        const MultiPolynomial& divisor = f.denominator().front().base;
        // The outermost square root goes first, since its square brings in those inside it.
        const Variable outermost = *std::max_element(
            divisor.variables().begin(), divisor.variables().end(),
            [](const Variable& a, const Variable& b) {
                return all_variables(make_expr(a)).size() < all_variables(make_expr(b)).size();
            });
        if (quantity(outermost).relation_degree() != 2 || quantity(outermost).is_root()) break;
        const PolynomialOver<MultiPolynomial> linear = divisor.in_powers_of(outermost);
        const Expr conjugate = make_expr(linear[0] - linear[1] * MultiPolynomial(outermost));
        if (linear.degree() != 1 || conjugate == 0) break;
        const Expr below = make_expr(divisor);
        const Expr simpler = x * below * conjugate / (below * conjugate);
        if (same_form(simpler, x)) break;
        x = simpler;
    }
    return x;
}

}  // namespace exquad
