// Q(f). A polynomial needs only the rule's moments. Anything else is a sum over the points, which
// stays lazy unless it is small: its digits come from balls, and its exact form only on request.
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "rules/panel_sums.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

// Beyond this degree, the quadratic cost of moments loses to a sum over the points.
constexpr int most_degree_by_moments = 200;
constexpr double most_eager_points = 64;
// A lazy sum of up to this many points is tried at once, so that a pole is reported at once.
constexpr double most_checked_points = 4096;
// An exact sum of fractions has about as many bits as all its terms together.
constexpr double most_written_points = 2'000'000;

std::optional<Expr> value_by_moments(const Rule& q, const Expr& f) {
    const std::optional<PolynomialOver<Expr>> p = as_polynomial(f, integration_variable());
    if (!p || p->degree() > std::max(most_degree_by_moments, q.guaranteed_degree()) ||
        !has_moments(q.functional(), p->degree() + 1)) {
        return std::nullopt;
    }
    const int count = p->degree() + 1;
    std::vector<Expr> terms = reduced_moments(q.functional(), count);
    const std::vector<Expr> errors = p->degree() <= q.guaranteed_degree()
                                         ? std::vector<Expr>(count)
                                         : RuleForm::of(q).errors(count);
    for (int j = 0; j < count; ++j) terms[j] = (*p)[j] * (terms[j] - errors[j]);
    return balanced_sum(std::move(terms));
}

/// 1 if the rule is symmetric and f is even about its centre, -1 if f is odd, else 0.
int parity_under(const Rule& q, const Expr& f) {
    if (!RuleForm::of(q).is_plainly_symmetric()) return 0;
    const Expr t = make_expr(integration_variable());
    const Expr reflected = with_reduced_angles(subs(f, {t}, {*twice_centre(q.functional()) - t}));
    const Expr own = with_reduced_angles(f);
    return same_form(reflected, own) ? 1 : same_form(reflected, -own) ? -1 : 0;
}

/// For an even f, a point and its mirror image have the same sum over the panels; for an odd f,
/// opposite ones. The points stay, with weight 0, so that a pole is still found.
PanelLayout folded(PanelLayout layout, int parity) {
    if (parity == 0) return layout;
    Points& points = layout.first_panel;
    const bool has_middle = points.size() % 2 == 1;
    points.erase(points.begin(), points.begin() + std::ssize(points) / 2);
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[i].weight *= parity < 0 ? 0 : has_middle && i == 0 ? 1 : 2;
    }
    return layout;
}

/// Whether the exact sum is small enough to write, and says more than `apply(Q, f)` does.
bool can_write_out(const RuleForm& form, const Expr& f) {
    if (form.is_huge()) return false;
    const Points points = form.layout().first_panel;
    const auto all_nodes = [&](const auto& holds) {
        return std::all_of(points.begin(), points.end(),
                           [&](const ReducedPoint& point) { return holds(point.node); });
    };
    if (const std::optional<Quotient> quotient = as_quotient(f)) {
        const int degree = std::max({quotient->top.degree(), quotient->bottom.degree(), 1});
        if (form.sums_by_residues() || all_nodes(as_surd))
            return form.size() * degree <= most_written_points;
    }
    const bool in_radicals = all_nodes([](const Expr& x) { return !holds(x, &Quantity::is_root); });
    // Quotients of unrelated values go over one denominator, with a term for each subset of them.
    return in_radicals && form.size() <= (to_function(f).is_polynomial() ? 128 : 5);
}

Expr written_value(const Rule& q, const Expr& f) {
    return RuleForm::of(q).exact_value(f) * mass_factor(q.functional());
}

Expr lazy_application(const Rule& q, const Expr& f) {
    const RuleForm& form = RuleForm::of(q);
    limits::summed_points.check(form.size());
    const int parity = parity_under(q, f);
    std::function<Ball(long)> sum = [q, f, parity](long precision) {
        return enclose_sum(RuleForm::of(q), f, parity, precision);
    };
    // A tie is given up on as soon as it would be for the costliest part of the sum.
    double cost = std::max(as_quotient(f) ? form.size() / 1000 : form.size(), cost_of(f));
    if (!form.is_huge()) {
        const auto layout = std::make_shared<const PanelLayout>(folded(form.layout(), parity));
        for (const ReducedPoint& point : layout->first_panel)
            cost = std::max({cost, cost_of(point.node), cost_of(point.weight)});
        sum = [layout, f](long precision) { return enclose_sum(*layout, f, precision); };
    }
    if (form.size() <= most_checked_points && sum(32).is_zero()) return 0;
    return lazy_value({
        .label = "value of a rule on " + plain_text(f),
        .text =
            [q, f] {
                return PrintTree::call("apply", {name_tree(q), unsettled_tree(f)});
            },
        .enclose = [sum, factor = mass_factor(q.functional())](
                       long precision) { return sum(precision) * enclose(factor, precision); },
        .expand = [q, f]() -> std::optional<Expr> {
            if (!can_write_out(RuleForm::of(q), f)) return std::nullopt;
            try {
                return written_value(q, f);
            } catch (const LimitError&) {
                return std::nullopt;
            }
        },
        .cost = cost,
        .is_rule_value = true,
    });
}

}  // namespace

Expr Rule::apply(const Expr& f) const {
    const auto jumps = [](const Quantity& atom) {
        return (atom.is_call_of(Function::floor) || atom.is_call_of(Function::ceil) ||
                atom.is_call_of(Function::sign)) &&
               depends_on(atom.arguments().front(), integration_variable());
    };
    if (holds(f, jumps) && uses_derivatives()) {
        throw DomainError(
            "the rule uses derivatives, and the integrand has jumps, where it has none");
    }
    if (std::optional<Expr> value = value_by_moments(*this, f))
        return *value * mass_factor(functional());
    if (form_->has_symbols() ||
        std::ssize(f.symbols()) > (depends_on(f, integration_variable()) ? 1 : 0)) {
        limits::symbolic_points.check(form_->size());
        return written_value(*this, f);
    }
    if (const std::vector<ScaledRule> parts = form_->summands(); !parts.empty()) {
        Expr sum;
        for (const ScaledRule& part : parts) sum += part.factor * part.rule.apply(f);
        return sum;
    }
    const bool is_small =
        form_->size() <= most_eager_points && as_quotient(f) && can_write_out(*form_, f);
    return is_small ? written_value(*this, f) : lazy_application(*this, f);
}

}  // namespace exquad
