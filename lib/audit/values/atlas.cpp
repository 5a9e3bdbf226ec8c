#include "audit/values/atlas.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <numbers>
#include <utility>

#include "audit/attempt.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/families.hpp"

namespace exquad::auditing {
namespace {

using Form = Series::Form;
using Nodes = Model::Nodes;
using Polynomials = Classical::Kind;

/// The standard atlas has the rules of the commonest weights up to this size.
constexpr int usual_points = 64;
/// The same for other parameters of Jacobi and Laguerre weights, and for rules on cosines.
constexpr int unusual_points = 24;
/// Beyond this, a rule on equal steps is of no use.
constexpr int equal_step_points = 12;
constexpr int largest_jacobi_parameter = 4;

double density_exponent(Polynomials kind, double x) {
    return kind == Polynomials::laguerre ? x : kind == Polynomials::hermite ? x * x : x * x / 2;
}

/// The weights of the interpolatory rule for weight 1, from a Gauss rule on Lagrange's polynomials.
std::vector<RoughPoint> interpolatory_points(const Model& model) {
    std::vector<RoughPoint> points;
    for (long k = 0; k < model.points; ++k) points.push_back({model.node(k)});
    const Recurrence<double> legendre =
        Classical().recurrence(static_cast<int>(model.points / 2 + 1));
    for (const double x : rough_zeros(legendre)) {
        const double weight = 2 * rough_weight(legendre, x);
        for (RoughPoint& point : points) {
            double term = weight;
            for (const RoughPoint& other : points) {
                if (&other != &point) term *= (x - other.node) / (point.node - other.node);
            }
            point.weight += term;
        }
    }
    return points;
}

void add_series(AtlasRule& rule, const std::vector<RoughPoint>& points) {
    const auto add = [&](Form form, const auto& value) {
        Series& series = rule.series.emplace_back(Series{&rule, form, {}});
        for (const RoughPoint& point : points) {
            constexpr double noise = 1e-14;
            const double x = value(point);
            series.values.push_back(series.is_nodes() && std::abs(x) < noise ? 0 : x);
        }
        double last = 0;
        for (std::size_t i = series.first_distinct(); i < points.size(); ++i) {
            const double x = std::abs(series.values[i]);
            const bool is_new = std::abs(std::exchange(last, x) - x) > 1e-12 * x;
            series.distinct += is_new && std::isnormal(x) && evidence_in(x) > 1 ? 1 : 0;
        }
    };
    const Polynomials kind = rule.model.weight.kind();
    double mass = 0;
    for (const RoughPoint& point : points) mass += point.weight;
    add(Form::nodes, [](RoughPoint p) { return p.node; });
    add(Form::weights, [](RoughPoint p) { return p.weight; });
    if (std::abs(std::remainder(std::log2(mass), 1)) > 1e-9) {
        add(Form::weights_that_sum_to_one, [&](RoughPoint p) { return p.weight / mass; });
    }
    if (kind == Polynomials::jacobi) {
        return add(Form::nodes_on_unit_interval, [](RoughPoint p) { return (1 + p.node) / 2; });
    }
    if (kind == Polynomials::normal) {
        return add(Form::weights_of_plain_gaussian,
                   [](RoughPoint p) { return p.weight * std::sqrt(2 * std::numbers::pi); });
    }
    add(Form::weights_over_density,
        [&](RoughPoint p) { return p.weight * std::exp(density_exponent(kind, p.node)); });
}

/// Makes a rule once for the whole program. It is null if it does not exist.
const AtlasRule* atlas_rule(const Model& model, const AtlasRule* embedded = nullptr) {
    using Key = std::tuple<std::string, bool, long, bool, Polynomials, double, double>;
    static std::mutex mutex;
    static std::map<Key, Lazy<std::unique_ptr<AtlasRule>>> rules;
    const Classical p = model.weight.polynomials.value_or(Classical());
    std::unique_lock lock(mutex);
    auto& slot = rules[{model.family.name, model.is_mirrored, model.points,
                        model.weight.is_logarithm(), p.kind, p.a, p.b}];
    lock.unlock();
    const auto make = [&] {
        auto rule = std::make_unique<AtlasRule>();
        rule->model = model;
        rule->embedded = embedded;
        const bool is_plain = model.nodes == Nodes::equal_steps || model.nodes == Nodes::cosines;
        rule->has_common_nodes = is_plain || (std::abs(p.a) == 0.5 && std::abs(p.b) == 0.5);
        const auto points = is_plain ? interpolatory_points(model) : attempt(model.rough);
        if (!points) return std::unique_ptr<AtlasRule>();
        add_series(*rule, *points);
        return rule;
    };
    return slot.get(make).get();
}

const AtlasRule* extended(const AtlasRule& rule, int added) {
    const Model& inner = rule.model;
    Model model{{"Gauss-Patterson"},
                Nodes::patterson,
                false,
                inner.weight,
                inner.points + added,
                1,
                nullptr};
    model.build = [inner, added, standard = std::make_shared<Lazy<Rule>>()](const Measure& on) {
        const auto build = [&] { return extend(inner.build(on), added); };
        return on == inner.weight.measure ? standard->get(build) : build();
    };
    model.rough = [build = model.build, own = inner.weight.measure] {
        return rough_points(build(own).points());
    };
    return atlas_rule(model, &rule);
}

WeightGuess jacobi_guess(int a, int b) {
    return {jacobi(a, b), true,
            Classical{Polynomials::jacobi, static_cast<double>(a), static_cast<double>(b)}};
}

std::vector<const AtlasRule*> standard_rules() {
    std::vector<std::pair<WeightGuess, int>> weights{{WeightGuess(), usual_points}};
    for (const WeightGuess& weight : common_weights()) {
        weights.emplace_back(weight, weight.is_movable ? unusual_points : usual_points);
    }
    for (int a = 0; a <= largest_jacobi_parameter; ++a) {
        for (int b = a == 0 ? 1 : 0; b <= largest_jacobi_parameter; ++b) {
            // Rules on simplices are products of those with small parameters.
            weights.emplace_back(jacobi_guess(a, b), a + b <= 2 ? usual_points : unusual_points);
        }
    }
    weights.emplace_back(logarithm_guess(false), unusual_points);
    std::vector<const AtlasRule*> rules;
    for (const auto& [weight, most] : weights) {
        const bool is_unit = weight.measure.has_unit_weight();
        for (int n = 2; n <= most; ++n) {
            for (const Model& model : simple_models(n, weight, false)) {
                const int largest = model.nodes == Nodes::gauss         ? most
                                    : !is_unit                          ? 0
                                    : model.nodes == Nodes::with_ends   ? most
                                    : model.nodes == Nodes::cosines     ? unusual_points
                                    : model.nodes == Nodes::equal_steps ? equal_step_points
                                                                        : 0;
                if (n > largest || (model.nodes == Nodes::equal_steps && !model.is_symmetric))
                    continue;
                rules.push_back(atlas_rule(model));
                // These have too few nodes to be found first and extended later.
                if (model.nodes == Nodes::gauss && n <= 3) {
                    rules.push_back(usual_extension(*rules.back()));
                }
            }
        }
    }
    std::erase(rules, nullptr);
    return rules;
}

}  // namespace

int Series::first_distinct() const {
    const bool is_mirrored = rule->model.is_symmetric && form != Form::nodes_on_unit_interval;
    return is_mirrored ? static_cast<int>(values.size() / 2) : 0;
}

Expr Series::exact_value(std::size_t index) const {
    const Model& model = rule->model;
    const Point& point =
        rule->exact_points.get([&] { return model.build(model.weight.measure).points(); })[index];
    switch (form) {
        case Form::nodes:
            return point.node;
        case Form::nodes_on_unit_interval:
            return (1 + point.node) / 2;
        case Form::weights:
            return point.weight;
        case Form::weights_that_sum_to_one:
            return point.weight / model.weight.measure.moment(0);
        case Form::weights_of_plain_gaussian:
            return point.weight * sqrt(2 * pi());
        default:
            const bool is_laguerre = model.weight.polynomials->kind == Polynomials::laguerre;
            return point.weight * exp(is_laguerre ? point.node : point.node * point.node);
    }
}

bool AtlasRule::contains(const AtlasRule* other) const {
    return this == other || (embedded != nullptr && embedded->contains(other));
}

float evidence_in(double x) {
    constexpr double largest_denominator = 1e4;
    constexpr float all_digits = 12;
    double older = 0;
    double denominator = 1;
    // The denominators of the continued fraction.
    for (double rest = x - std::floor(x); denominator <= largest_denominator;) {
        if (std::abs(x * denominator - std::round(x * denominator)) < 1e-11 * x * denominator) {
            return static_cast<float>(2 * std::log10(denominator));
        }
        const double quotient = std::floor(1 / rest);
        rest = 1 / rest - quotient;
        older = std::exchange(denominator, quotient * denominator + older);
    }
    return all_digits;
}

std::pair<double, int> split_binary(double x) {
    int exponent = 0;
    const double mantissa = std::frexp(std::abs(x), &exponent);
    return {mantissa, exponent};
}

Atlas::Atlas(std::vector<const AtlasRule*> rules) : rules_(std::move(rules)) {
    for (const AtlasRule* rule : rules_) {
        for (const Series& series : rule->series) {
            const int n = static_cast<int>(series.values.size());
            for (int index = series.first_distinct(); index < n; ++index) {
                const double x = std::abs(series.values[index]);
                const float evidence = std::isnormal(x) ? evidence_in(x) : 0;
                const auto [mantissa, exponent] = split_binary(x);
                if (evidence > 1)
                    entries_.push_back({mantissa, &series, index, exponent, evidence});
            }
        }
    }
    std::stable_sort(entries_.begin(), entries_.end(),
                     [](const Entry& a, const Entry& b) { return a.mantissa < b.mantissa; });
}

const Atlas& Atlas::standard() {
    static const Atlas atlas(standard_rules());
    return atlas;
}

std::span<const Atlas::Entry> Atlas::near(double mantissa, double reach) const {
    const auto first = std::partition_point(
        entries_.begin(), entries_.end(),
        [&](const Entry& entry) { return entry.mantissa < mantissa * (1 - reach); });
    const auto end = std::find_if(first, entries_.end(), [&](const Entry& entry) {
        return entry.mantissa > mantissa * (1 + reach);
    });
    return std::span(entries_).subspan(first - entries_.begin(), end - first);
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

std::vector<const AtlasRule*> larger_siblings(const AtlasRule& rule, long rows) {
    // The rough weights on cosines take time as the cube of their number.
    constexpr long most_points = 513;
    const Model& known = rule.model;
    std::vector<const AtlasRule*> rules;
    for (const long n : {rows, 2 * rows - 1, 2 * rows, 2 * rows + 1}) {
        if (known.is_extension() || n <= known.points ||
            n > std::min(2 * known.points + 2, most_points) || (n > rows && !known.is_symmetric))
            continue;
        for (const Model& model : simple_models(n, known.weight, false)) {
            if (model.family.name == known.family.name && model.is_mirrored == known.is_mirrored)
                rules.push_back(atlas_rule(model));
        }
    }
    return rules;
}

const AtlasRule* usual_extension(const AtlasRule& rule) {
    constexpr long largest_extended_rule = 127;
    const Model& inner = rule.model;
    const Polynomials kind = inner.weight.kind();
    if (kind == Polynomials::hermite || kind == Polynomials::normal) {
        // Genz and Keister (1996) nest the rules of 3, 9, 19 and 35 points.
        if (inner.nodes == Nodes::gauss ? inner.points != 3 : inner.points > 19) return nullptr;
        return extended(rule, inner.points == 3 ? 6 : inner.points == 9 ? 10 : 16);
    }
    if (!inner.weight.measure.has_unit_weight() || inner.points > largest_extended_rule)
        return nullptr;
    const long n = 2 * inner.points + 1;
    // QUADPACK's routine without subdivision has the nested rules of 10, 21, 43 and 87 points.
    if ((inner.nodes == Nodes::kronrod && n == 43) || (inner.nodes == Nodes::patterson && n == 87))
        return extended(rule, static_cast<int>(inner.points + 1));
    // The Kronrod rule of 7 points is also Patterson's.
    const bool is_nested =
        inner.nodes == Nodes::patterson || (inner.nodes == Nodes::kronrod && inner.points == 7);
    if (inner.nodes != Nodes::gauss && !is_nested) return nullptr;
    for (const Model& model : simple_models(n, inner.weight, false)) {
        if (model.nodes == (is_nested ? Nodes::patterson : Nodes::kronrod))
            return atlas_rule(model, &rule);
    }
    return nullptr;
}

}  // namespace exquad::auditing
