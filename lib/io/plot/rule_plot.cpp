#include <algorithm>
#include <functional>

#include "exquad/io/plot.hpp"
#include "exquad/support/errors.hpp"
#include "io/plot/chart.hpp"
#include "rules/ball_points.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using namespace plot;

/// On a linear scale, weights this many orders below the largest would all look like zero.
constexpr double most_linear_decades = 3;
constexpr int last_marked_order = std::size(series_markers) - 1;

/// The vertical axis, and where on it zero and each weight lie.
struct Heights {
    Axis axis;
    double zero = 0;
    std::vector<double> of_weights = {};
};

Heights linear_heights(const std::vector<Decimal>& weights) {
    std::vector<Rational> values;
    values.reserve(weights.size());
    for (const Decimal& weight : weights) values.push_back(weight.to_rational());
    const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
    const LinearScale scale(std::min<Rational>(*least, 0), std::max<Rational>(*greatest, 0),
                            Rational(1, 16));
    Heights heights{scale.axis("weight", 9), scale(0)};
    for (const Rational& value : values) heights.of_weights.push_back(scale(value));
    return heights;
}

/// The decades run up and down from zero, which lies a gap away from the smallest of them.
Heights logarithmic_heights(const std::vector<Decimal>& weights, double least, double greatest) {
    const bool has_negative =
        std::any_of(weights.begin(), weights.end(), std::mem_fn(&Decimal::negative));
    const DecadeScale decades(least, greatest, has_negative ? 6 : 9);
    const double zero = has_negative ? 0.5 : 0.03;
    const auto height = [&](double logarithm, int side) {
        constexpr double gap = 0.06;
        return zero + side * (gap + (0.97 - zero - gap) * decades(logarithm));
    };
    Heights heights{
        {has_negative ? "weight (signed log scale)" : "weight (log scale)", {{zero, "0"}}}, zero};
    for (const long exponent : decades.exponents()) {
        heights.axis.ticks.push_back({height(exponent, 1), power_of_ten(exponent)});
        if (!has_negative) continue;
        heights.axis.ticks.push_back({height(exponent, -1), "−" + power_of_ten(exponent)});
    }
    for (const Decimal& weight : weights) {
        heights.of_weights.push_back(
            weight == Decimal() ? zero : height(logarithm(weight), weight.negative ? -1 : 1));
    }
    return heights;
}

Heights heights_of(const std::vector<Decimal>& weights) {
    std::vector<double> sizes;
    for (const Decimal& weight : weights) {
        if (weight != Decimal()) sizes.push_back(logarithm(weight));
    }
    const auto [least, greatest] = std::minmax_element(sizes.begin(), sizes.end());
    if (sizes.empty() || *greatest - *least <= most_linear_decades) return linear_heights(weights);
    return logarithmic_heights(weights, *least, *greatest);
}

/// The nodes, after the least and before the greatest of them and the finite ends of the interval.
std::vector<Expr> with_extent(std::vector<Expr> nodes, const Measure& measure) {
    nodes.insert(nodes.begin(), std::min(nodes.front(), measure.low().value_or(nodes.front())));
    nodes.push_back(std::max(nodes.back(), measure.high().value_or(nodes.back())));
    return nodes;
}

Text summary(const Rule& q, std::size_t points) {
    const Text count = std::to_string(points) + (points == 1 ? " point" : " points");
    try {
        if (q.degree() < 0) return count + ", not exact on constants";
        return count + ", degree " + std::to_string(q.degree()) + ", " + Text::italic("γ") +
               equals(q.gamma()) + ", condition" + equals(q.condition());
    } catch (const UndecidedError&) {
        return count + ", degree at least " + std::to_string(q.guaranteed_degree());
    }
}

