// If g is analytic and |g| <= M inside the ellipse with foci -1 and 1 whose half axes add up to r,
// then the Gauss rule with n points errs on [-1, 1] by at most (64/15) M r^(2 - 2n) / (r^2 - 1)
// (Trefethen, Approximation Theory and Approximation Practice, Theorem 19.3). A bound on an ellipse
// costs microseconds, so all the work is planned before any of it is done: a panel gets the
// smallest rule that some ellipse allows, or is split. This is Petras's method, as in Johansson's
// "Numerical integration in arbitrary-precision ball arithmetic", with logarithmic panels for
// singular ends.

#include "calculus/panels/plan.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <utility>

#include "calculus/bounds/centered_regions.hpp"
#include "calculus/constants.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The radii r that are tried. From 3/2 on, the error is below 8 M r^(-2n).
constexpr std::array ellipse_radii{1.5,    2.0,    2.5,    3.25,   4.25,   5.5,     7.5,
                                   11.0,   16.0,   26.0,   48.0,   96.0,   0x1p8,   0x1p10,
                                   0x1p13, 0x1p17, 0x1p24, 0x1p36, 0x1p64, 0x1p128, 0x1p256};
constexpr long error_factor_bits = 3;
/// The depth times a power must fit the exponent of a ball.
constexpr long deepest_remainder = 1L << 44;
/// With more open panels than this, the largest rule grows, by at most the second factor.
constexpr double few_panels = 6;
constexpr double most_crowding = 4;
/// Below this, planning the terms of a sum one by one costs more than the evaluations that it
/// saves.
constexpr long least_termwise_bits = 200;

Magnitude magnitude_above(double x) {
    int exponent = 0;
    const double mantissa = std::frexp(outward::up(x), &exponent);
    return Magnitude(static_cast<std::uint64_t>(std::ldexp(mantissa, 48)) + 1, exponent - 48);
}

/// Gives a bound on the integrand of the rule, over an ellipse with these half axes.
using EllipseBound = std::function<PowerBound(double width, double height)>;

/// Even sizes, four to a doubling.
int rule_size(double points) {
    const auto n = static_cast<unsigned>(std::max(std::ceil(points), 2.0));
    const unsigned step = std::max(std::bit_floor(n) / 4, 2U);
    return static_cast<int>((n + step - 1) / step * step);
}

class Planner {
  public:
    Planner(Powers powers, std::vector<long> sizes, long bits)
        : powers_(std::move(powers)),
          tolerances_(std::move(sizes)),
          most_points_(rule_size(24 + static_cast<double>(bits) / 8 + powers_.count / 2.0)) {
        for (long& size : tolerances_) size -= bits;
    }

    std::vector<PlannedPanel> plan(std::vector<Panel> open) {
        std::vector<PlannedPanel> settled;
        for (double work = 0; !open.empty();) {
            if (std::ssize(settled) + std::ssize(open) > limits::panel_count.most) refuse(open);
            // The more panels can share a large rule, the larger it may be.
            crowding_ = std::clamp(std::sqrt(static_cast<double>(open.size()) / few_panels),
                                   crowding_, most_crowding);
            auto plans = parallel_map(open.size(), [&](std::size_t i) { return examine(open[i]); });
            const std::vector<Panel> examined = std::exchange(open, {});
            for (std::size_t i = 0; i < plans.size(); ++i) {
                if (plans[i]) {
                    work += work_of(*plans[i]);
                    settled.push_back(std::move(*plans[i]));
                } else {
                    split(examined[i], open);
                }
            }
            limits::evaluation_work.check(work);
        }
        return settled;
    }

  private:
    /// By how many bits the bound exceeds the tolerance, for the worst power.
    double excess(const PowerBound& bound) const {
        if (!bound.size.is_finite()) return outward::infinite;
        const double per_power = outward::log_up(bound.distance) * std::numbers::log2e;
        double worst = -outward::infinite;
        for (int k = 0; k < powers_.count; ++k) {
            const auto first = static_cast<double>(bound.size.log2_upper() - tolerances_[k]);
            worst = std::max(worst, k == 0 ? first : first + k * per_power);
        }
        return worst;
    }

    double work_of(const PlannedPanel& plan) const {
        const auto cost = [](long bits) {
            return std::pow(1 + static_cast<double>(bits) / 400, 1.6);
        };
        // An evaluation costs about as much as fifty products.
        return plan.points * (cost(plan.value_bits + plan.position_bits) +
                              cost(plan.value_bits) * powers_.count / 50);
    }

