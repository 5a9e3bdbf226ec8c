// On a panel the error is the integral of K f^(r). If the positive part of K has area P and the
// negative part area N, and f^(r) stays within the interval D, then the error lies in P D - N D.
// For a definite rule one area is zero, and the enclosure is far narrower than the error itself.
// Near a pole of f high derivatives are huge, and a lower order than the highest may do better.
//
// Where f^(r) has no bound the kernel says nothing, and that panel is integrated adaptively.

#include "rules/integrals/enclosure.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>
#include <span>
#include <utility>

#include "algebra/integer.hpp"
#include "calculus/exact_integral.hpp"
#include "calculus/integral.hpp"
#include "calculus/survey/stretch.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/approximations.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/panel_sums.hpp"
#include "rules/peano/kernel_signs.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Past this many panels, neighbours share one bound of the derivative.
constexpr long most_groups = 16'384;
/// With few panels, the derivative is bounded over this many parts in all, for tightness.
constexpr long fewest_parts = 256;
constexpr long most_extra_halvings = 64;
constexpr int most_steps_in_a_panel = 2'000;
constexpr long low_precision = 64;
constexpr long most_bits = 32'768;
/// An enclosure with fewer good bits than this is also tried with kernels of low order.
constexpr long poor_bits = 12;
constexpr int highest_low_order = 32;
constexpr int exact_digits = 30;

/// Equal panels side by side. A rule is one run, unless its panels are uneven: then each is one.
struct PanelRun {
    PanelRun(const Rule& q, const Integrand& f)
        : layout(RuleForm::of(q).layout()),
          stretch(f, q.measure().interval().low(), q.measure().interval().length()) {}

    PanelLayout layout;
    Stretch stretch;
};

std::vector<PanelRun> runs_of(const Rule& q, const Integrand& f) {
    if (RuleForm::of(q).breakpoints().empty()) return {PanelRun(q, f)};
    const Rule base = moved_rule(q.base(), Measure());
    std::vector<PanelRun> runs;
    for (long i = 0; i < q.panels(); ++i) {
        checkpoint();
        runs.emplace_back(moved_rule(base, panel_of(q, i)), f);
    }
    return runs;
}

/// Consecutive panels of a run, and the rule's error on them: indeterminate if the derivative has
/// no bound.
struct Group {
    const PanelRun* run = nullptr;
    long first = 0;
    long count = 0;
    Ball error = {};

    long end() const { return first + count; }
};

class Encloser {
  public:
    Encloser(const Rule& q, StandardRule base, int order, const Expr& f)
        : rule_(std::move(base)),
          panels_(q.panels()),
          order_(order),
          f_(f),
          reach_{enclose((rule_.reach().low() + 1) / 2, low_precision).lower(),
                 enclose((rule_.reach().high() + 1) / 2, low_precision).upper()} {
        rule_.check_order(order_);
        limits::evaluations.check(1.0 * panels_ * rule_.points().size());
        runs_ = runs_of(q, Integrand(f));
        const bool is_highest = order_ > rule_.degree();
        const Ball net = is_highest ? enclose_accurately(rule_.error_constant(), low_precision) : 0;
        const Ball area = is_highest && rule_.is_plainly_definite() ? abs(net) : kernel_area();
        const Ball scale(Integer(Integer::factorial(order_)), low_precision);
        positive_ = (area + net).scaled(-1) * scale;
        negative_ = (area - net).scaled(-1) * scale;
    }

    Ball integral(const Magnitude& size) const {
        const std::vector<Group> groups = bounded_groups();
        Magnitude width;
        for (const Group& group : groups) {
            if (group.error.is_finite()) width += group.error.radius();
        }
        const long wanted = width.is_zero() ? 0 : (size / width).log2_upper() + 32;
        const long bits = std::clamp(wanted, low_precision, most_bits);
        Ball sum;
        for (long precision = bits + 32;; precision *= 2) {
            sum = total(groups, bits, precision);
            if (sum.radius() <= width + width.scaled(-8) + size.scaled(24 - bits)) break;
            if (precision > 4 * bits + 4096) break;
        }
        return sum;
    }

  private:
    Ball kernel_area() const {
        const KernelSigns signs(rule_, order_);
        for (long precision = low_precision;; precision *= 2) {
            Ball area = signs.area(precision);
            if (area.accuracy() >= low_precision / 2) return area;
        }
    }

    /// f^(r) / r! over the panels and out to their nodes.
    Ball derivative_range(const Group& group) const {
        const auto& [layout, stretch] = *group.run;
        const Subinterval whole{(group.first + reach_.from) / layout.count,
                                (group.end() - 1 + reach_.to) / layout.count};
        const long parts = std::max(fewest_parts / panels_ / (1 + order_ * order_ / 4096), 1L);
        const Rational finest = whole.width() / parts;
        const long deepest = whole.depth() + (group.count == 1 ? most_extra_halvings : 0);
        std::optional<Ball> range;
        std::vector<Subinterval> pending{whole};
        for (int steps = 0; !pending.empty(); ++steps) {
            const Subinterval part = std::move(pending.back());
            pending.pop_back();
            if (part.width() <= finest) {
                Ball bound = stretch.bounds(part, order_, stretch.precision_for(part)).back();
                if (bound.is_finite()) {
                    range = range ? hull(*range, bound) : bound;
                    continue;
                }
                if (part.depth() >= deepest || steps > most_steps_in_a_panel) return bound;
            }
            for (const Subinterval& half : part.halves()) pending.push_back(half);
        }
        return *range;
    }

