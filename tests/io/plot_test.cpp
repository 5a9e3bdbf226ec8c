#include "exquad/io/plot.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <sstream>

#include "exquad/rules/combination.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/rules/peano.hpp"
#include "exquad/support/errors.hpp"
#include "io/plot/contours.hpp"
#include "io/plot/measured_errors.hpp"
#include "io/plot/scales.hpp"
#include "io/text.hpp"

using namespace exquad;
using namespace exquad::plot;
using doctest::Approx;
using io::contains;

namespace {

/// The lines of a document that hold the text. Each element has a line of its own.
std::vector<std::string> tags_with(const std::string& svg, const std::string& text) {
    std::istringstream lines(svg);
    std::vector<std::string> found;
    for (std::string line; std::getline(lines, line);) {
        if (contains(line, text)) found.push_back(line);
    }
    return found;
}

double attribute(const std::string& element, const std::string& name) {
    return std::stod(element.substr(element.find(' ' + name + "=\"") + name.size() + 3));
}

Path path_of(std::string element) {
    element = element.substr(element.find('M'), element.find("\" ") - element.find('M'));
    std::replace_if(element.begin(), element.end(), io::is_letter, ' ');
    std::istringstream numbers(element);
    Path path;
    for (Spot spot; numbers >> spot.x >> spot.y;) path.push_back(spot);
    return path;
}

std::string labels(const Axis& axis) {
    std::string text = axis.title.plain() + ':';
    for (const Tick& tick : axis.ticks) text += ' ' + tick.label.plain();
    return text;
}

Rational ten_to(long exponent) { return pow(Rational(10), exponent); }

}  // namespace

TEST_CASE("ticks are round at any size") {
    CHECK(labels(LinearScale(-1, 1).axis("t", 5)) == "t: −1.0 −0.5 0 0.5 1.0");
    CHECK(labels(LinearScale(0, 600).axis("t", 4)) == "t: 0 200 400 600");
    CHECK(labels(LinearScale(0, 3 * ten_to(-900)).axis("K", 4)) == "K / 10^−900: 0 1 2 3");
    CHECK(labels(LinearScale(1, 1 + 2 * ten_to(-30)).axis("t", 4)) == "(t − 1) / 10^−30: 0 1 2");
    CHECK(labels(LinearScale(5, 5).axis("t", 2)) == "t: 4 5 6");
    CHECK(DecadeScale(-508.2, -32.5, 6).exponents() ==
          std::vector<long>{-600, -500, -400, -300, -200, -100, 0});
    CHECK(DecadeScale(-3, -3, 6).exponents() == std::vector<long>{-3, -2});
}

TEST_CASE("a linear axis has a few short labels, all on the axis") {
    std::mt19937 random(5);
    const auto draw = [&] {
        const Rational unit = ten_to(static_cast<long>(random() % 25) - 12);
        return unit * (1 + random() % 999);
    };
    for (int trial = 0; trial < 200; ++trial) {
        const Rational low = draw() * (trial % 3 - 1);
        const Axis axis = LinearScale(low, low + draw()).axis("t", 11);
        INFO(labels(axis));
        CHECK((4 <= axis.ticks.size() && axis.ticks.size() <= 12));
        for (const Tick& tick : axis.ticks) {
            CHECK((0 <= tick.at && tick.at <= 1));
            CHECK(tick.label.width(12) < 56);
        }
    }
}

