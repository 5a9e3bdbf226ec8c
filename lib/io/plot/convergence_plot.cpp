#include <algorithm>
#include <cmath>

#include "exquad/io/plot.hpp"
#include "exquad/support/errors.hpp"
#include "io/plot/chart.hpp"
#include "io/plot/measured_errors.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using namespace plot;
using Kind = MeasuredError::Kind;

static_assert(limits::plotted_curves.most <= std::ssize(series_markers));
constexpr double curves_height = 360;
constexpr double row_height = 18;

/// The errors of one rule on 1, 2, 4, ... panels.
using Curve = std::vector<MeasuredError>;

/// Errors without a place on a log scale get a row below it: one for each rule and kind.
struct Row {
    std::size_t curve;
    Kind kind;
    Text label;
};

void check_request(const std::vector<LabelledRule>& rules, const Expr& f, long most_panels) {
    if (rules.empty()) throw InputError("there is no rule to draw");
    limits::plotted_curves.check(std::ssize(rules));
    if (most_panels < 2) throw InputError("the plot needs at least 2 panels");
    limits::plotted_panels.check(most_panels);
    for (const Expr& name : f.symbols()) {
        if (name == symbol("t")) continue;
        throw InputError("the integrand must be a function of t alone, and it holds " +
                         name.to_string());
    }
    const Measure& first = rules.front().rule.measure();
    for (const LabelledRule& entry : rules) {
        require_numbers(entry.rule);
        if (entry.rule.measure() == first) continue;
        throw InputError("the rules are for unlike integrals: over " + first.to_string() +
                         " and over " + entry.rule.measure().to_string());
    }
}

std::vector<Curve> measure_curves(const std::vector<LabelledRule>& rules, const Expr& f,
                                  const ConvergenceOptions& options) {
    std::vector<Rule> composites;
    for (const LabelledRule& entry : rules) {
        for (long n = 1; n <= options.most_panels; n *= 2) {
            composites.push_back(composite(entry.rule, n));
        }
    }
    const std::vector<MeasuredError> errors = measure_errors(composites, f, options.integral);
    std::vector<Curve> curves(rules.size());
    for (std::size_t i = 0; i < errors.size(); ++i) {
        curves[i * rules.size() / errors.size()].push_back(errors[i]);
    }
    return curves;
}

std::vector<Row> rows_for(const std::vector<Curve>& curves) {
    std::vector<Row> rows;
    for (const Kind kind : {Kind::unresolved, Kind::zero}) {
        for (std::size_t c = 0; c < curves.size(); ++c) {
            std::optional<double> bound;
            for (const MeasuredError& error : curves[c]) {
                if (error.kind != kind) continue;
                bound = std::max(error.logarithm, bound.value_or(error.logarithm));
            }
            if (!bound) continue;
            const Text below = "< " + power_of_ten(std::lround(std::floor(*bound + 1.01)));
            rows.push_back({c, kind, kind == Kind::zero ? "exactly 0" : below});
        }
    }
    return rows;
}

/// Empty if no error has a sign.
std::optional<DecadeScale> decades_for(const std::vector<Curve>& curves) {
    std::vector<double> sizes;
    for (const Curve& curve : curves) {
        for (const MeasuredError& error : curve) {
            if (error.has_sign()) sizes.push_back(error.logarithm);
        }
    }
    if (sizes.empty()) return std::nullopt;
    const auto [least, greatest] = std::minmax_element(sizes.begin(), sizes.end());
    return DecadeScale(*least, *greatest, 13);
}

/// Where things go, as fractions of the frame: the rows at the bottom, and the decades above them.
struct Layout {
    std::vector<Row> rows;
    std::optional<DecadeScale> decades;
    std::size_t columns;

    double rows_height() const { return rows.empty() ? 0 : row_height * (rows.size() + 0.5); }
    double height() const { return decades ? curves_height + rows_height() : rows_height() + 80; }
    double column(std::size_t k) const { return 0.04 + 0.92 * k / (columns - 1); }
    double row(std::size_t r) const {
        return (row_height * (rows.size() - r - 0.25) + (decades ? 0 : 40)) / height();
    }
    double level(double logarithm) const {
        return (rows_height() + curves_height * (0.04 + 0.93 * (*decades)(logarithm))) / height();
    }