    Ball error_on(const Group& group) const {
        const auto& [layout, stretch] = *group.run;
        const Ball half_panel = stretch.length({0, Rational(1, 2 * layout.count)}, low_precision);
        const Ball range = derivative_range(group);
        return (positive_ * range - negative_ * range) * pow(half_panel, order_ + 1) * group.count;
    }

    /// From left to right.
    std::vector<Group> bounded_groups() const {
        const long size = (panels_ + most_groups - 1) / most_groups;
        std::vector<Group> open;
        for (const PanelRun& run : runs_) {
            for (long first = 0; first < run.layout.count; first += size)
                open.push_back({&run, first, std::min(size, run.layout.count - first)});
        }
        std::vector<Group> groups;
        for (long rough = 0; !open.empty();) {
            parallel_for(open.size(), [&](std::size_t i) { open[i].error = error_on(open[i]); });
            for (Group& group : std::exchange(open, {})) {
                const long half = group.count / 2;
                if (group.error.is_finite() || half == 0) {
                    rough += group.error.is_finite() ? 0 : 1;
                    groups.push_back(std::move(group));
                } else {
                    open.push_back({group.run, group.first, half});
                    open.push_back({group.run, group.first + half, group.count - half});
                }
            }
            const long still_splitting = std::ssize(open) / 2;
            limits::rough_panels.check(rough + still_splitting);
        }
        std::sort(groups.begin(), groups.end(), [](const Group& a, const Group& b) {
            return std::pair(a.run, a.first) < std::pair(b.run, b.first);
        });
        return groups;
    }

    /// The integral over consecutive groups. They are split until the rule's value and its error
    /// are both known, or a single group is left for which one is not.
    Ball total(std::span<const Group> groups, long bits, long precision) const {
        Ball error;
        for (const Group& group : groups) error += group.error;
        if (error.is_finite() && groups.front().run == groups.back().run) {
            const Ball value = rule_value(groups.front().run->layout, groups.front().first,
                                          groups.back().end(), precision);
            if (value.is_finite()) return value + error;
        }
        if (groups.size() == 1) return adaptively(groups.front(), bits);
        const std::size_t half = groups.size() / 2;
        const Ball left = total(groups.first(half), bits, precision);
        return left + total(groups.subspan(half), bits, precision);
    }

    /// Indeterminate if f has no value at some node, as sin(t)/t has none at 0.
    Ball rule_value(PanelLayout layout, long first, long end, long precision) const {
        layout.count = end - first;
        for (ReducedPoint& point : layout.first_panel) point.node += first * layout.step;
        try {
            return enclose_sum(layout, f_, precision);
        } catch (const DomainError&) {
            return Ball::indeterminate();
        }
    }

    Ball adaptively(const Group& group, long bits) const {
        const auto& [layout, stretch] = *group.run;
        const Interval on(stretch.position(Rational(group.first, layout.count)),
                          stretch.position(Rational(group.end(), layout.count)));
        return Integral(f_, on).enclose(std::min(bits, 512L));
    }

    StandardRule rule_;
    std::vector<PanelRun> runs_;
    long panels_;
    int order_;
    Expr f_;
    /// That of the rule, in fractions of a panel.
    Subinterval reach_;
    /// The areas of the kernel on [-1, 1], times the r! that a series leaves out of f^(r).
    Ball positive_;
    Ball negative_;
};

}  // namespace

Enclosure round_outward(const Ball& x) {
    const long bits = x.is_exact() ? x.working_precision() : std::max(x.accuracy(), 0L);
    const int digits = static_cast<int>(std::lround(bits * std::log10(2.0))) + 4;
    return {to_decimal(x.lower(), digits, Rounding::down),
            to_decimal(x.upper(), digits, Rounding::up)};
}

Enclosure enclose(const Rule& q, const Expr& f) {
    const StandardRule base(q.base());
    const Interval on = q.measure().interval();
    const Magnitude size = Integral(f, on).size();
    const std::optional<PolynomialOver<Expr>> p = as_polynomial(f, integration_variable());
    if (p && p->degree() <= base.degree()) {
        const Expr exact = *integrate_polynomial(f, on);
        return {to_decimal(exact, exact_digits, Rounding::down),
                to_decimal(exact, exact_digits, Rounding::up)};
    }
    Ball best = Encloser(q, base, base.degree() + 1, f).integral(size);
    if (size.scaled(-poor_bits) < best.radius()) {
        const int highest = std::min(base.degree(), highest_low_order);
        Magnitude previous = Magnitude::infinity();
        for (int order = base.highest_derivative() + 1; order <= highest;
             order += (order + 1) / 2) {
            const Ball other = Encloser(q, base, order, f).integral(size);
            if (previous <= other.radius()) break;
            previous = other.radius();
            best = intersection(best, other);
        }
    }
    return round_outward(best);
}

std::string Enclosure::to_string() const {
    return '[' + low.to_string() + ", " + high.to_string() + ']';
}

std::ostream& operator<<(std::ostream& out, const Enclosure& enclosure) {
    return out << enclosure.to_string();
}

}  // namespace exquad
