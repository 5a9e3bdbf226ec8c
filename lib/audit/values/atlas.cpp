#include "audit/values/atlas.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <numbers>
#include <numeric>
#include <utility>

#include "audit/attempt.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

using Form = Series::Form;
using Nodes = Model::Nodes;
using Polynomials = Classical::Kind;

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
    if (rule.model.weight.is_movable) {
        return add(Form::nodes_on_unit_interval, [](RoughPoint p) { return (1 + p.node) / 2; });
    }
    if (kind == Polynomials::normal) {
        return add(Form::weights_of_plain_gaussian,
                   [](RoughPoint p) { return p.weight * std::sqrt(2 * std::numbers::pi); });
    }
    add(Form::weights_over_density, [&](RoughPoint p) {
        return p.weight * std::exp(kind == Polynomials::laguerre ? p.node : p.node * p.node);
    });
}

std::size_t slice_of(double mantissa) {
    constexpr double slices = 1 << 15;
    return static_cast<std::size_t>(mantissa * slices);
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
            const bool is_laguerre = model.weight.kind() == Polynomials::laguerre;
            return point.weight * exp(is_laguerre ? point.node : point.node * point.node);
    }
}

const AtlasRule* atlas_rule(const Model& model, const AtlasRule* embedded) {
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
    if (entries_.empty()) return;
    starts_.resize(slice_of(1) + 2);
    for (const Entry& entry : entries_) ++starts_[slice_of(entry.mantissa) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
}

std::span<const Atlas::Entry> Atlas::near(double mantissa, double reach) const {
    if (entries_.empty()) return {};
    const std::size_t slice = slice_of(mantissa * (1 - reach));
    const auto first = std::partition_point(
        entries_.begin() + starts_[slice], entries_.begin() + starts_[slice + 1],
        [&](const Entry& entry) { return entry.mantissa < mantissa * (1 - reach); });
    const auto end = std::find_if(first, entries_.end(), [&](const Entry& entry) {
        return entry.mantissa > mantissa * (1 + reach);
    });
    return std::span(entries_).subspan(first - entries_.begin(), end - first);
}

}  // namespace exquad::auditing
