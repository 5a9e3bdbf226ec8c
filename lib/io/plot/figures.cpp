// The figures of the paper. Every region, curve and marked point is derived here from symbolic
// rules; only the nodes of A and B, which the paper chose, are given.
#include <algorithm>

#include "exquad/io/plot.hpp"
#include "exquad/numeric/solve.hpp"
#include "exquad/rules/newton.hpp"
#include "exquad/support/errors.hpp"
#include "io/plot/chart.hpp"
#include "io/plot/contours.hpp"

namespace exquad {
namespace {

using namespace plot;
using Nodes = std::vector<Expr>;

constexpr double square_page_width = 560;
constexpr Pen boundary_pen{colours::ink, 1.8};
constexpr Marker gauss_marker{Shape::circle, colours::vermilion, true, 5};

Expr node(int i) { return symbol("t" + std::to_string(i)); }

Text indexed(std::string_view letter, int index) {
    return Text::italic(letter) + Text::lowered(std::to_string(index));
}

/// A frame that shows (t0, t1) in [-1, 1]^2.
struct Square {
    Chart& chart;
    Box frame;

    Spot spot(const Nodes& point) const {
        return frame.at((to_double(point[0]) + 1) / 2, (to_double(point[1]) + 1) / 2);
    }

    void shade(const Expr& p) const {
        Canvas regions;
        regions.box(frame, colours::negative_area);
        regions.area(positive_outlines(p, node(0), node(1), frame), colours::positive_area);
        chart.clipped(regions, frame);
    }

    void trace(const Expr& p, const Pen& pen) const {
        Canvas curve;
        for (const Path& path : positive_outlines(p, node(0), node(1), frame))
            curve.line(path, pen);
        chart.clipped(curve, frame);
    }

