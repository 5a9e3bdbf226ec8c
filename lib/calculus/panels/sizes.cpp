// The panel with the largest upper bound is split, until that bound is near the largest lower
// bound. All this only sets the tolerances, so it works with logarithms in plain doubles.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "calculus/constants.hpp"
#include "calculus/panels/panel.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// How many bits the estimate may be too high for the power 0, and how many more for each power.
constexpr double size_slack = 5;
constexpr double slack_per_power = 1.0 / 8;
/// A function that changes sign quickly has no lower bounds, so the steps are limited. Narrowing in
/// on a peak earns more of them.
constexpr long free_splits = 200;
constexpr long splits_per_halving = 8;
constexpr auto least_size = -static_cast<double>(Magnitude::max_exponent) / 4;

double bits_of(const Magnitude& x) { return outward::log_up(x) * std::numbers::log2e; }

/// A panel, with log2 of the bounds on its integral of |f| and on its |t - center|.
struct Cell {
    Panel panel;
    double upper = 0;
    double lower = -outward::infinite;
    double far = 0;
    double near = 0;
};

Cell measured_cell(Panel panel, const Powers& powers) {
    if (panel.kind == Panel::Kind::remainder) {
        const PowerBound bound = panel.integral_beyond(panel.first_depth, powers);
        return {std::move(panel), bits_of(bound.size), -outward::infinite, bits_of(bound.distance)};
    }
    Region values = panel.stretch().rough_values(panel.part);
    if (!values.magnitude().is_finite() || (panel.is_deep() && values.sign() == 0)) {
        panel.sharpen_values();
        values = intersection(values, Region(panel.values));
    }
    const Magnitude length = panel.stretch().length(panel.part, 64).magnitude();
    const Magnitude far = panel.distance(powers, length.scaled(-1));
    const double lower = values.log_size().low * std::numbers::log2e + bits_of(length);
    return {std::move(panel), bits_of(values.magnitude() * length), lower, bits_of(far),
            bits_of(std::max(lower_difference(far, length), far.scaled(-8)))};
}

void sharpen(std::vector<Cell>& cells, const Powers& powers, int k) {
    // Among cells with no bound the deepest goes first, so that a refusal comes early.
    const auto rank = [k](const Cell& cell) {
        return std::pair(cell.upper + k * cell.far, cell.panel.halvings);
    };
    const auto is_below = [&](const Cell& a, const Cell& b) { return rank(a) < rank(b); };
    double lower = least_size;
    for (const Cell& cell : cells) lower = std::max(lower, cell.lower + k * cell.near);
    std::make_heap(cells.begin(), cells.end(), is_below);
    for (long splits = 0, deepest = 0;
         rank(cells.front()).first > lower + size_slack + k * slack_per_power;) {
        const Panel panel = cells.front().panel;
        if (std::isinf(cells.front().upper)) {
            check_unbounded(panel);
            if (std::ssize(cells) > limits::panel_count.most) {
                throw UndecidedError("no bound was found for the integrand near " + panel.place() +
                                     ": " + limit_text(limits::panel_count));
            }
        } else {
            deepest = std::min(std::max(deepest, panel.halvings), limits::panel_count.most / 8);
            if (++splits > free_splits + splits_per_halving * deepest) return;
        }
        std::pop_heap(cells.begin(), cells.end(), is_below);
        cells.pop_back();
        for (Panel& half : panel.split(false)) {
            cells.push_back(measured_cell(std::move(half), powers));
            lower = std::max(lower, cells.back().lower + k * cells.back().near);
            std::push_heap(cells.begin(), cells.end(), is_below);
        }
    }
}

}  // namespace

std::vector<long> estimate_sizes(const std::vector<Segment>& segments, const Powers& powers) {
    std::vector<Cell> cells;
    for (Panel& panel : whole_panels(segments))
        cells.push_back(measured_cell(std::move(panel), powers));
    for (int k = 0; k < powers.count - 1; k += 1 + k / 4) sharpen(cells, powers, k);
    sharpen(cells, powers, powers.count - 1);
    std::vector<long> sizes;
    for (int k = 0; k < powers.count; ++k) {
        double size = least_size;
        for (const Cell& cell : cells) size = std::max(size, cell.upper + k * cell.far);
        sizes.push_back(std::lround(std::min(size - k * slack_per_power, -least_size)));
    }
    return sizes;
}

}  // namespace exquad
