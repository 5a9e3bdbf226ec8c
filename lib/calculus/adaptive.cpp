// Gauss's rule with n points is definite: on a panel of length h its error is
//
//     h^(2n+1) / ((2n + 1) C(2n, n)^2) × f^(2n)(xi) / (2n)!,
//
// and one Taylor series over the panel, at low precision, bounds that for every n at once. So the
// work is planned before any of it is done. A panel gets the smallest rule that will do, or is
// halved; toward a singular point the panels shrink until the range of f alone bounds their part.

#include "calculus/adaptive.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "algebra/integer.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// A first look at a panel tries rules up to this size, which is cheap.
constexpr int first_points = 12;
constexpr int precision_doublings = 4;

struct Panel {
    const Stretch* stretch = nullptr;
    Part part;
    /// The values of f. Those known for a larger panel serve where a ball strays out of f's domain.
    Ball range = Ball::indeterminate();
    /// Of the Gauss rule, or the most to try while there is no remainder; 0 for no rule at all.
    int points = first_points;
    /// The integral less the rule's value.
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

/// log2 of (k! |c_k| / |c_0|)^(1/k): the frequency of a sine with these coefficients.
double frequency_bits(const std::vector<Ball>& series, int k) {
    const auto ratio =
        static_cast<double>((series[k].magnitude() / series[0].magnitude()).log2_upper());
    const Integer factorial = Integer::factorial(k);
    return (ratio + static_cast<double>(bit_length(factorial))) / k;
}

class Planner {
  public:
    Planner(const Magnitude& tolerance, long bits)
        : tolerance_(tolerance),
          usual_points_(static_cast<int>(std::clamp(bits / 4, 32L, 2048L))),
          most_points_(std::max(usual_points_, 96)),
          most_depth_(8 * bits + 1024) {}

    /// All the cheap first looks come before any long series, so that a refusal comes early.
    std::vector<Panel> plan(const std::vector<Stretch>& stretches) const {
        std::vector<Panel> settled;
        std::vector<Panel> promising;
        std::vector<Panel> fresh;
        fresh.reserve(stretches.size());
        for (const Stretch& stretch : stretches) fresh.push_back({&stretch, Part()});
        double work = 0;
        while (!fresh.empty() || !promising.empty()) {
            const std::size_t count = settled.size() + promising.size() + fresh.size();
            std::vector<Panel> batch = std::exchange(fresh.empty() ? promising : fresh, {});
            if (count > limits::panel_count.most || batch.front().part.depth() > most_depth_)
                refuse(batch);
            parallel_for(batch.size(), [&](std::size_t i) { examine(batch[i]); });
            for (Panel& panel : batch) {
                if (panel.remainder.is_finite()) {
                    work += panel.points * std::pow(1 + panel.precision / 400.0, 1.6);
                    settled.push_back(std::move(panel));
                } else if (panel.points > 0) {
                    promising.push_back(std::move(panel));
                } else {
                    for (const Part& half : panel.part.halves()) {
                        fresh.push_back({panel.stretch, half, panel.range});
                    }
                }
            }
            limits::evaluation_work.check(work);
        }
        return settled;
    }

  private:
    /// Tries the rules up to the panel's size. Failing that, sets the size to try next, if any.
    void examine(Panel& panel) const {
        const Stretch& stretch = *panel.stretch;
        const int most = std::exchange(panel.points, 0);
        const long precision = stretch.precision_for(panel.part);
        const std::vector<Ball> series = stretch.bounds(panel.part, 2 * most, precision);
        if (series[0].is_finite()) panel.range = series[0];
        const Ball crude = stretch.crude_integral(panel.part, panel.range, precision);
        if (crude.radius() <= tolerance_) panel.remainder = crude;
        if (crude.radius() <= tolerance_ || !series.back().is_finite()) return;
        panel.precision = precision - 64 + (crude.magnitude() / tolerance_).log2_upper();

        const Magnitude length = stretch.length(panel.part, precision).magnitude();
        Magnitude error;
        for (int points = 2; points <= most; points = next_size(points)) {
            error = gauss_error(points, length, series[2 * points]);
            if (error <= tolerance_) {
                panel.points = points;
                panel.remainder = Ball().widened(error);
                return;
            }
        }
        const double forecast = points_needed(series, length, crude.radius(), error);
        if (most >= most_points_ || forecast > most_points_) return;
        panel.points = next_size(most);
        while (panel.points < std::min(forecast, 8.0 * most))
            panel.points = next_size(panel.points);
    }

    /// A guess, which only saves time. Near a pole the error falls geometrically with the points;
    /// for a wave it first grows, and falls once there are a few points to a period.
    double points_needed(const std::vector<Ball>& series, const Magnitude& length,
                         const Magnitude& crude_error, const Magnitude& error) const {
        const int points = static_cast<int>(series.size()) / 2;
        const auto needed = static_cast<double>((crude_error / tolerance_).log2_upper());
        const auto gained = static_cast<double>(-(error / crude_error).log2_upper());
        const double geometric = gained < points ? HUGE_VAL : points * needed / gained;
        const double frequency = frequency_bits(series, 2 * points);
        if (frequency > frequency_bits(series, points) + 0.25) {
            return geometric > usual_points_ ? HUGE_VAL : geometric;
        }
        // Over x radians, the error with n points is about (e x / 8n)^(2n).
        const double turning = frequency + static_cast<double>(length.log2_upper()) - 1.5;
        int n = points;
        while (n <= most_points_ && 2 * n * (std::log2(n) - turning) < needed) n = next_size(n);
        return n;
    }

    [[noreturn]] static void refuse(const std::vector<Panel>& open) {
        const Panel& panel = open[open.size() / 3];
        throw LimitError("the integrand varies too fast near " + panel.stretch->place(panel.part) +
                         ": the limit is " + std::to_string(limits::panel_count.most) + ' ' +
                         std::string(limits::panel_count.what));
    }

    Magnitude tolerance_;
    /// A series costs the square of the points, so only waves repay more than the usual.
    int usual_points_;
    int most_points_;
    /// Enough for a singularity as strong as t^(-7/8).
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