Key derivative_key(int order) {
    const Text f = Text::italic("f");
    const Text name = order == 0   ? f
                      : order == 1 ? f + " ′"
                      : order == 2 ? f + " ″"
                                   : f + Text::raised(" (" + std::to_string(order) + ")");
    return {.label = "weight of " + name + (order == last_marked_order ? " or higher" : ""),
            .marker = series_markers[order]};
}

/// Colours tell signs, or else, in a rule that uses derivatives, their orders.
struct Styles {
    bool by_order;
    /// For each style, whether it was used.
    std::vector<bool> used = std::vector<bool>(std::size(series_markers));

    Marker of(const Point& point, const Decimal& weight) {
        const int style =
            by_order ? std::min(point.derivative, last_marked_order) : weight.negative;
        used[style] = true;
        return series_markers[style];
    }

    std::vector<Key> legend() const {
        std::vector<Key> keys;
        if (!by_order && used[1]) {
            if (used[0]) keys.push_back({.label = "positive weight", .marker = series_markers[0]});
            keys.push_back({.label = "negative weight", .marker = series_markers[1]});
        }
        for (int order = 0; by_order && order <= last_marked_order; ++order) {
            if (used[order]) keys.push_back(derivative_key(order));
        }
        return keys;
    }
};

/// Shades what lies beyond the ends of the interval, and says whether a node does.
bool shade_outside(Chart& chart, const Box& frame, const LinearScale& scale,
                   const std::vector<Expr>& extent, const Measure& measure) {
    const Expr low = measure.low().value_or(extent.front());
    const Expr high = measure.high().value_or(extent.back());
    if (low == extent.front() && high == extent.back()) return false;
    const std::vector<Rational> ends = approximations({extent.front(), low, high, extent.back()});
    const double left = frame.at(scale(ends[1]), 0).x;
    const double right = frame.at(scale(ends[2]), 0).x;
    if (measure.low())
        chart.box({frame.left, frame.top, left - frame.left, frame.height}, colours::band);
    if (measure.high())
        chart.box({right, frame.top, frame.right() - right, frame.height}, colours::band);
    return true;
}

}  // namespace

std::string plot_rule(const Rule& q, const std::string& label) {
    require_numbers(q);
    limits::plotted_points.check(1.0 * q.panels() * point_count(q.base()));
    const std::vector<Point> points = q.points();
    if (points.empty()) throw DomainError("the rule has no points to draw");
    const std::vector<Decimal> weights = to_decimals(q.weights(), 6);
    const std::vector<Expr> extent = with_extent(q.nodes(), q.measure());
    const std::vector<Rational> places = approximations(extent);
    const LinearScale scale(places.front(), places.back());
    const Axis horizontal = scale.axis("node " + Text::italic("t"), 11);
    const Heights heights = heights_of(weights);

    Chart chart("Weights of ", name_of(q, label), summary(q, points.size()));
    const Box frame = chart.frame(heights.axis, 340);
    const bool reaches_outside = shade_outside(chart, frame, scale, extent, q.measure());
    chart.grid(frame, horizontal, heights.axis);
    chart.line({frame.at(0, heights.zero), frame.at(1, heights.zero)}, {colours::grey});

    const double radius = std::clamp(260.0 / points.size(), 1.2, 4.0);
    Styles styles{q.uses_derivatives()};
    std::vector<std::pair<Spot, Marker>> tips;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double across = scale(places[i + 1]);
        auto& [tip, marker] = tips.emplace_back(frame.at(across, heights.of_weights[i]),
                                                styles.of(points[i], weights[i]));
        marker.radius = radius;
        chart.line({frame.at(across, heights.zero), tip},
                   {marker.colour, std::max(radius * radius / 10, 0.3)});
    }
    for (const auto& [tip, marker] : tips) chart.marker(tip, marker);
    chart.axes(frame, horizontal, heights.axis);

    std::vector<Key> legend = styles.legend();
    if (reaches_outside) legend.push_back({"outside the interval", colours::band});
    return chart.finish(legend);
}

}  // namespace exquad
