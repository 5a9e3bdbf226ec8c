#include "exquad/rules/rule.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/lazy_sum.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Whether no weights cancel where panels meet, so that a composite rule is as well conditioned.
bool panels_add_up(const Rule& base) {
    const Points& points = RuleForm::of(base).points();
    const AffineMap to_unit = map_between(base.measure(), Interval(0, 1));
    const Expr first = to_unit(points.front().node);
    const Expr last = to_unit(points.back().node);
    const auto closing = std::find_if(points.rbegin(), points.rend(),
                                      [](const Point& point) { return point.derivative == 0; });
    const Expr ends = points.front().weight * closing->weight * pow(to_unit.scale, 2);
    if (!first.is_constant() || !last.is_constant() || !ends.is_constant()) return false;
    return last - first < 1 || (last - first == 1 && ends >= 0);
}

}  // namespace

const Measure& Rule::measure() const { return form_->measure(); }

std::string Rule::name() const { return form_->name(); }

std::vector<Point> Rule::points() const {
    Points points = form_->points();
    for (Point& point : points) point.weight *= mass_factor(measure());
    return points;
}

std::vector<Expr> Rule::nodes() const {
    std::vector<Expr> nodes;
    for (const Point& point : form_->points()) nodes.push_back(point.node);
    return nodes;
}

std::vector<Expr> Rule::weights() const {
    std::vector<Expr> weights;
    for (Point& point : points()) weights.push_back(std::move(point.weight));
    return weights;
}

bool Rule::uses_derivatives() const { return form_->uses_derivatives(); }

bool Rule::is_symmetric() const {
    if (form_->is_plainly_symmetric()) return true;
    if (measure().low().has_value() != measure().high().has_value()) return false;
    if (panels() > 1 && base().is_symmetric()) return true;
    const Expr twice_centre = measure().low().value_or(0) + measure().high().value_or(0);
    Points difference = form_->points();
    for (const Point& point : form_->points()) {
        const int parity = point.derivative % 2 == 0 ? 1 : -1;
        difference.push_back({twice_centre - point.node, -parity * point.weight, point.derivative});
    }
    difference = merge_points(std::move(difference), measure());
    return difference.size() == form_->points().size() &&
           std::all_of(difference.begin(), difference.end(),
                       [](const Point& point) { return point.weight == 0; });
}

int Rule::degree() const { return form_->first_error().power - 1; }

int Rule::guaranteed_degree() const { return form_->guaranteed_degree(); }

Expr Rule::gamma() const { return form_->first_error().value * mass_factor(measure()); }

// Both the weight's factor and the length of a symbolic interval are positive.
int Rule::sign() const {
    const auto& [power, error] = form_->first_error();
    if (!error.is_constant() && measure().low() && measure().high()) {
        const Expr scaled = error / pow(measure().interval().length(), power + 1);
        if (scaled.is_constant()) return exquad::sign(scaled);
    }
    return exquad::sign(error);
}

Expr Rule::moment(int j) const {
    if (j < 0) throw InputError("the order of a moment cannot be negative");
    limits::moment_order.check(j);
    return apply(pow(make_expr(integration_variable()), j));
}

Expr Rule::condition() const {
    if (panels() > 1 && panels_add_up(base())) return base().condition();
    const Expr total = moment(0) / mass_factor(measure());
    if (total == 0) throw DomainError("the weights sum to zero, so the condition is infinite");
    // The shares sum to 1, so their sizes sum to 1 plus twice the size of the negative ones.
    std::vector<Expr> excess{1};
    for (const Point& point : form_->points()) {
        if (point.derivative > 0) continue;
        const Expr share = point.weight / total;
        if (!share.is_constant()) {
            excess.push_back(abs(share) - share);
        } else if (share < 0) {
            excess.push_back(-2 * share);
        }
    }
    return lazy_sum(std::move(excess));
}

long Rule::panels() const { return form_->panels(); }

Rule Rule::base() const { return form_->base().value_or(*this); }

std::optional<Rule> Rule::embedded() const { return form_->embedded(); }

Rule subs(const Rule& q, const std::vector<Expr>& symbols, const std::vector<Expr>& values) {
    const Substitution substitution{symbols, values};
    substitution(Expr());  // Checks the lists, even where there is nothing to replace.
    reject_integration_variable(values, "a value put into a rule");
    const RuleForm& form = RuleForm::of(q);
    return form.has_symbols() ? form.substituted(substitution) : q;
}

bool operator==(const Rule& a, const Rule& b) {
    if (&RuleForm::of(a) == &RuleForm::of(b)) return true;
    if (a.measure() != b.measure()) return false;
    if (a.panels() > 1 && a.panels() == b.panels() && a.base() == b.base()) return true;
    return RuleForm::of(a).points() == RuleForm::of(b).points();
}

}  // namespace exquad
