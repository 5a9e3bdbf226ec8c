// The integrand is evaluated at the exact midpoints of the nodes, since cancellation would magnify
// their radii. Cauchy's estimate on the nearest ellipse bounds what that shift can change.

#include <algorithm>
#include <map>
#include <utility>

#include "calculus/constants.hpp"
#include "calculus/panels/plan.hpp"
#include "numeric/balls/elementary.hpp"
#include "orthogonal/gauss_points.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Covers the rounding errors of an evaluation that cancels nothing, and of the powers and sums.
constexpr long rounding_bits = 24;
/// The nearest ellipse is 1/12 from [-1, 1], and the weights add up to 2.
constexpr long shift_factor_bits = 5;
/// The work is dealt out to this many sums on any number of threads, so that results never vary.
constexpr std::size_t partial_sums = 32;
constexpr std::size_t pairs_in_a_run = 8;

using HalfRule = std::vector<GaussPoint>;

/// Adds the terms of a panel's rule to the sums of all the powers.
class TermAdder {
  public:
    TermAdder(const PlannedPanel& plan, const Powers& powers, std::vector<Ball>& sums)
        : plan_(plan),
          panel_(plan.panel),
          powers_(powers),
          sums_(sums),
          bits_(plan.value_bits + rounding_bits),
          tolerance_(plan.near.size.scaled(-plan.bits)) {
        set_precision(bits_ + plan.position_bits);
    }

    void add_pair(const GaussPoint& point) {
        const Ball node = point.node.with_precision(plan_.bits + rounding_bits).midpoint();
        const Ball weight = point.weight.with_precision(bits_);
        add(node, weight);
        add(-node, weight);
    }

  private:
    struct Sample {
        Ball t;
        /// f times the derivative of t by the node.
        Ball value;
    };

    void set_precision(long precision) {
        precision_ = precision;
        center_ = Ball(powers_.center, precision);
        const Stretch& stretch = panel_.stretch();
        if (panel_.kind == Panel::Kind::linear) {
            middle_ = stretch.argument(panel_.part.middle(), precision);
            slope_ = half_ = stretch.length(panel_.part, precision).scaled(-1);
            return;
        }
        // The distance to the end needs few bits, however many it takes to add it to that end.
        const long depth_bits = std::bit_width(static_cast<unsigned long>(panel_.last_depth));
        const Ball unit = log(Ball(2, precision - plan_.position_bits + depth_bits)).scaled(-1);
        half_ = unit * (panel_.last_depth - panel_.first_depth);
        middle_ = unit * (panel_.last_depth + panel_.first_depth);
        if (!panel_.segment->side.is_infinite()) middle_ = -middle_;
        slope_ = half_ * stretch.length({}, half_.precision());
    }

    Sample sample(const Ball& node) const {
        Ball u = middle_ + half_ * node.with_precision(half_.precision());
        if (panel_.kind == Panel::Kind::linear) {
            Ball value = panel_.smooth->value(u) * slope_;
            return {std::move(u), std::move(value)};
        }
        const Ball x = exp(u);
        Ball t = panel_.stretch().argument(x.with_precision(precision_));
        Ball value = panel_.stretch().integrand().value(t) * x * slope_;
        return {std::move(t), std::move(value)};
    }

    void add(const Ball& node, const Ball& weight) {
        checkpoint();
        Sample at = sample(node);
        while (tolerance_ < at.value.radius()) {
            const long lost = precision_ - bits_ - plan_.position_bits;
            if (lost > limits::cancelled_bits.most + 16 * plan_.position_bits) {
                throw UndecidedError(
                    "the integrand cancels too many digits, or is too large, to be "
                    "evaluated near " +
                    panel_.place() + ": " + limit_text(limits::cancelled_bits));
            }
            const long missing = (at.value.radius() / tolerance_).log2_upper();
            set_precision(precision_ + std::min(missing, precision_) + rounding_bits);
            at = sample(node);
        }
        Ball term = at.value.with_precision(bits_) * weight;
        sums_[0] += term;
        if (powers_.count == 1) return;
        const Ball factor = (at.t - center_).with_precision(bits_);
        for (int k = 1; k < powers_.count; ++k) sums_[k] += term *= factor;
    }

    const PlannedPanel& plan_;
    const Panel& panel_;
    const Powers& powers_;
    std::vector<Ball>& sums_;
    long bits_;
    Magnitude tolerance_;
    long precision_ = 0;
    Ball center_;
    /// The variable of the panel is middle + half × node.
    Ball middle_;
    Ball half_;
    Ball slope_;
};

std::map<int, HalfRule> rules_for(const std::vector<PlannedPanel>& plan) {
    std::map<int, long> precisions;
    for (const PlannedPanel& panel : plan) {
        if (panel.points == 0) continue;
        precisions[panel.points] = std::max(precisions[panel.points], panel.bits + rounding_bits);
    }
    std::map<int, HalfRule> rules;
    for (const auto& [points, precision] : precisions)
        rules[points] = legendre_points(points, precision);
    return rules;
}

void widen(std::vector<Ball>& sums, PowerBound error) {
    for (Ball& sum : sums) {
        sum = sum.widened(error.size);
        error.size *= error.distance;
    }
}

}  // namespace

std::vector<Ball> sum_panels(const std::vector<PlannedPanel>& plan, const Powers& powers) {
    const std::map<int, HalfRule> rules = rules_for(plan);
    struct Run {
        const PlannedPanel* panel;
        std::size_t first;
    };
    std::vector<Run> runs;
    long most_bits = 0;
    for (const PlannedPanel& panel : plan) {
        most_bits = std::max(most_bits, panel.value_bits);
        for (int first = 0; first < panel.points / 2; first += pairs_in_a_run) {
            runs.push_back({&panel, static_cast<std::size_t>(first)});
        }
    }
    const std::vector<Ball> zeros(powers.count, Ball(0, most_bits + 2 * rounding_bits));
    const std::size_t count = std::min(partial_sums, runs.size());
    const auto partial = parallel_map(count, [&](std::size_t task) {
        std::vector<Ball> sums = zeros;
        for (std::size_t i = task; i < runs.size(); i += count) {
            const HalfRule& rule = rules.at(runs[i].panel->points);
            TermAdder adder(*runs[i].panel, powers, sums);
            const std::size_t end = std::min(runs[i].first + pairs_in_a_run, rule.size());
            for (std::size_t j = runs[i].first; j < end; ++j) adder.add_pair(rule[j]);
        }
        return sums;
    });

    std::vector<Ball> sums = zeros;
    for (const std::vector<Ball>& part : partial) {
        for (int k = 0; k < powers.count; ++k) sums[k] += part[k];
    }
    std::map<int, Magnitude> node_radii;
    for (const auto& [points, rule] : rules) {
        for (const GaussPoint& point : rule) {
            node_radii[points] = std::max(node_radii[points], point.node.radius());
        }
    }
    for (const PlannedPanel& panel : plan) {
        sums[0] += panel.value;
        widen(sums, panel.error);
        if (panel.points == 0) continue;
        // Rounding a node to the panel's precision moves it by less than the second term.
        const Magnitude shift =
            node_radii[panel.points] + Magnitude(4, -panel.bits - rounding_bits);
        widen(sums, {(panel.near.size * shift).scaled(shift_factor_bits), panel.near.distance});
    }
    return sums;
}

}  // namespace exquad
