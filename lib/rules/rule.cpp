#include "exquad/rules/rule.hpp"

#include "exquad/algebra/polynomial.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/lazy_sum.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Whether no weights cancel where panels meet, so that a composite rule is as well conditioned.
bool panels_add_up(const Rule& base) {
    const Points& points = RuleForm::of(base).points();
    const AffineMap to_unit = map_between(base.measure(), Interval(0, 1));
    const Expr first = to_unit(points.front().node);
    const Expr last = to_unit(points.back().node);
    const auto closing =
        std::find_if(points.rbegin(), points.rend(),
                     [](const ReducedPoint& point) { return point.derivative == 0; });
    const Expr ends = points.front().weight * closing->weight * pow(to_unit.scale, 2);
    if (!first.is_constant() || !last.is_constant() || !ends.is_constant()) return false;
    return last - first < 1 || (last - first == 1 && ends >= 0);
}

}  // namespace

const Functional& Rule::functional() const { return form_->functional(); }

const Measure& Rule::measure() const { return form_->measure(); }

std::string Rule::name() const { return plain(form_->name()); }

std::vector<Point> Rule::points() const {
    std::vector<Point> points;
    points.reserve(form_->points().size());
    const Expr& factor = mass_factor(functional());
    for (const ReducedPoint& point : form_->points()) points.push_back(point.times(factor));
    return points;
}

std::vector<Expr> Rule::nodes() const {
    std::vector<Expr> nodes;
    for (const ReducedPoint& point : form_->points()) nodes.push_back(point.node);
    return nodes;
}

std::vector<Expr> Rule::weights() const {
    std::vector<Expr> weights;
    for (Point& point : points()) weights.push_back(std::move(point.weight));
    return weights;
}

Polynomial Rule::node_polynomial() const {
    limits::polynomial_degree.check(form_->point_count());
    std::vector<Expr> all = nodes();
    for (Expr& node : all) {
        node = settled(node);
        if (holds(node, &Quantity::is_lazy)) {
            throw UndecidedError("the nodes of " + brief_name(name()) +
                                 " are known only by their digits, and so is its node polynomial");
        }
    }
    const PolynomialOver<Expr> product = NodeFactors(all).product();
    std::vector<Rational> coefficients;
    for (const Expr& c : product.coefficients()) {
        if (!c.is_rational()) {
            throw DomainError("the node polynomial has the coefficient " + brief_text(c) +
                              ", which does not reduce to a fraction");
        }
        coefficients.push_back(c.to_rational());
    }
    return Polynomial(std::move(coefficients));
}

bool Rule::uses_derivatives() const { return form_->uses_derivatives(); }

bool Rule::is_symmetric() const {
    if (form_->is_plainly_symmetric()) return true;
    const std::optional<Expr> mirror = twice_centre(functional());
    if (!mirror || form_->is_huge()) return false;
    if (form_->has_equal_panels() && base().is_symmetric()) return true;
    Points difference = form_->points();
    for (const ReducedPoint& point : form_->points()) {
        const int parity = point.derivative % 2 == 0 ? 1 : -1;
        difference.push_back({*mirror - point.node, -parity * point.weight, point.derivative});
    }
    difference = merge_points(std::move(difference), functional());
    return difference.size() == form_->points().size() &&
           std::all_of(difference.begin(), difference.end(),
                       [](const ReducedPoint& point) { return point.weight == 0; });
}

int Rule::degree() const {
    const std::optional<int> known = form_->known_degree();
    return known ? *known : form_->first_error().power - 1;
}

int Rule::guaranteed_degree() const { return form_->guaranteed_degree(); }

Expr Rule::gamma() const { return form_->first_error().value * mass_factor(functional()); }

// The weight's factor is positive, and so is the length of a symbolic interval or step.
int Rule::sign() const {
    const auto& [power, error] = form_->first_error();
    if (error.is_constant()) return exquad::sign(error);
    if (const std::optional<Rule> repeated = form_->base()) return repeated->sign();
    Expr scaled = error;
    if (const PointDerivative* target = functional().as_derivative()) {
        scaled *= pow(map_to_steps(nodes(), target->at).scale, power - target->order);
    } else if (measure().domain().is_bounded()) {
        scaled /= pow(measure().domain().length(), power + 1);
    }
    return exquad::sign(scaled.is_constant() ? scaled : error);
}

Expr Rule::moment(int j) const {
    if (j < 0) throw InputError("the order of a moment cannot be negative");
    limits::moment_order.check(j);
    return apply(pow(make_expr(integration_variable()), j));
}

Expr Rule::condition() const {
    if (form_->has_equal_panels() && panels_add_up(base())) return base().condition();
    const Expr total = moment(0) / mass_factor(functional());
    if (total == 0) throw DomainError("the weights sum to zero, so the condition is infinite");
    // The shares sum to 1, so their sizes sum to 1 plus twice the size of the negative ones.
    std::vector<Expr> excess{1};
    for (const ReducedPoint& point : form_->points()) {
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
    if (a.functional() != b.functional()) return false;
    if (RuleForm::of(a).has_equal_panels() && RuleForm::of(b).has_equal_panels() &&
        a.panels() == b.panels() && a.base() == b.base()) {
        return true;
    }
    const bool reduced_alike = same_form(mass_factor(a.functional()), mass_factor(b.functional()));
    return reduced_alike ? RuleForm::of(a).points() == RuleForm::of(b).points()
                         : a.points() == b.points();
}

}  // namespace exquad
