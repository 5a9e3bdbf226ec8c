// Q(f) for a function of the user's own.
#include <cmath>

#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/lazy_sum.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The layouts of a rule's parts, with their factors and the weight's own in the weights.
template <class Signature>
void require_target(const std::function<Signature>& f) {
    if (!f) throw InputError("the function to integrate is empty");
}

std::vector<PanelLayout> layouts_for_callable(const Rule& q) {
    if (q.uses_derivatives()) {
        throw InputError(
            "this rule uses derivatives, which a callable does not give: apply it to an "
            "expression");
    }
    std::vector<ScaledRule> parts = RuleForm::of(q).summands();
    const auto is_composite = [](const ScaledRule& part) { return part.rule.panels() > 1; };
    if (std::none_of(parts.begin(), parts.end(), is_composite)) parts = {{1, q}};
    std::vector<PanelLayout> layouts;
    for (const ScaledRule& part : parts) {
        layouts.push_back(RuleForm::of(part.rule).layout());
        for (ReducedPoint& point : layouts.back().first_panel)
            point.weight *= part.factor * mass_factor(q.functional());
    }
    return layouts;
}

/// Neumaier's compensated sum: a million panels lose no more than one.
class DoubleSum {
  public:
    void add(double term) {
        const double next = sum_ + term;
        lost_ += std::abs(sum_) >= std::abs(term) ? (sum_ - next) + term : (term - next) + sum_;
        sum_ = next;
    }
    double value() const { return std::isfinite(sum_) ? sum_ + lost_ : sum_; }

  private:
    double sum_ = 0;
    double lost_ = 0;
};

}  // namespace

Expr Rule::apply_exactly(const std::function<Expr(const Expr&)>& f) const {
    std::vector<Expr> terms;
    require_target(f);
    for (const PanelLayout& layout : layouts_for_callable(*this)) {
        limits::listed_points.check(static_cast<double>(layout.count) * layout.first_panel.size());
        for (const ReducedPoint& point : layout.first_panel) {
            for (long panel = 0; panel < layout.count; ++panel) {
                checkpoint();
                terms.push_back(point.weight * f(point.node + panel * layout.step));
            }
        }
    }
    return lazy_sum(std::move(terms));
}

double Rule::apply_in_double(const std::function<double(double)>& f) const {
    DoubleSum sum;
    require_target(f);
    for (const PanelLayout& layout : layouts_for_callable(*this)) {
        for (const ReducedPoint& point : layout.first_panel) {
            const double weight = to_double(point.weight);
            const double first = to_double(point.node);
            const double last = to_double(point.node + (layout.count - 1) * layout.step);
            // Interpolation is exact at both ends, so a closed rule never steps out of its
            // interval.
            const auto steps = static_cast<double>(std::max(layout.count - 1, 1L));
            for (long panel = 0; panel < layout.count; ++panel) {
                checkpoint();
                sum.add(weight * f(std::lerp(first, last, static_cast<double>(panel) / steps)));
            }
        }
    }
    return sum.value();
}

}  // namespace exquad
