// Gauss's rule with n points is definite: on a panel of length h its error is
//
//     h^(2n+1) / ((2n + 1) C(2n, n)^2) × f^(2n)(xi) / (2n)!,
//
// and one Taylor series over the panel, at low precision, bounds that for every n at once. So the
// work is planned before any of it is done. A panel gets the smallest rule that will do, or is
// halved; toward a singular point the panels shrink until the range of f alone bounds their part.

#include "rules/adaptive.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "algebra/integer.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/enclose.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr Limit panel_count{50'000, "panels in one integral"};
constexpr Limit evaluation_work{200'000'000, "evaluations in one integral, counted at 100 digits"};

/// A first look at a panel tries rules up to this size, which is cheap.
constexpr int first_points = 12;
constexpr int precision_doublings = 4;

struct Panel {
    const Stretch* stretch = nullptr;
    Part part;
    /// The values of f. Those known for a larger panel serve where a ball strays out of f's domain.
    Ball range = Ball::indeterminate();
    /// Of the Gauss rule; 0 if the range of f is enough.
    int points = 0;
    /// The integral less the rule's value. Indeterminate while the panel needs halving.
    Ball remainder = Ball::indeterminate();
    long precision = 0;
};

/// Even sizes, two to a doubling, so that few rules have to be derived.
int next_size(int points) {
    if (points < 4) return points + 2;
    return std::has_single_bit(static_cast<unsigned>(points)) ? points / 2 * 3 : points / 3 * 4;
}

Magnitude gauss_error(int points, const Magnitude& length, const Ball& coefficient) {
    const Integer central = binomial(2 * points, points);
    return pow(length, 2 * points + 1) * coefficient.magnitude() /
           Magnitude::lower(central * central * (2 * points + 1));
}

class Planner {
  public:
    Planner(const Magnitude& tolerance, long bits)
        : tolerance_(tolerance),
          most_points_(static_cast<int>(std::clamp(bits / 4, 48L, 2048L))),
          most_depth_(bits + 1024) {}

    std::vector<Panel> plan(const std::vector<Stretch>& stretches) const {
        std::vector<Panel> settled;
        std::vector<Panel> open;
        for (const Stretch& stretch : stretches) open.push_back({&stretch, Part()});
        double work = 0;
        while (!open.empty()) {
            if (std::ssize(settled) + std::ssize(open) > panel_count.most ||
                open.front().part.depth() > most_depth_) {
                refuse(open);
            }
            parallel_for(open.size(), [&](std::size_t i) { examine(open[i]); });
            for (Panel& panel : std::exchange(open, {})) {
                if (panel.remainder.is_finite()) {
                    work += panel.points * std::pow(1 + panel.precision / 400.0, 2);
                    settled.push_back(std::move(panel));
                } else {
                    for (const Part& half : panel.part.halves())
                        open.push_back({panel.stretch, half, panel.range});
                }
            }
            evaluation_work.check(work);
        }
        return settled;
    }

  private:
    void examine(Panel& panel) const {
        const Stretch& stretch = *panel.stretch;
        const long precision = stretch.precision_for(panel.part);
        const Ball length = stretch.length(panel.part, precision);
        std::vector<Ball> series = stretch.bounds(panel.part, 2 * first_points, precision);
        if (series[0].is_finite()) panel.range = series[0];
        const Ball crude = panel.range * length;
        if (crude.radius() <= tolerance_) panel.remainder = crude;
        if (crude.radius() <= tolerance_ || !crude.is_finite()) return;
        panel.precision = precision - 64 + (crude.magnitude() / tolerance_).log2_upper();

        const auto needed = static_cast<double>((crude.radius() / tolerance_).log2_upper());
        for (int points = 2;; points = next_size(points)) {
            const Magnitude error = gauss_error(points, length.magnitude(), series[2 * points]);
            if (error <= tolerance_) {
                panel.points = points;
                panel.remainder = Ball().widened(error);
                return;
            }
            if (2 * points + 1 < std::ssize(series)) continue;
            // The error falls about geometrically, which tells how long a series is worth trying.
            const auto gained = static_cast<double>(-(error / crude.radius()).log2_upper());
            const double forecast = points * needed / gained;
            if (gained < points || forecast > most_points_) return;
            int reach = next_size(points);
            while (reach < std::min(forecast, 4.0 * points)) reach = next_size(reach);
            series = stretch.bounds(panel.part, 2 * reach, precision);
        }
    }

    [[noreturn]] static void refuse(const std::vector<Panel>& open) {
        const Panel& panel = open[open.size() / 2];
        throw LimitError("the integrand varies too fast near " + panel.stretch->place(panel.part) +
                         ": the limit is " + std::to_string(panel_count.most) + ' ' +
                         std::string(panel_count.what));
    }

    Magnitude tolerance_;
    int most_points_;
    /// At this depth the mere bounds of the survey would do, so something else is in the way.
    long most_depth_;
};

/// A positive node on [-1, 1], which stands for its mirror image too.
struct Node {
    Ball position;
    Ball weight;
};

std::vector<Node> gauss_nodes(int count, long precision) {
    const std::vector<Point> points = gauss(count).points();
    return parallel_map(count / 2, [&](std::size_t i) {
        return Node{enclose(points[count / 2 + i].node, precision),
                    enclose(points[count / 2 + i].weight, precision)};
    });
}

Ball rule_value(const Panel& panel, const std::vector<Node>& nodes, long precision) {
    const Integrand& f = panel.stretch->integrand();
    const Ball middle = panel.stretch->argument(panel.part.middle(), precision);
    const Ball half = panel.stretch->length(panel.part, precision).scaled(-1);
    const std::vector<Ball> terms = parallel_map(nodes.size(), [&](std::size_t i) {
        const Ball offset = half * nodes[i].position.with_precision(precision);
        return nodes[i].weight.with_precision(precision) *
               (f.value(middle - offset) + f.value(middle + offset));
    });
    Ball sum;
    for (const Ball& term : terms) sum += term;
    return sum * half;
}

/// The rule's value on each panel. Those that cancellation leaves too wide are done again.
std::vector<Ball> rule_values(std::vector<Panel>& panels, const Magnitude& tolerance) {
    std::vector<Ball> values(panels.size());
    for (int round = 0; round <= precision_doublings; ++round) {
        std::vector<std::size_t> due;
        std::map<int, long> precisions;
        for (std::size_t i = 0; i < panels.size(); ++i) {
            Panel& panel = panels[i];
            if (panel.points == 0 || (round > 0 && values[i].radius() <= tolerance.scaled(4)))
                continue;
            if (round > 0) panel.precision *= 2;
            precisions[panel.points] = std::max(precisions[panel.points], panel.precision);
            due.push_back(i);
        }
        std::map<int, std::vector<Node>> rules;
        for (const auto& [points, bits] : precisions)
            rules[points] = gauss_nodes(points, bits + 16);
        parallel_for(due.size(), [&](std::size_t k) {
            const Panel& panel = panels[due[k]];
            values[due[k]] = rule_value(panel, rules.at(panel.points), panel.precision);
        });
    }
    return values;
}

}  // namespace

Ball integrate_adaptively(const Survey& survey, long bits) {
    const Magnitude tolerance = survey.area.scaled(-bits);
    std::vector<Panel> panels = Planner(tolerance, bits).plan(survey.stretches);
    const std::vector<Ball> values = rule_values(panels, tolerance);
    Ball sum(0, bits + 32);
    for (std::size_t i = 0; i < panels.size(); ++i) {
        sum += values[i];
        sum += panels[i].remainder;
    }
    return sum;
}

}  // namespace exquad