TEST_CASE("labels stay text, and fit") {
    const std::string svg = plot_rule(midpoint(), "</text><script>\"&\x01\xff");
    CHECK(contains(svg, "&lt;/text&gt;&lt;script&gt;&quot;&amp;��<"));
    CHECK_FALSE(contains(svg, "<script"));
    const std::string cut = fitted("start" + std::string(100'000, 'W') + "end", 13, 300);
    CHECK((cut.starts_with("start") && contains(cut, "…") && cut.ends_with("end")));
    CHECK(Text(cut).width(13) <= 300);
}

TEST_CASE("outlines lie on the curve, and enclose the region") {
    const Expr x = symbol("x");
    const Expr y = symbol("y");
    const std::vector<Path> outlines = positive_outlines(
        Rational(1, 4) - x * x - pow(y - Rational(1, 4), 2), x, y, {0, 0, 400, 400});
    REQUIRE(outlines.size() == 1);
    double worst = 0;
    double area = 0;
    Spot last = outlines[0].back();
    for (const Spot spot : outlines[0]) {
        worst = std::max(worst, std::abs(std::hypot(spot.x - 200, spot.y - 150) - 100));
        area += (last.x * spot.y - last.y * spot.x) / 2;
        last = spot;
    }
    CHECK(worst < 0.01);
    CHECK(std::abs(area) == Approx(31415.9).epsilon(1e-4));
}

TEST_CASE("the figures mark their points, and shade the right side") {
    // A circle in each legend is not a point.
    CHECK(tags_with(plot_figure(2), "<circle").size() == 2 + 1);
    CHECK(tags_with(plot_figure(3), "<circle").size() == 6 + 1);
    const std::string svg = plot_figure(1);
    const std::string frame = tags_with(svg, "<svg x=").front();
    const auto node = [&](double x) {
        return 2 * (x - attribute(frame, "x")) / attribute(frame, "width") - 1;
    };
    CHECK(node(attribute(tags_with(svg, "<circle")[0], "cx")) == Approx(-0.57735).epsilon(1e-3));
    // The positive rules are one region, from corner to corner; the negative ones are two.
    const std::string positive = tags_with(svg, "evenodd").front();
    CHECK(std::count(positive.begin(), positive.end(), 'M') == 1);
    CHECK_THROWS_AS(plot_figure(4), InputError);
}

TEST_CASE("stems are as high as their weights, or as their logarithms") {
    const auto heights = [](const Rule& q) {
        std::vector<double> found;
        for (const std::string& stem : tags_with(plot_rule(q), "stroke-width=\"1.6\"")) {
            found.push_back(path_of(stem)[0].y - path_of(stem)[1].y);
        }
        return found;
    };
    const std::vector<double> linear = heights(newton_cotes_open(3));
    CHECK(linear[1] / linear[0] == Approx(-0.5).epsilon(1e-3));
    const std::vector<double> signed_log =
        heights(rule_with_weights({-1, 0, Rational(1, 2), 1}, {1, -ten_to(400), ten_to(800), 0}));
    CHECK(-signed_log[1] == Approx((signed_log[0] + signed_log[2]) / 2).epsilon(1e-3));
    CHECK(signed_log[3] == 0);
}

TEST_CASE("the drawn kernel is the exact one, with a mark at each sign change") {
    const Rule lopsided = rule({-2, Rational(1, 3), 2}, Interval(0, 3));
    for (const auto& [q, order] :
         {std::pair{lopsided, 3}, {simpson(), 3}, {composite(gauss(2), 2), 4}}) {
        const std::string svg = plot_kernel(q, order);
        const std::vector<KernelPiece> pieces = peano(q, order);
        const Path graph = path_of(tags_with(svg, "stroke-width=\"1.6\"").front());
        const double zero = graph.front().y;
        const Expr span = pieces.back().to - pieces.front().from;
        std::vector<double> ratios;
        for (const Spot spot : graph) {
            if (std::abs(spot.y - zero) < 40) continue;
            const double part = (spot.x - graph.front().x) / (graph.back().x - graph.front().x);
            const Expr t = pieces.front().from + span * Rational::from_double(part);
            const auto piece = std::find_if(pieces.begin(), pieces.end(),
                                            [&](const KernelPiece& p) { return t <= p.to; });
            ratios.push_back((zero - spot.y) /
                             to_double(subs(piece->polynomial, {symbol("t")}, {t})));
        }
        REQUIRE(ratios.size() > 10);
        const auto [least, greatest] = std::minmax_element(ratios.begin(), ratios.end());
        CHECK(*least > 0);
        CHECK(*greatest / *least < 1.01);
        const std::size_t changes = sign_changes(q, order).size();
        CHECK(tags_with(svg, "<circle").size() == changes + (changes > 0));
    }
}

TEST_CASE("errors get their true size and sign, and are zero only by proof") {
    using Kind = MeasuredError::Kind;
    const Expr t = symbol("t");
    const auto errors = measure_errors({midpoint(), trapezoid(), simpson()}, t * t, {});
    CHECK((errors[0].kind == Kind::positive && errors[1].kind == Kind::negative));
    CHECK(errors[1].logarithm == Approx(std::log10(4.0 / 3)));
    CHECK((errors[2].kind == Kind::zero));

    const MeasuredError tiny = measure_errors({simpson()}, t * t + ten_to(-700) * pow(t, 4), {})[0];
    CHECK((tiny.kind == Kind::negative));
    CHECK(tiny.logarithm == Approx(std::log10(4.0 / 15) - 700));
    const MeasuredError hidden =
        measure_errors({simpson()}, t * t + exp(Expr(-9000)) * pow(t, 4), {})[0];
    CHECK((hidden.kind != Kind::zero));
    CHECK(measure_errors({midpoint()}, exp(t), {})[0].logarithm ==
          Approx(std::log10(2 * std::sinh(1) - 2)));
    CHECK_THROWS_AS(measure_errors({midpoint()}, exp(t), Expr(Rational(47, 20))), InputError);
}

TEST_CASE("a convergence plot shows signs by filling, and zeros in a row of their own") {
    const Expr f = pow(symbol("t"), 2);
    const ConvergenceOptions four{.most_panels = 8};
    const std::string hollow = R"(fill="#ffffff" stroke="#0072b2")";
    CHECK(tags_with(plot_convergence({{midpoint()}}, f, four), hollow).empty());
    CHECK(tags_with(plot_convergence({{trapezoid()}}, f, four), hollow).size() == 4);
    CHECK(contains(plot_convergence({{simpson()}}, f, four), ">exactly 0<"));
}

TEST_CASE("plots refuse what they cannot draw") {
    const Expr t = symbol("t");
    const Expr h = symbol("h");
    CHECK_THROWS_AS(plot_rule(rule({0, h})), InputError);
    CHECK_THROWS_AS(plot_rule(composite(simpson(), 1'000'000)), LimitError);
    CHECK_THROWS_AS(plot_kernel(simpson(Interval(0, h))), InputError);
    CHECK_THROWS_AS(plot_kernel(gauss(2, laguerre())), DomainError);
    CHECK_THROWS_AS(plot_convergence({}, t), InputError);
    CHECK_THROWS_AS(plot_convergence({{simpson()}}, h * t), InputError);
    CHECK_THROWS_AS(plot_convergence({{simpson()}, {simpson(Interval(0, 1))}}, t), InputError);
    CHECK_THROWS_AS(plot_convergence(std::vector<LabelledRule>(9, {simpson()}), t), LimitError);
}
