#include "calculus/survey.hpp"

#include <algorithm>
#include <utility>

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/roots/real_zeros.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// A spike narrower than 2^-this of the interval is taken for a pole.
constexpr long deepest_halving = 400;
constexpr int most_bounding_steps = 20'000;
constexpr int most_sharpening_steps = 2'000;

struct Bound {
    Part part;
    Ball values;
    Magnitude area;

    friend bool operator<(const Bound& a, const Bound& b) { return a.area < b.area; }
};

Bound bound_on(const Stretch& stretch, const Part& part) {
    const long precision = stretch.precision_for(part);
    Ball values = stretch.bounds(part, 0, precision).front();
    const Magnitude area = stretch.crude_integral(part, values, precision).magnitude();
    return {part, std::move(values), area};
}

/// Covers the stretch with finite bounds, or returns the part where that fails.
std::optional<Part> cover(const Stretch& stretch, std::vector<Bound>& bounds) {
    std::vector<Part> pending{Part()};
    for (int steps = 0; !pending.empty(); ++steps) {
        const Part part = std::move(pending.back());
        pending.pop_back();
        Bound bound = bound_on(stretch, part);
        if (bound.area.is_finite()) {
            bounds.push_back(std::move(bound));
            continue;
        }
        if (part.depth() >= deepest_halving || steps >= most_bounding_steps) return part;
        const auto [left, right] = part.halves();
        pending.insert(pending.end(), {right, left});
    }
    return std::nullopt;
}

/// Halves the part with the largest bound until the integrand is nearly level on it.
Magnitude sharpened_area(const Stretch& stretch, std::vector<Bound> heap) {
    std::make_heap(heap.begin(), heap.end());
    for (int steps = 0; steps < most_sharpening_steps && heap.front().values.accuracy() < 0;
         ++steps) {
        const auto [left, right] = heap.front().part.halves();
        const std::array<Bound, 2> halves{bound_on(stretch, left), bound_on(stretch, right)};
        if (!(halves[0].area + halves[1].area).is_finite()) break;
        std::pop_heap(heap.begin(), heap.end());
        heap.pop_back();
        for (const Bound& half : halves) {
            heap.push_back(half);
            std::push_heap(heap.begin(), heap.end());
        }
    }
    Magnitude area;
    for (const Bound& bound : heap) area += bound.area;
    return area;
}

[[noreturn]] void refuse_near(const std::string& place) {
    throw DomainError("the integrand cannot be bounded near " + place +
                      ": it may be undefined there, or have a pole");
}

/// The real zeros of x, if it is a polynomial of a kind whose zeros can all be found.
std::optional<std::vector<Expr>> exact_zeros(const Expr& x) {
    if (const auto p = as_rational_polynomial(x)) return real_zeros(primitive_part(*p));
    const std::optional<PolynomialOver<Expr>> p = as_polynomial(x, integration_variable());
    if (p && p->degree() == 1) return std::vector<Expr>{-(*p)[0] / (*p)[1]};
    return std::nullopt;
}

class Surveyor {
  public:
    Survey finish(const Expr& f, const Interval& on) && {
        add_without_kinks(f, on.low(), on.high());
        return std::move(survey_);
    }

  private:
    /// Between the zeros of x, abs(x) is x or -x.
    void add_without_kinks(const Expr& f, const Expr& low, const Expr& high) {
        for (const Variable& variable : all_variables(f)) {
            const auto* call = variable.as<Call>();
            if (call == nullptr || call->function() != Function::abs) continue;
            std::optional<std::vector<Expr>> cuts = exact_zeros(call->argument());
            if (!cuts) continue;
            std::erase_if(*cuts, [&](const Expr& cut) { return cut <= low || cut >= high; });
            cuts->push_back(high);
            Expr from = low;
            for (const Expr& to : *cuts) {
                add_without_kinks(without_abs(f, variable, (from + to) / 2), from, to);
                from = to;
            }
            return;
        }
        add(Stretch(f, low, high));
    }

    static Expr without_abs(const Expr& f, const Variable& kink, const Expr& at) {
        const Expr& x = kink.as<Call>()->argument();
        const Expr unfolded = x * sign(subs(x, {make_expr(integration_variable())}, {at}));
        try {
            return replace_variables(f, [&](const Variable& variable) {
                return variable == kink ? std::optional(unfolded) : std::nullopt;
            });
        } catch (const DomainError&) {
            refuse_near("t = " + brief_text(at));
        }
    }

    /// Trouble at a point that can be named may be only a ball reaching past it, 0/0, or a
    /// singularity that can be integrated: a stretch that is anchored there copes with all three.
    void add(Stretch stretch) {
        limits::stretch_count.check(++attempts_);
        std::vector<Bound> bounds;
        const std::optional<Part> trouble = cover(stretch, bounds);
        if (!trouble) {
            survey_.area += sharpened_area(stretch, std::move(bounds));
            survey_.stretches.push_back(std::move(stretch));
            return;
        }
        const Expr& f = stretch.function();
        const Expr start = stretch.position(0);
        const Expr end = stretch.position(1);
        const std::optional<Expr> point =
            stretch.landmark(*trouble, power_of_two(-trouble->depth() / 2));
        if (!point || (stretch.is_anchored() && same_form(*point, start))) {
            refuse_near(stretch.place(*trouble));
        }
        if (!same_form(*point, start)) {
            const Expr between = (start + *point) / 2;
            add(Stretch::anchored(f, *point, between));
            add(Stretch::anchored(f, start, between));
        }
        if (!same_form(*point, end)) add(Stretch::anchored(f, *point, end));
    }

    Survey survey_;
    int attempts_ = 0;
};

}  // namespace

void require_numeric(const Interval& on) {
    if (!on.low().is_constant() || !on.high().is_constant()) {
        throw InputError("the ends of the interval must be numbers, and they are " +
                         on.to_string());
    }
}

Survey survey(const Expr& f, const Interval& on) {
    require_numeric(on);
    return Surveyor().finish(f, on);
}

}  // namespace exquad
