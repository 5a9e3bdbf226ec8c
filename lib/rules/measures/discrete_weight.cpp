// A weight on finitely many points.
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/roots/real_zeros.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The sums of mass × point^k, for k below the count.
template <class Number>
std::vector<Number> mass_moments(const std::vector<Number>& points, std::vector<Number> masses,
                                 int count) {
    std::vector<Number> sums(count);
    for (int k = 0; k < count; ++k) {
        progress(k, count);
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (k > 0) masses[i] *= points[i];
            sums[k] += masses[i];
        }
    }
    return sums;
}

class DiscreteWeight final : public WeightForm {
  public:
    DiscreteWeight(PrintTree name, const Interval& home, Expr factor, PointMasses support)
        : WeightForm(std::move(name), home, std::move(factor)), support_(std::move(support)) {}

    void check_interval(const Interval& on) const override {
        const auto& low = on.finite_low();
        const auto& high = on.finite_high();
        const bool misses_first = low && support_.points.front() < *low;
        if (misses_first || (high && support_.points.back() > *high)) {
            throw DomainError(
                "the weight has a mass at " +
                brief_text(misses_first ? support_.points.front() : support_.points.back()) +
                ", outside the interval " + on.to_string());
        }
    }
    const PointMasses* support() const override { return &support_; }

    std::vector<Expr> moments(const Interval& on, int count) const override {
        if (has_rational_moments(on)) return WeightForm::moments(on, count);
        return mass_moments(support_.points, support_.masses, count);
    }

    // Over one denominator, the sums take no gcd.
    std::vector<Rational> rational_moments(const Interval& on, int count) const override {
        if (!has_rational_moments(on))
            throw DomainError("this needs a weight whose points and masses are fractions");
        const Cleared points = clear_denominators(*as_rationals(support_.points));
        Cleared masses = clear_denominators(*as_rationals(support_.masses));
        std::vector<Rational> values;
        for (const Integer& sum : mass_moments(points.numerators, masses.numerators, count)) {
            values.emplace_back(sum, masses.denominator);
            masses.denominator *= points.denominator;
        }
        return values;
    }

    bool has_rational_moments(const Interval& /*on*/) const override {
        return std::all_of(support_.points.begin(), support_.points.end(), as_rational) &&
               std::all_of(support_.masses.begin(), support_.masses.end(), as_rational);
    }

    std::vector<Ball> central_moments(const Interval& on, int count,
                                      long precision) const override {
        const Expr anchor = anchor_of(on);
        std::vector<Ball> points;
        std::vector<Ball> masses;
        for (const Expr& x : support_.points) points.push_back(enclose(x - anchor, precision));
        for (const Expr& mass : support_.masses) masses.push_back(enclose(mass, precision));
        return mass_moments(points, std::move(masses), count);
    }

    bool is_even(const Interval& /*on*/) const override { return is_symmetric_about(0); }
    bool is_symmetric(const Interval& on) const override {
        return is_symmetric_about(anchor_of(on));
    }

    std::optional<std::string> sign_fault(const Interval& /*on*/) const override {
        const auto& [points, masses] = support_;
        const auto is_negative = [](const Expr& mass) { return sign(mass) < 0; };
        const auto found = std::find_if(masses.begin(), masses.end(), is_negative);
        if (found == masses.end()) return std::nullopt;
        if (std::all_of(masses.begin(), masses.end(), is_negative)) return "is negative";
        return "changes sign: its mass at " + brief_text(points[found - masses.begin()]) +
               " is negative";
    }

  private:
    bool is_symmetric_about(const Expr& centre) const {
        const auto& [points, masses] = support_;
        const auto mirrors = [&](const Expr& a, const Expr& b) {
            return same_form(a + b, 2 * centre);
        };
        return std::equal(points.begin(), points.end(), points.rbegin(), mirrors) &&
               std::equal(masses.begin(), masses.end(), masses.rbegin(), same_form);
    }

    PointMasses support_;
};

/// Ascending, with the masses of one point added up, and without those that are zero.
PointMasses gathered(const std::vector<Expr>& points, const std::vector<Expr>& masses) {
    PointMasses support;
    for (const std::size_t i : ascending_order(points)) {
        if (support.points.empty() || support.points.back() != points[i]) {
            support.points.push_back(points[i]);
            support.masses.emplace_back();
        }
        if ((support.masses.back() += masses[i]) == 0) {
            support.points.pop_back();
            support.masses.pop_back();
        }
    }
    return support;
}

}  // namespace

Weight discrete(const std::vector<Expr>& points, const std::vector<Expr>& masses) {
    if (points.size() != masses.size()) {
        throw InputError("discrete needs one mass for each point, and the lists have lengths " +
                         std::to_string(points.size()) + " and " + std::to_string(masses.size()));
    }
    if (points.empty())
        throw InputError("discrete needs at least one point, and the list is empty");
    limits::listed_points.check(points.size());
    if (!all_constant(points) || !all_constant(masses))
        throw InputError("the points and masses of discrete must be numbers, and hold no symbol");
    PointMasses support = gathered(points, masses);
    if (support.points.empty()) throw DomainError("masses that are all zero make no weight");

    // A common constant, such as the exp(-2) of Poisson's masses, leaves the rules exact.
    const Expr& first = support.masses.front();
    Expr factor = as_rational(first) != nullptr ? 1 : first * sign(first);
    std::vector<Expr> reduced;
    for (const Expr& mass : support.masses) {
        reduced.push_back(mass / factor);
        if (as_rational(reduced.back()) == nullptr) break;
    }
    if (as_rational(reduced.back()) != nullptr) {
        support.masses = std::move(reduced);
    } else {
        factor = 1;
    }
    const int margin = support.points.size() == 1 ? 1 : 0;
    const Interval home(support.points.front() - margin, support.points.back() + margin);
    const PrintTree name = PrintTree::call("discrete", {list_tree(points), list_tree(masses)});
    return WeightForm::make<DiscreteWeight>(
        PrintTree::written(plain(name), [text = name] { return text; }), home, factor,
        std::move(support));
}

}  // namespace exquad