    void axes(int steps, bool label_across = true, bool label_up = true) const {
        const auto axis = [&](int i, bool labelled) {
            Axis result = LinearScale(-1, 1, 0).axis(labelled ? indexed("t", i) : Text(), steps);
            for (Tick& tick : result.ticks) tick.label = labelled ? tick.label : Text();
            return result;
        };
        chart.axes(frame, axis(0, label_across), axis(1, label_up));
    }
};

/// The errors of the rule on t0 and t1 for Psi_2 = (t - t0)(t - t1) and Psi_3 = (t - t0) Psi_2.
struct TwoNodeErrors {
    Expr second = newton_moments({node(0), node(1)}).back();
    Expr third = newton_moments({node(0), node(0), node(1)}).back();
};

Text moment_of_psi(int j) {
    return Text::italic("I") + "(Ψ" + Text::lowered(std::to_string(j)) + ")";
}

Square large_square(Chart& chart) { return {chart, {76, frame_top, 456, 456}}; }

Key mark_gauss_points(const Square& square, const TwoNodeErrors& errors) {
    for (const Nodes& point : solve({errors.second, errors.third}, {node(0), node(1)})) {
        square.chart.marker(square.spot(point), gauss_marker);
    }
    return {.label = "Gauss rule: degree 3", .marker = gauss_marker};
}

std::string figure1() {
    const TwoNodeErrors errors;
    Chart chart("Rules on two nodes", "",
                "The sign of " + Text::italic("γ") + " for the rule on " + indexed("t", 0) +
                    " and " + indexed("t", 1),
                square_page_width);
    const Square square = large_square(chart);
    square.shade(errors.second);
    square.trace(errors.second, boundary_pen);
    square.axes(4);
    return chart.finish({{"positive, of degree 1", colours::positive_area},
                         {"negative, of degree 1", colours::negative_area},
                         {},
                         {.label = indexed("L", 2) + ": degree at least 2", .pen = boundary_pen},
                         mark_gauss_points(square, errors)});
}

std::string figure2() {
    constexpr Pen hyperbola_pen{colours::ink, 1.4, true};
    const TwoNodeErrors errors;
    Chart chart("Rules of degree 2 and 3 on two nodes", "",
                "A rule on " + indexed("L", 2) + " has the sign of " + moment_of_psi(3),
                square_page_width);
    const Square square = large_square(chart);
    square.shade(errors.third);
    square.trace(errors.third, boundary_pen);
    square.trace(errors.second, hyperbola_pen);
    square.axes(4);
    return chart.finish(
        {{moment_of_psi(3) + " > 0", colours::positive_area},
         {moment_of_psi(3) + " < 0", colours::negative_area},
         {},
         {.label = indexed("L", 2) + ": " + moment_of_psi(2) + " = 0", .pen = hyperbola_pen},
         {.label = indexed("L", 3) + ": " + moment_of_psi(3) + " = 0", .pen = boundary_pen},
         mark_gauss_points(square, errors)});
}

struct Landmark {
    Nodes point;
    Marker marker;
    Text name = {};
    /// From the marker to its name, clear of the curves.
    Spot name_offset = {};
};

constexpr Marker example_marker{Shape::square, colours::ink, false, 3.2};
constexpr Marker degree5_marker{Shape::diamond, colours::vermilion, false, 4};
constexpr Marker degree3_marker{Shape::circle, colours::vermilion, true, 4};

std::vector<Landmark> landmarks() {
    std::vector<Landmark> marks{{{Rational(-15, 16), Rational(-7, 8), Rational(-3, 4)},
                                 example_marker,
                                 Text::italic("A"),
                                 {13, -7}},
                                {{Rational(3, 4), Rational(-7, 8), Rational(-3, 4)},
                                 example_marker,
                                 Text::italic("B"),
                                 {12, -7}}};
    int index = 0;
    for (const Expr& x : solve(rule({node(0), 0, -node(0)}).gamma(), node(0))) {
        marks.push_back(
            {{x, 0, -x}, degree5_marker, indexed("L", ++index), {-16.0 * sign(x), -7.0 * sign(x)}});
    }
    const Nodes pair = solve(rule({node(0), -node(0)}).gamma(), node(0));
    Nodes order{pair.front(), 0, pair.back()};
    do {
        marks.push_back({order, degree3_marker});
    } while (std::next_permutation(order.begin(), order.end()));
    return marks;
}

/// "−3/4" or "√(3/5)".
std::string level_text(const Expr& x) {
    if (x.is_rational()) return with_minus(x.to_string());
    return (x < 0 ? "−√(" : "√(") + (x * x).to_string() + ")";
}

/// The cube, as its slices through the marked points.
std::string figure3() {
    const Expr p = rule({node(0), node(1), node(2)}).moment(3);
    const std::vector<Landmark> marks = landmarks();
    std::vector<Expr> levels;
    levels.reserve(marks.size());
    for (const Landmark& mark : marks) levels.push_back(mark.point[2]);
    std::sort(levels.begin(), levels.end());
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    const Text name = Text::italic("P");
    Chart chart("Rules on three nodes", "",
                "The sign of " + name + " = " + Text::italic("Q") + "(" + Text::italic("t") +
                    Text::raised("3") + "), in the slices of the cube that hold the marked points");
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const std::size_t row = i / 3;
        const Square square{chart, {62 + 222.0 * (i % 3), frame_top + 22 + 236.0 * row, 192, 192}};
        const Expr slice = -subs(p, {node(2)}, {levels[i]});
        square.shade(slice);
        square.trace(slice, {colours::ink, 1.4});
        square.axes(2, i + 3 >= levels.size(), i % 3 == 0);
        chart.text({square.frame.at(0.5, 1).x, square.frame.top - 13},
                   indexed("t", 2) + " = " + level_text(levels[i]), {label_size, Anchor::middle});
        for (const Landmark& mark : marks) {
            if (mark.point[2] != levels[i]) continue;
            const Spot spot = square.spot(mark.point);
            chart.marker(spot, mark.marker);
            chart.text({spot.x + mark.name_offset.x, spot.y + mark.name_offset.y}, mark.name,
                       {label_size, Anchor::middle});
        }
    }
    return chart.finish({{name + " < 0: positive, of degree 2", colours::positive_area},
                         {name + " > 0: negative, of degree 2", colours::negative_area},
                         {.label = name + " = 0", .pen = boundary_pen},
                         {},
                         {.label = "the rules of Example 3", .marker = example_marker},
                         {.label = "2-point Gauss: degree 3", .marker = degree3_marker},
                         {.label = "3-point Gauss: degree 5", .marker = degree5_marker}});
}

}  // namespace

std::string plot_figure(int number) {
    if (number < 1 || number > 3) throw InputError("the figures are 1, 2 and 3");
    return number == 1 ? figure1() : number == 2 ? figure2() : figure3();
}

}  // namespace exquad
