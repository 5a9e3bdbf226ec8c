#include <algorithm>

#include "exquad/io/plot.hpp"
#include "exquad/rules/peano.hpp"
#include "io/plot/chart.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/ball_points.hpp"
#include "rules/peano/kernel.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using namespace plot;

/// About two to a pixel.
constexpr int samples_across = 1'200;
constexpr int fewest_steps = 8;
/// How far below the height of the kernel the errors of its samples must lie.
constexpr long accurate_bits = 16;

/// Points of the graph from left to right. Both sides of a jump are among them.
struct Samples {
    std::vector<Rational> places;
    std::vector<Ball> values;
};

/// The knots are those of the kernel, at their places on the rule's own interval.
Samples sample_leading_pieces(const Kernel& kernel, const std::vector<Rational>& knots,
                              long precision) {
    Samples samples;
    for (int i = 0; i < kernel.leading_pieces(); ++i) {
        progress(i, kernel.leading_pieces());
        const BallPolynomial& piece = kernel.local_piece(i, precision);
        const Rational length = knots[i + 1] - knots[i];
        const long steps =
            fewest_steps + floor(samples_across * length / (knots.back() - knots.front())).get_si();
        for (long step = 0; step <= steps; ++step) {
            const Rational part = Rational(step) / steps;
            samples.places.push_back(knots[i] + length * part);
            samples.values.push_back(value_at(piece, Ball(part, precision)));
        }
    }
    return samples;
}

bool are_accurate(const std::vector<Ball>& values) {
    Magnitude height;
    Magnitude error;
    for (const Ball& value : values) {
        height = std::max(height, value.least_magnitude());
        error = std::max(error, value.radius());
    }
    return !(height < error * Magnitude::power_of_two(accurate_bits));
}

Samples sample(const Kernel& kernel, const Interval& on, int target_order) {
    const Expr half = on.length() / 2;
    std::vector<Expr> exact_knots;
    for (int i = 0; i <= kernel.pieces(); ++i) {
        exact_knots.push_back(on.midpoint() + half * kernel.knot(i));
    }
    const std::vector<Rational> knots = approximations(exact_knots);
    long precision = 128;
    Samples samples = sample_leading_pieces(kernel, knots, precision);
    while (!are_accurate(samples.values)) {
        limits::deciding_bits.check(precision *= 2);
        samples = sample_leading_pieces(kernel, knots, precision);
    }
    const Ball height = pow(enclose(half, precision), kernel.order() - 1 - target_order);
    for (Ball& value : samples.values) value = (value * height).with_precision(40).midpoint();
    for (std::size_t i = kernel.is_symmetric() ? samples.values.size() : 0; i-- > 0;) {
        samples.places.push_back(knots.front() + knots.back() - samples.places[i]);
        samples.values.push_back(samples.values[i] * (kernel.order() % 2 == 0 ? 1 : -1));
    }
    return samples;
}

Text summary(const Rule& q, int order, std::size_t changes) {
    const Text count = changes == 0   ? "No sign change"
                       : changes == 1 ? "1 sign change"
                                      : std::to_string(changes) + " sign changes";
    const bool is_highest = order == q.degree() + 1;
    const Text kernel = Text::italic("K") + Text::lowered(std::to_string(order));
    return count +
           (!is_highest    ? ""
            : changes == 0 ? ": the rule is definite"
                           : ": the rule is not definite") +
           ".   ∫" + kernel + equals(is_highest ? error_constant(q) : 0) +
           (changes == 0 ? Text() : ",   ∫|" + kernel + "|" + equals(error_bound(q, order)));
}

/// Fills between the graph and the height `zero`, in a colour for each side.
void fill_by_sign(Chart& chart, const Box& frame, Path graph, double zero) {
    graph.push_back({graph.back().x, zero});
    graph.push_back({graph.front().x, zero});
    const auto fill = [&](double top, double bottom, Colour colour) {
        Canvas side;
        side.area({graph}, colour);
        chart.clipped(side, {frame.left, top, frame.width, bottom - top});
    };
    fill(frame.top, zero, colours::positive_area);
    fill(zero, frame.bottom(), colours::negative_area);
}

}  // namespace

std::string plot_kernel(const Rule& q, std::optional<int> order, const std::string& label) {
    require_numbers(q);
    limits::plotted_pieces.check(1.0 * q.panels() * point_count(q.base()));
    const StandardRule standard(q);
    const Kernel kernel(standard, order.value_or(standard.degree() + 1));
    const Samples samples = sample(kernel, frame_of(q), standard.target_order());
    std::vector<Expr> changes = sign_changes(q, kernel.order());
    const Text subtitle = summary(q, kernel.order(), changes.size());

    std::vector<Rational> values{0};
    for (const Ball& value : samples.values) values.push_back(value.lower());
    const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
    const LinearScale across(samples.places.front(), samples.places.back());
    const LinearScale up(*least, *greatest, Rational(1, 16));
    const Text t = Text::italic("t");
    const Axis horizontal = across.axis(t, 11);
    const Axis vertical = up.axis(
        Text::italic("K") + Text::lowered(std::to_string(kernel.order())) + "(" + t + ")", 9);

    Chart chart("Peano kernel of ", name_of(q, label), subtitle);
    const Box frame = chart.frame(vertical, 340);
    chart.grid(frame, horizontal, vertical);
    Path graph;
    for (std::size_t i = 0; i < samples.places.size(); ++i) {
        graph.push_back(frame.at(across(samples.places[i]), up(values[i + 1])));
    }
    fill_by_sign(chart, frame, graph, frame.at(0, up(0)).y);
    chart.line({frame.at(0, up(0)), frame.at(1, up(0))}, {colours::grey});
    chart.line(graph, {colours::ink, std::min(96.0 / (changes.size() + q.panels()), 1.6)});
    chart.axes(frame, horizontal, vertical);
    if (changes.empty()) return chart.finish({});

    Marker mark{Shape::circle, colours::vermilion, true,
                std::clamp(160.0 / changes.size(), 1.0, 4.0)};
    changes.insert(changes.begin(), samples.places.front());
    changes.emplace_back(samples.places.back());
    const std::vector<Rational> places = approximations(changes);
    for (std::size_t i = 1; i + 1 < places.size(); ++i) {
        chart.marker(frame.at(across(places[i]), up(0)), mark);
    }
    mark.radius = 4;
    return chart.finish({{"positive", colours::positive_area},
                         {"negative", colours::negative_area},
                         {.label = "sign change", .marker = mark}});
}

}  // namespace exquad