    std::optional<PlannedPanel> examine(Panel& panel) const {
        if (panel.kind == Panel::Kind::linear) return examine_linear(panel);
        const PowerBound beyond = panel.integral_beyond(panel.first_depth, powers_);
        if (excess(beyond) <= 0) return PlannedPanel{.panel = panel, .error = beyond};
        return panel.kind == Panel::Kind::logarithmic ? examine_logarithmic(panel) : std::nullopt;
    }

    std::optional<PlannedPanel> examine_logarithmic(const Panel& panel) const {
        const auto middle = static_cast<double>(panel.first_depth + panel.last_depth) / 2;
        const double half = middle - static_cast<double>(panel.first_depth);
        // A disc about a depth c lies in the sector if its radius is at most this times c.
        constexpr double widest = 0.96;
        static_assert((1 - widest * widest) * growth::sector_ratio * growth::sector_ratio > 1);
        std::optional<PlannedPanel> plan = best_rule(panel, [&](double width, double /*height*/) {
            const double reach = outward::times_up(width, half);
            if (reach > widest * middle) return PowerBound();
            PowerBound bound =
                panel.size_beyond(static_cast<long>(outward::down(middle - reach)), powers_);
            bound.size *= magnitude_above(half * std::numbers::ln2);
            return bound;
        });
        if (plan) {
            const bool is_shifted =
                !panel.segment->side.is_infinite() && !panel.stretch().argument(0, 64).is_zero();
            plan->position_bits =
                std::bit_width(static_cast<unsigned long>(panel.last_depth)) +
                (is_shifted ? panel.last_depth + panel.stretch().resolution({}) : 0);
        }
        return plan;
    }

    std::optional<PlannedPanel> examine_linear(Panel& panel) const {
        const Stretch& stretch = panel.stretch();
        const long resolution = stretch.resolution(panel.part);
        const long precision = 96 + resolution;
        const Magnitude half = stretch.length(panel.part, 64).magnitude().scaled(-1);
        const Magnitude distance = panel.distance(powers_, half);
        const Magnitude rough = stretch.rough_values(panel.part).magnitude();
        if (const PowerBound crude{rough * half.scaled(1), distance}; excess(crude) <= 0) {
            return PlannedPanel{.panel = panel, .error = crude};
        }
        if (!panel.smooth) {
            panel.smooth = stretch.integrand().branch_over(
                stretch.arguments(panel.part, stretch.precision_for(panel.part)));
        }
        bool is_analytic = false;
        const auto by_regions = [&](const auto& region_of) {
            std::optional<PlannedPanel> plan = best_rule(panel, [&](double width, double height) {
                const Magnitude reach = half * magnitude_above(width);
                const Magnitude size = region_of(reach, half * magnitude_above(height)).magnitude();
                is_analytic = is_analytic || size.is_finite();
                return PowerBound{size * half, distance + reach};
            });
            if (plan) plan->position_bits = resolution;
            return plan;
        };
        if (panel.smooth) {
            const Ball middle = stretch.argument(panel.part.middle(), precision);
            if (auto plan = by_regions([&](const Magnitude& width, const Magnitude& height) {
                    return region_about(*panel.smooth, middle, width, height);
                })) {
                return plan;
            }
        }
        // A panel that has a bound, though a large one, most often just holds too many waves.
        const bool is_doubtful = !is_analytic || (panel.first_depth + panel.halvings) % 4 == 0;
        if (panel.smooth && !(panel.is_deep() && is_doubtful)) return std::nullopt;
        if (panel.smooth) {
            const Ball middle =
                stretch.argument(panel.part.middle(), stretch.precision_for(panel.part));
            if (auto plan = by_regions(CenteredRegions(*panel.smooth, middle, half))) return plan;
        }
        panel.sharpen_values();
        return by_values(panel, distance);
    }

    /// The integral is the length times some value of f.
    std::optional<PlannedPanel> by_values(const Panel& panel, const Magnitude& distance) const {
        const Ball integral =
            panel.values * panel.stretch().length(panel.part, panel.values.working_precision());
        const Ball value =
            powers_.count == 1 && integral.is_finite() ? integral.midpoint() : Ball();
        const PowerBound error{powers_.count == 1 ? integral.radius() : integral.magnitude(),
                               distance};
        if (excess(error) > 0) return std::nullopt;
        return PlannedPanel{.panel = panel, .value = value, .error = error};
    }

