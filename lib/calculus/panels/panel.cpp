#include "calculus/panels/panel.hpp"

#include <algorithm>
#include <utility>

#include "calculus/constants.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr long distance_bits = 96;
/// Most integrands are settled by panels wider than this, where doubles serve.
constexpr long first_deep_generation = 8;
/// A logarithmic panel needs room for an ellipse between it and the depth where the germ starts.
constexpr long logarithmic_margin = 2;

Panel linear_panel(std::shared_ptr<const Segment> segment, Subinterval part, long depth) {
    Panel panel{std::move(segment), Panel::Kind::linear, std::move(part), depth};
    if (!panel.stretch().integrand().has_switches()) panel.smooth = panel.stretch().integrand();
    return panel;
}

/// The power of X that covers every moment beyond a depth.
long highest_power(const Approach& side, const Powers& powers) {
    return side.is_infinite() ? powers.count - 1 : 0;
}

/// Beyond a depth toward infinity, |t - center| is at most distance × X / 2^depth, so one bound of
/// f X^highest serves every power.
PowerBound bound_beyond(const Approach& side, long depth, const Powers& powers,
                        const Magnitude& size) {
    const Magnitude scale = side.stretch.length({}, distance_bits).magnitude();
    const Ball origin =
        side.stretch.argument(0, distance_bits) - Ball(powers.center, distance_bits);
    return {(size * scale).scaled(-depth * highest_power(side, powers)),
            origin.magnitude() + scale.scaled(side.is_infinite() ? depth : -depth)};
}

}  // namespace

bool Panel::is_deep() const { return first_depth + halvings >= first_deep_generation; }

std::string Panel::place() const {
    const bool is_at_end = kind != Kind::linear || (segment->behavior && is_deep());
    return is_at_end ? segment->side.end_text() : stretch().place(part);
}

std::array<Panel, 2> Panel::split(bool logarithmic) const {
    const auto from_to = [&](long first, long last) {
        if (last == first + 1) return linear_panel(segment, segment->side.octave(first), first);
        return Panel{segment, Kind::logarithmic, {}, first, last};
    };
    if (kind == Kind::logarithmic) {
        const long middle = (first_depth + last_depth) / 2;
        return {from_to(first_depth, middle), from_to(middle, last_depth)};
    }
    if (kind == Kind::remainder) {
        const long room = first_depth - segment->behavior->depth();
        const bool leaps =
            logarithmic && segment->behavior->is_analytic() && room >= logarithmic_margin;
        const long next = first_depth + (leaps ? room : 1);
        return {from_to(first_depth, next), Panel{segment, Kind::remainder, {}, next}};
    }
    std::array<Panel, 2> halves{*this, *this};
    halves[0].part.to = halves[1].part.from = part.middle();
    halves[0].halvings = halves[1].halvings = halvings + 1;
    return halves;
}

void Panel::sharpen_values() {
    const long precision = stretch().precision_for(part);
    values = intersection(values, stretch().bounds(part, 0, precision).front());
}

Magnitude Panel::distance(const Powers& powers, const Magnitude& reach) const {
    if (powers.count == 1) return Magnitude(1);
    const long precision = distance_bits + stretch().resolution(part);
    const Ball middle = stretch().argument(part.middle(), precision);
    return (middle - Ball(powers.center, precision)).magnitude() + reach;
}

PowerBound Panel::integral_beyond(long depth, const Powers& powers) const {
    const Approach& side = segment->side;
    if (depth < segment->behavior->depth()) return {};
    return bound_beyond(side, depth, powers,
                        segment->behavior->integral_beyond(depth, highest_power(side, powers)));
}

PowerBound Panel::size_beyond(long depth, const Powers& powers) const {
    const Approach& side = segment->side;
    if (depth < segment->behavior->depth()) return {};
    return bound_beyond(side, depth, powers,
                        segment->behavior->size_beyond(depth, highest_power(side, powers)));
}

std::vector<Panel> whole_panels(const std::vector<Segment>& segments) {
    std::vector<Panel> panels;
    for (const Segment& segment : segments) {
        auto shared = std::make_shared<const Segment>(segment);
        panels.push_back(segment.behavior ? Panel{std::move(shared), Panel::Kind::remainder}
                                          : linear_panel(std::move(shared), {}, 0));
    }
    return panels;
}

void check_unbounded(const Panel& panel) {
    const bool is_linear = panel.kind == Panel::Kind::linear;
    const Limit& limit = is_linear ? limits::halvings : limits::end_depth;
    if ((is_linear ? panel.halvings : panel.first_depth) <= limit.most) return;
    throw UndecidedError("no bound was found for the integrand near " + panel.place() + ": " +
                         limit_text(limit));
}

}  // namespace exquad