    Axis horizontal() const {
        Axis axis{"panels " + Text::italic("n"), {}};
        for (std::size_t k = 0; k < columns; ++k) {
            axis.ticks.push_back({column(k), columns > 14 ? "2" + Text::raised(std::to_string(k))
                                                          : std::to_string(1L << k)});
        }
        return axis;
    }
    Axis vertical() const {
        Axis axis{"size of the error", {}};
        for (const long exponent : decades ? decades->exponents() : std::vector<long>()) {
            axis.ticks.push_back({level(exponent), power_of_ten(exponent)});
        }
        for (std::size_t r = 0; r < rows.size(); ++r) axis.ticks.push_back({row(r), rows[r].label});
        return axis;
    }
};

Pen pen_for(std::size_t curve) { return {series_markers[curve].colour, 1.5}; }

/// Panels come in whole powers of two, so a small step aside misleads nobody, and shows a sign that
/// another marker would hide.
Spot clear_of(const std::vector<Spot>& taken, Spot wanted) {
    for (const double step : {0, 8, -8, 16, -16}) {
        const Spot spot{wanted.x + step, wanted.y};
        const auto hides = [&](Spot other) {
            return std::hypot(other.x - spot.x, other.y - spot.y) < 6;
        };
        if (std::none_of(taken.begin(), taken.end(), hides)) return spot;
    }
    return wanted;
}

void draw_curves(Chart& chart, const Box& frame, const Layout& layout,
                 const std::vector<Curve>& curves) {
    std::vector<Spot> spots;
    std::vector<Marker> markers;
    for (std::size_t c = 0; c < curves.size(); ++c) {
        for (std::size_t k = 0; k < layout.columns; ++k) {
            const MeasuredError& error = curves[c][k];
            if (!error.has_sign()) continue;
            const Spot spot =
                clear_of(spots, frame.at(layout.column(k), layout.level(error.logarithm)));
            if (k > 0 && curves[c][k - 1].has_sign()) chart.line({spots.back(), spot}, pen_for(c));
            spots.push_back(spot);
            markers.push_back({series_markers[c].shape, series_markers[c].colour,
                               error.kind == Kind::negative, 3.6});
        }
    }
    for (std::size_t i = 0; i < spots.size(); ++i) chart.marker(spots[i], markers[i]);
}

void draw_rows(Chart& chart, const Box& frame, const Layout& layout,
               const std::vector<Curve>& curves) {
    for (std::size_t r = 0; r < layout.rows.size(); ++r) {
        const Row& row = layout.rows[r];
        for (std::size_t k = 0; k < layout.columns; ++k) {
            if (curves[row.curve][k].kind != row.kind) continue;
            chart.marker(frame.at(layout.column(k), layout.row(r)), series_markers[row.curve]);
        }
    }
}

std::vector<Key> legend_for(const std::vector<LabelledRule>& rules, bool with_signs) {
    std::vector<Key> legend;
    for (std::size_t c = 0; c < rules.size(); ++c) {
        const std::string name = name_of(rules[c].rule, rules[c].label);
        legend.push_back({fitted(name, label_size, 630), {}, pen_for(c), series_markers[c]});
    }
    if (!with_signs) return legend;
    legend.emplace_back();
    legend.push_back(
        {.label = "filled: the rule is too low", .marker = {{Shape::circle, colours::grey}}});
    legend.push_back(
        {.label = "hollow: too high", .marker = {{Shape::circle, colours::grey, true}}});
    return legend;
}

}  // namespace

std::string plot_convergence(const std::vector<LabelledRule>& rules, const Expr& f,
                             const ConvergenceOptions& options) {
    check_request(rules, f, options.most_panels);
    const std::vector<Curve> curves = measure_curves(rules, f, options);
    const Layout layout{rows_for(curves), decades_for(curves), curves.front().size()};
    const Axis horizontal = layout.horizontal();
    const Axis vertical = layout.vertical();

    const Text of_f = "(" + Text::italic("f") + " )";
    Chart chart("Convergence for " + Text::italic("f") + " = ",
                options.label.empty() ? f.to_string() : options.label,
                "The error " + Text::italic("I") + of_f + " − " + Text::italic("Q") + of_f +
                    " on " + Text::italic("n") + " equal panels of " +
                    fitted(with_minus(rules.front().rule.measure().to_string()), label_size, 340));
    const Box frame = chart.frame(vertical, layout.height());
    const double band = layout.decades ? layout.rows_height() : frame.height;
    if (band > 0) chart.box({frame.left, frame.bottom() - band, frame.width, band}, colours::band);
    chart.grid(frame, horizontal, vertical);
    chart.axes(frame, horizontal, vertical);
    draw_curves(chart, frame, layout, curves);
    draw_rows(chart, frame, layout, curves);
    return chart.finish(legend_for(rules, layout.decades.has_value()));
}

}  // namespace exquad