    /// Tries ever larger ellipses, for as long as they give smaller rules.
    std::optional<PlannedPanel> best_rule(const Panel& panel, const EllipseBound& bound_on) const {
        PowerBound near;
        PowerBound best;
        double best_radius = 0;
        double fewest = outward::infinite;
        double allowed = most_points_;
        for (const double radius : ellipse_radii) {
            const PowerBound bound = bound_on(outward::up(radius + 1 / radius) / 2,
                                              outward::up(radius - outward::down(1 / radius)) / 2);
            const double points = (excess(bound) + error_factor_bits) / (2 * std::log2(radius));
            if (points >= fewest || fewest <= 2) {
                // Splitting gains much near a singular point, but little among waves.
                if (bound.size.is_finite()) allowed *= crowding_;
                break;
            }
            if (best_radius == 0) near = bound;
            best = bound;
            best_radius = radius;
            fewest = points;
        }
        if (fewest > allowed) return std::nullopt;
        const int points = rule_size(fewest);
        best.size =
            best.size.scaled(error_factor_bits) * pow(magnitude_above(1 / best_radius), 2 * points);
        const double bits = std::max(excess(near), 0.0);
        const double value_bits = std::clamp(excess(bound_on(1, 0)), 0.0, bits);
        return PlannedPanel{
            panel, points, {}, best, near, std::lround(bits), std::lround(value_bits)};
    }

    /// The switches of a side may change branch endlessly, but only so often in one octave.
    static void split(const Panel& panel, std::vector<Panel>& open) {
        if (panel.kind == Panel::Kind::linear && !panel.values.is_finite()) check_unbounded(panel);
        if (panel.first_depth > deepest_remainder) refuse({panel});
        std::array<Panel, 2> halves = panel.split(true);
        const Panel& first = halves[0];
        if (panel.kind == Panel::Kind::remainder && first.kind == Panel::Kind::linear &&
            !first.smooth) {
            for (Panel& part : whole_panels(segments_of(first.stretch(), first.part))) {
                open.push_back(std::move(part));
            }
        } else {
            open.push_back(std::move(halves[0]));
        }
        open.push_back(std::move(halves[1]));
    }

    [[noreturn]] static void refuse(const std::vector<Panel>& open) {
        const Panel& panel = open[open.size() / 3];
        const std::optional<EndBehavior>& end = panel.segment->behavior;
        if (end && end->oscillates() && panel.first_depth >= end->depth()) {
            throw UndecidedError("the integrand oscillates toward " +
                                 panel.segment->side.end_text() +
                                 ", and decays too slowly for its waves to be summed: " +
                                 limit_text(limits::panel_count));
        }
        throw LimitError("the integrand varies too fast near " + panel.place() + ": " +
                         limit_text(limits::panel_count));
    }

    Powers powers_;
    /// log2 of the error that a panel may have, for each power.
    std::vector<long> tolerances_;
    /// Deriving a rule costs the square of its points, so past this it is cheaper to split.
    int most_points_;
    double crowding_ = 1;
};

/// Gives the panels of a rarely used rule the next larger one, where the extra evaluations cost
/// less than deriving the rule. The bound on the error only falls with more points.
void share_rules(std::vector<PlannedPanel>& plan, const Powers& powers) {
    // Deriving n points costs about as much as n^2 / this evaluations.
    const double points_per_evaluation = 40.0 * (1 + powers.count / 50.0);
    std::map<int, std::vector<PlannedPanel*>, std::greater<>> users;
    for (PlannedPanel& panel : plan) {
        if (panel.points > 0) users[panel.points].push_back(&panel);
    }
    int larger = 0;
    for (const auto& [points, panels] : users) {
        const double extra = static_cast<double>(panels.size()) * (larger - points);
        if (larger == 0 || extra > points * (1 + points / points_per_evaluation)) larger = points;
        for (PlannedPanel* panel : panels) panel->points = larger;
    }
}

/// Each term of a sum gets panels of its own, so that a peak of one does not cost values of all.
std::vector<Segment> term_by_term(const std::vector<Segment>& segments) {
    std::vector<Segment> terms;
    for (const Segment& segment : segments) {
        if (segment.behavior) {
            terms.push_back(segment);
            continue;
        }
        const Stretch& whole = segment.side.stretch;
        for (const Integrand& term : whole.integrand().independent_terms()) {
            terms.push_back(
                {{{term, whole.origin(), whole.position(1) - whole.origin()}, segment.side.end}});
        }
    }
    return terms;
}

}  // namespace

std::vector<PlannedPanel> plan_panels(const std::vector<Segment>& segments, const Powers& powers,
                                      std::vector<long> sizes, long bits) {
    const bool is_termwise = powers.count == 1 && bits >= least_termwise_bits;
    std::vector<PlannedPanel> plan =
        Planner(powers, std::move(sizes), bits)
            .plan(whole_panels(is_termwise ? term_by_term(segments) : segments));
    share_rules(plan, powers);
    return plan;
}

}  // namespace exquad
