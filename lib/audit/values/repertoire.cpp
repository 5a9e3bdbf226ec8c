#include "audit/values/repertoire.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/recognise/special_models.hpp"

namespace exquad::auditing {
namespace {

using Nodes = Model::Nodes;
using Polynomials = Classical::Kind;

/// The standard atlas has the rules of the commonest weights up to this size.
constexpr int usual_points = 64;
/// The same for other parameters of Jacobi and Laguerre weights, and for rules on cosines.
constexpr int unusual_points = 24;
constexpr int rare_points = 16;
/// Beyond this, a rule on equal steps is of no use.
constexpr int equal_step_points = 12;
constexpr int largest_jacobi_parameter = 4;

const AtlasRule* extended(const AtlasRule& rule, int added) {
    return atlas_rule(extended_model(rule.model, added), &rule);
}

/// Genz and Keister (1996) nest the Hermite rules of 3, 9 and 19 points, and end with one of 35,
/// 37, 41 or 43. Sparse grids also take the steps between, of 7, 17, 31 and 33 points.
std::vector<const AtlasRule*> genz_keister(const AtlasRule& rule) {
    const auto without = [&](const std::vector<long>& pairs) {
        return atlas_rule(thinned_model(rule.model, pairs), rule.embedded);
    };
    switch (rule.model.is_extension() || rule.model.points == 3 ? rule.model.points : 0) {
        case 3:
            return {extended(rule, 6)};
        case 9:
            return {extended(rule, 10), without({3})};
        case 19:
            return {extended(rule, 16), extended(rule, 18), extended(rule, 22), extended(rule, 24),
                    without({6})};
        case 35:
            return {without({11, 13}), without({11})};
        default:
            return {};
    }
}

WeightGuess jacobi_guess(double a, double b) {
    return {jacobi(Rational::from_double(a), Rational::from_double(b)), true,
            Classical{Polynomials::jacobi, a, b}};
}

WeightGuess laguerre_guess(double a) {
    return {laguerre(Rational::from_double(a)), false, Classical{Polynomials::laguerre, a}};
}

/// Adds the rules for a weight that are wanted, up to a size.
template <class Test>
void add_rules(const WeightGuess& weight, int most_points, const Test& is_wanted,
               std::vector<const AtlasRule*>& rules) {
    for (int n = 2; n <= most_points; ++n) {
        for (const Model& model : simple_models(n, weight, false)) {
            if (is_wanted(model)) rules.push_back(atlas_rule(model));
        }
    }
}

bool is_gauss_model(const Model& model) { return model.nodes == Nodes::gauss; }

bool is_usual_for_weight_one(const Model& model) {
    if (model.nodes == Nodes::equal_steps)
        return model.is_symmetric && model.points <= equal_step_points;
    return model.nodes == Nodes::cosines ? model.points <= unusual_points
                                         : model.nodes <= Nodes::with_ends;
}

std::vector<const AtlasRule*> standard_rules() {
    std::vector<const AtlasRule*> rules;
    add_rules({}, usual_points, is_usual_for_weight_one, rules);
    for (const WeightGuess& weight : common_weights())
        add_rules(weight, weight.is_movable ? unusual_points : usual_points, is_gauss_model, rules);
    for (int a = 0; a <= largest_jacobi_parameter; ++a) {
        for (int b = a == 0 ? 1 : 0; b <= largest_jacobi_parameter; ++b) {
            // Rules on simplices are products of those with small parameters.
            add_rules(jacobi_guess(a, b), a + b <= 2 ? usual_points : unusual_points,
                      is_gauss_model, rules);
        }
    }
    add_rules(logarithm_guess(false), unusual_points, is_gauss_model, rules);
    // These have too few nodes to be found first and extended later.
    for (std::size_t i = 0, count = rules.size(); i < count; ++i) {
        if (rules[i] != nullptr && is_gauss_model(rules[i]->model) && rules[i]->model.points <= 3)
            for (const AtlasRule* rule : nested_with(*rules[i])) rules.push_back(rule);
    }
    std::erase(rules, nullptr);
    return rules;
}

/// Nodes that solve a quadratic are also in rules on elements, and elsewhere.
bool has_rare_nodes(const Model& model) {
    const long ends = model.nodes == Nodes::gauss ? 0 : model.has_both_ends ? 2 : 1;
    return model.points - ends > (model.is_symmetric ? 3 : 2);
}

bool is_rare_gauss_rule(const Model& model) {
    return is_gauss_model(model) && has_rare_nodes(model);
}

/// Radau's rule for 1 - t, with the end -1, is left out: it is Lobatto's without the other end.
bool is_rare_rule_with_ends(const Model& model) {
    const auto [kind, a, b] = *model.weight.polynomials;
    return model.nodes == Nodes::with_ends && has_rare_nodes(model) &&
           (model.has_both_ends || a - b != (model.is_mirrored ? -1 : 1));
}

std::vector<const AtlasRule*> rare_rules() {
    std::vector<const AtlasRule*> rules;
    constexpr double parameters[] = {-0.5, 0, 0.5, 1, 1.5, 2};
    for (const double a : parameters) {
        if (a != 0) add_rules(laguerre_guess(a), unusual_points, is_rare_gauss_rule, rules);
        for (const double b : parameters) {
            const bool is_whole = a == std::floor(a) && b == std::floor(b);
            // The rules of the third and fourth kinds have the nodes of half of one of the second.
            const bool is_chebyshev = std::abs(a) == 0.5 && std::abs(b) == 0.5;
            if (!is_whole && !is_chebyshev)
                add_rules(jacobi_guess(a, b), rare_points, is_rare_gauss_rule, rules);
            if (is_whole && a + b > 0 && a + b <= 2)
                add_rules(jacobi_guess(a, b), rare_points, is_rare_rule_with_ends, rules);
        }
    }
    for (const Model& model : half_range_hermite_models(rare_points))
        rules.push_back(atlas_rule(model));
    for (const Model& model : equal_weight_models()) rules.push_back(atlas_rule(model));
    // Gander and Gautschi (2000) extend lobatto(4) to 7 points and to 13.
    for (const Model& model : simple_models(4, {}, false)) {
        if (model.nodes != Nodes::with_ends || !model.has_both_ends) continue;
        rules.push_back(extended(*atlas_rule(model), 3));
        rules.push_back(extended(*rules.back(), 6));
    }
    std::erase(rules, nullptr);
    return rules;
}

}  // namespace

const Atlas& standard_atlas() {
    static const Atlas atlas(standard_rules());
    return atlas;
}

const Atlas& rare_atlas() {
    static const Lazy<Atlas> atlas;
    return atlas.get([] { return Atlas(rare_rules()); });
}

std::vector<const AtlasRule*> large_rules_through(const std::vector<double>& nodes) {
    constexpr double reach = 1e-7;
    constexpr std::size_t samples = 5;
    static const std::vector<WeightGuess> weights = [] {
        std::vector<WeightGuess> all = common_weights();
        std::erase_if(all, [](const WeightGuess& weight) { return weight.is_movable; });
        all.emplace_back();
        return all;
    }();
    const auto has_most = [&](const Recurrence<double>& recurrence, double slope, double offset) {
        // Numbers that crowd at an end or at zero all meet the same node.
        std::set<long> found;
        for (std::size_t i = 0; i < samples && i <= found.size() + 2; ++i) {
            const double x = slope * nodes[(2 * i + 1) * nodes.size() / (2 * samples)] + offset;
            const double step = reach * std::max(std::abs(x), 1e-3);
            const long below = zeros_below(recurrence, x - step);
            if (zeros_below(recurrence, x + step) > below) found.insert(below);
        }
        return 2 * found.size() > samples;
    };
    // Most nodes of a large rule on an infinite range lie outside [-1, 1].
    const long rows = std::ssize(nodes);
    const bool is_bounded =
        2 * std::count_if(nodes.begin(), nodes.end(), [](double x) { return std::abs(x) <= 1; }) >
        rows;
    std::vector<const AtlasRule*> rules;
    for (const long n : {rows, 2 * rows - 1, 2 * rows, 2 * rows + 1}) {
        for (const WeightGuess& weight : weights) {
            if (n <= usual_points || weight.is_movable != is_bounded) continue;
            for (const Model& model : simple_models(n, weight, false)) {
                if (!model.recurrence || (model.nodes != Nodes::gauss && !weight.is_movable))
                    continue;
                const Recurrence<double> recurrence = model.recurrence();
                if (has_most(recurrence, 1, 0) ||
                    (weight.is_movable && has_most(recurrence, 2, -1))) {
                    rules.push_back(atlas_rule(model));
                }
            }
        }
    }
    std::erase(rules, nullptr);
    return rules;
}

const AtlasRule* sibling_of(const AtlasRule& rule, long points) {
    const Model& known = rule.model;
    for (const Model& model : simple_models(points, known.weight, false)) {
        if (model.family.name == known.family.name && model.is_mirrored == known.is_mirrored)
            return atlas_rule(model);
    }
    return nullptr;
}

std::vector<const AtlasRule*> larger_siblings(const AtlasRule& rule, long rows) {
    // The rough weights on cosines take time as the cube of their number.
    constexpr long most_points = 513;
    const Model& known = rule.model;
    std::vector<const AtlasRule*> rules;
    for (const long n : {rows, 2 * rows - 1, 2 * rows, 2 * rows + 1}) {
        if (known.is_extension() || n <= known.points ||
            n > std::min(2 * known.points + 2, most_points) || (n > rows && !known.is_symmetric))
            continue;
        rules.push_back(sibling_of(rule, n));
    }
    return rules;
}

std::vector<const AtlasRule*> nested_with(const AtlasRule& rule) {
    constexpr long largest_extended_rule = 255;
    const Model& inner = rule.model;
    const Polynomials kind = inner.weight.kind();
    if (kind == Polynomials::hermite || kind == Polynomials::normal) return genz_keister(rule);
    if (!inner.weight.measure.has_unit_weight() || inner.points > largest_extended_rule) return {};
    const long n = 2 * inner.points + 1;
    // QUADPACK's routine without subdivision has the nested rules of 10, 21, 43 and 87 points,
    // and some codes go on to 175.
    if (inner.nodes == Nodes::kronrod ? n == 43
                                      : inner.nodes == Nodes::patterson && (n == 87 || n == 175))
        return {extended(rule, static_cast<int>(inner.points + 1))};
    // The Kronrod rule of 7 points is also Patterson's.
    const bool is_nested =
        inner.nodes == Nodes::patterson || (inner.nodes == Nodes::kronrod && inner.points == 7);
    if (inner.nodes != Nodes::gauss && !is_nested) return {};
    for (const Model& model : simple_models(n, inner.weight, false)) {
        if (model.nodes == (is_nested ? Nodes::patterson : Nodes::kronrod))
            return {atlas_rule(model, &rule)};
    }
    return {};
}

}  // namespace exquad::auditing
