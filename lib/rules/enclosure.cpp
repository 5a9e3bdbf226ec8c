// On a panel the error is the integral of K f^(r). If the positive part of K has area P and the
// negative part area N, and f^(r) stays within the interval D, then the error lies in P D - N D.
// For a definite rule one area is zero, and the enclosure is far narrower than the error itself.
//
// Where f^(r) has no bound the kernel says nothing, and that panel is integrated adaptively.

#include "rules/enclosure.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

#include "algebra/integer.hpp"
#include "numeric/approximations.hpp"
#include "numeric/enclose.hpp"
#include "rules/adaptive.hpp"
#include "rules/exact_integral.hpp"
#include "rules/kernel_signs.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr Limit evaluations{100'000'000, "evaluations in one enclosure"};
constexpr Limit rough_panels{2'000, "panels on which the derivative has no bound"};

/// Past this many panels, neighbours share one bound of the derivative.
constexpr long most_groups = 16'384;
/// With few panels, the derivative is bounded over this many parts in all, for tightness.
constexpr long fewest_parts = 256;
constexpr long most_extra_halvings = 64;
constexpr int most_steps_in_a_panel = 2'000;
constexpr long low_precision = 64;
constexpr long most_bits = 32'768;
constexpr int exact_digits = 30;

/// Consecutive panels, and the rule's error on them: indeterminate if the derivative has no bound.
struct Group {
    long first = 0;
    long count = 0;
    Ball error = {};
};

class Encloser {
  public:
    Encloser(const Rule& q, StandardRule base, const Expr& f)
        : rule_(std::move(base)),
          panels_(q.panels()),
          order_(rule_.degree() + 1),
          stretch_(f, q.measure().interval().low(), q.measure().interval().high()),
          reach_{enclose((rule_.reach().low() + 1) / 2, low_precision).lower(),
                 enclose((rule_.reach().high() + 1) / 2, low_precision).upper()} {
        rule_.check_order(order_);
        evaluations.check(1.0 * panels_ * rule_.points().size());
        const Ball net = enclose_accurately(rule_.error_constant(), low_precision);
        const Ball area = rule_.is_plainly_definite() ? abs(net) : kernel_area();
        // Series hold f^(r) / r!.
        const Ball scale = pow(half_panel(low_precision), order_ + 1) *
                           Ball(Integer(Integer::factorial(order_)), low_precision);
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
    Ball half_panel(long precision) const {
        return stretch_.length({0, Rational(1, 2 * panels_)}, precision);
    }

    Ball kernel_area() const {
        const KernelSigns signs(rule_, order_);
        for (long precision = low_precision;; precision *= 2) {
            const Ball area = signs.area(precision);
            if (area.accuracy() >= low_precision / 2) return area;
        }
    }

    /// f^(r) / r! over the panels and out to their nodes.
    Ball derivative_range(const Group& group) const {
        const Part whole{(group.first + reach_.from) / panels_,
                         (group.first + group.count - 1 + reach_.to) / panels_};
        const long parts = std::max(fewest_parts / panels_ / (1 + order_ * order_ / 4096), 1L);
        const Rational finest = whole.width() / parts;
        const long deepest = whole.depth() + (group.count == 1 ? most_extra_halvings : 0);
        std::optional<Ball> range;
        std::vector<Part> pending{whole};
        for (int steps = 0; !pending.empty(); ++steps) {
            const Part part = std::move(pending.back());
            pending.pop_back();
            if (part.width() <= finest) {
                const Ball bound =
                    stretch_.bounds(part, order_, stretch_.precision_for(part)).back();
                if (bound.is_finite()) {
                    range = range ? hull(*range, bound) : bound;
                    continue;
                }
                if (part.depth() >= deepest || steps > most_steps_in_a_panel) return bound;
            }
            for (const Part& half : part.halves()) pending.push_back(half);
        }
        return *range;
    }

    std::vector<Group> bounded_groups() const {
        const long size = (panels_ + most_groups - 1) / most_groups;
        std::vector<Group> open;
        for (long first = 0; first < panels_; first += size) {
            open.push_back({first, std::min(size, panels_ - first)});
        }
        std::vector<Group> groups;
        for (long rough = 0; !open.empty();) {
            parallel_for(open.size(), [&](std::size_t i) {
                const Ball range = derivative_range(open[i]);
                open[i].error = (positive_ * range - negative_ * range) * open[i].count;
            });
            for (Group& group : std::exchange(open, {})) {
                const long half = group.count / 2;
                if (group.error.is_finite() || half == 0) {
                    rough += group.error.is_finite() ? 0 : 1;
                    groups.push_back(std::move(group));
                } else {
                    open.push_back({group.first, half});
                    open.push_back({group.first + half, group.count - half});
                }
            }
            rough_panels.check(rough + open.size() / 2);
        }
        return groups;
    }

    Ball total(const std::vector<Group>& groups, long bits, long precision) const {
        const long working = precision + stretch_.precision_for({0, Rational(1, panels_)}) - 64;
        const Ball half = half_panel(working);
        const std::vector<Point>& points = rule_.points();
        std::vector<Ball> offsets(points.size());
        std::vector<Ball> weights(points.size());
        parallel_for(points.size(), [&](std::size_t i) {
            const auto& [node, weight, derivative] = points[i];
            offsets[i] = enclose(node, working) * half;
            weights[i] = enclose(weight * Integer(Integer::factorial(derivative)), working) *
                         pow(half, derivative + 1);
        });
        const std::vector<Ball> parts = parallel_map(groups.size(), [&](std::size_t k) {
            const Group& group = groups[k];
            Ball sum = group.error;
            for (long j = group.first; j < group.first + group.count && sum.is_finite(); ++j) {
                const Ball middle = stretch_.argument(Rational(2 * j + 1, 2 * panels_), working);
                for (std::size_t i = 0; i < points.size(); ++i) {
                    checkpoint();
                    const Ball node = middle + offsets[i];
                    sum.add_product(weights[i],
                                    stretch_.integrand().taylor(node, points[i].derivative).back());
                }
            }
            return sum.is_finite() ? sum : adaptively(group, bits);
        });
        Ball sum;
        for (const Ball& part : parts) sum += part;
        return sum;
    }

    Ball adaptively(const Group& group, long bits) const {
        const Interval on(stretch_.position(Rational(group.first, panels_)),
                          stretch_.position(Rational(group.first + group.count, panels_)));
        return integrate_adaptively(survey(stretch_.function(), on), std::min(bits, 512L));
    }

    StandardRule rule_;
    long panels_;
    int order_;
    Stretch stretch_;
    /// That of the rule, in fractions of a panel.
    Part reach_;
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
    const Magnitude size = survey(f, on).area;
    const std::optional<Polynomial<Expr>> p = as_polynomial(f, integration_variable());
    if (p && p->degree() <= base.degree()) {
        const Expr exact = *integrate_polynomial(f, on);
        return {to_decimal(exact, exact_digits, Rounding::down),
                to_decimal(exact, exact_digits, Rounding::up)};
    }
    return round_outward(Encloser(q, base, f).integral(size));
}

std::string Enclosure::to_string() const {
    return '[' + low.to_string() + ", " + high.to_string() + ']';
}

std::ostream& operator<<(std::ostream& out, const Enclosure& enclosure) {
    return out << enclosure.to_string();
}

}  // namespace exquad
