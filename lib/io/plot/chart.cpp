#include "io/plot/chart.hpp"

#include <algorithm>

#include "exquad/support/errors.hpp"
#include "rules/ball_points.hpp"
#include "rules/forms/rule_form.hpp"

namespace exquad::plot {
namespace {

constexpr double title_size = 16;
constexpr double tick_size = 12;
constexpr double tick_length = 4;

double widest_label(const Axis& axis) {
    double widest = 0;
    for (const Tick& tick : axis.ticks) widest = std::max(widest, tick.label.width(tick_size));
    return widest;
}

}  // namespace

Chart::Chart(const Text& title, std::string_view name, const Text& subtitle, double width)
    : title_(title + fitted(name, title_size, width - 2 * page_margin - title.width(title_size))),
      width_(width) {
    text({page_margin, 24}, title_, {title_size});
    text({page_margin, 47}, subtitle, {.size = label_size, .colour = colours::grey});
}

Box Chart::frame(const Axis& vertical, double height) const {
    const double left = page_margin + 32 + static_cast<int>(widest_label(vertical));
    return {left, frame_top, width_ - page_margin - 8 - left, height};
}

void Chart::grid(const Box& frame, const Axis& horizontal, const Axis& vertical) {
    for (const Tick& x : horizontal.ticks)
        line({frame.at(x.at, 0), frame.at(x.at, 1)}, {colours::faint});
    for (const Tick& y : vertical.ticks)
        line({frame.at(0, y.at), frame.at(1, y.at)}, {colours::faint});
}

void Chart::axes(const Box& frame, const Axis& horizontal, const Axis& vertical) {
    box(frame, colours::none, colours::ink);
    for (const Tick& tick : horizontal.ticks) {
        const Spot foot = frame.at(tick.at, 0);
        line({foot, {foot.x, foot.y + tick_length}}, {});
        text({foot.x, foot.y + 16}, tick.label, {tick_size, Anchor::middle});
    }
    for (const Tick& tick : vertical.ticks) {
        const Spot foot = frame.at(0, tick.at);
        line({foot, {foot.x - tick_length, foot.y}}, {});
        text({foot.x - 8, foot.y}, tick.label, {tick_size, Anchor::end});
    }
    const Spot middle = frame.at(0.5, 0.5);
    text({middle.x, frame.bottom() + 37}, horizontal.title, {label_size, Anchor::middle});
    text({frame.left - 24 - widest_label(vertical), middle.y}, vertical.title,
         {label_size, Anchor::middle, colours::ink, true});
    bottom_ = std::max(bottom_, frame.bottom() + 44);
}

std::string Chart::finish(const std::vector<Key>& legend) {
    constexpr double sample_width = 26;
    constexpr double row_height = 22;
    double x = width_;
    double y = bottom_;
    for (const Key& key : legend) {
        const double width = sample_width + 7 + key.label.width(label_size);
        if (x + width > width_ - page_margin || key.label.empty()) {
            x = page_margin;
            y += row_height;
        }
        if (key.label.empty()) continue;
        if (key.patch) box({x + 3, y - 7, sample_width - 6, 14}, *key.patch, colours::grey);
        if (key.pen) line({{x, y}, {x + sample_width, y}}, *key.pen);
        if (key.marker) marker({x + sample_width / 2, y}, *key.marker);
        text({x + sample_width + 7, y}, key.label, {label_size});
        x += width + 12;
    }
    return document(width_, y + page_margin, title_);
}

std::string name_of(const Rule& q, const std::string& label) {
    return label.empty() ? q.name() : label;
}

void require_numbers(const Rule& q) {
    const auto require = [](const Expr& x) {
        if (x.is_constant()) return;
        throw InputError("a plot needs numbers, and the rule holds the symbol " +
                         x.symbols().front().to_string() + ": give it a value with subs");
    };
    if (const PointDerivative* target = q.functional().as_derivative()) {
        require(target->at);
    } else {
        require(q.measure().low().value_or(0));
        require(q.measure().high().value_or(0));
    }
    for (const Expr& x : RuleForm::of(q).breakpoints()) require(x);
    if (RuleForm::of(q.base()).is_huge()) return;
    for (const Point& point : q.base().points()) {
        require(point.node);
        require(point.weight);
    }
}

std::vector<Rational> approximations(const std::vector<Expr>& ascending) {
    const Decimal span = to_decimal(ascending.back() - ascending.front(), 1);
    const long lost = to_decimal(ascending.back(), 1).exponent - span.exponent;
    const bool has_span = span != Decimal() && ascending.back() != 0;
    std::vector<Rational> values;
    for (const Decimal& x : to_decimals(ascending, 9 + (has_span ? std::max(lost, 0L) : 0))) {
        values.push_back(x.to_rational());
    }
    return values;
}

}  // namespace exquad::plot
