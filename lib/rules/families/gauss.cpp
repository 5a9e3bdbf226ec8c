// Gauss, Radau and Lobatto rules. With phi the product of the distances to the fixed ends, the free
// nodes are the Gauss nodes of the weight w·phi, and their weights are that rule's, divided by phi.
// If w is classical then so is w·phi, and no moment is needed.
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/families/enclosed_rules.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/classical_form.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/measures/recurrence.hpp"
#include "rules/measures/rounded_moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

FormPointer form_from_moments(const std::string& subject, int n, FixedNodes fixed,
                              const Measure& reference) {
    std::vector<ZeroGroup> groups;
    IntegerPolynomial phi{1};
    const auto fix = [&](const Expr& end, const Integer& side) {
        groups.push_back({linear_factor(end.to_rational()), {end}});
        phi = phi * groups.back().factor * side;
    };
    if (fixed.low) fix(*reference.low(), 1);
    if (fixed.high) fix(*reference.high(), -1);
    const int free = n - fixed.count();
    const OrthogonalPolynomial found =
        orthogonal_polynomial(defects(phi, reference, 2 * free).numerators, free);
    if (found.first_non_positive >= 0)
        refuse_moments(subject, reference, 2 * found.first_non_positive + phi.degree(), free < n);
    for (const ZeroGroup& end : groups) {
        if (value_at(found.polynomial, end.zeros[0].to_rational()).is_zero()) {
            throw DomainError(subject +
                              " does not exist for this weight: a free node falls on the end " +
                              end.zeros[0].to_string());
        }
    }
    warn_of_sign(subject, reference);
    std::vector<Expr> nodes;
    for (ZeroGroup& group : group_zeros(found.polynomial)) {
        nodes.insert(nodes.end(), group.zeros.begin(), group.zeros.end());
        groups.push_back(std::move(group));
    }
    return algebraic_form(std::move(groups), with_room_for(nodes, reference), n + free - 1);
}

/// A weight on n points is its own rule, if the fixed ends are among them.
FormPointer form_of_support(int n, FixedNodes fixed, const Measure& reference) {
    const PointMasses* support = WeightForm::of(reference).support();
    if (support == nullptr || std::ssize(support->points) != n ||
        (fixed.low && support->points.front() != reference.low()) ||
        (fixed.high && support->points.back() != reference.high())) {
        return nullptr;
    }
    Points points;
    for (int i = 0; i < n; ++i) points.push_back({support->points[i], support->masses[i]});
    return form_of_points(points, reference);
}

Rule gauss_type_rule(const std::string& family, int n, FixedNodes fixed, const Measure& measure);

FormPointer gauss_type_form(const std::string& family, int n, FixedNodes fixed,
                            const Measure& reference, PrintTree name) {
    if (classical_pair(reference)) return classical_form(reference, n, fixed, std::move(name));
    const std::string subject = family + '(' + std::to_string(n) + ')';
    require_positive_weight(subject, n, reference);
    if (const MovedMeasure* moved = WeightForm::of(reference).classical_model()) {
        return form_of_model(gauss_type_rule(family, n, fixed, moved->model), moved->map, reference,
                             std::move(name));
    }
    if (FormPointer form = form_of_support(n, fixed, reference)) return form;
    const bool is_exact = n <= most_exact_points && has_rational_moments(reference) &&
                          (!fixed.low || reference.low()->is_rational()) &&
                          (!fixed.high || reference.high()->is_rational());
    if (is_exact) return form_from_moments(subject, n, fixed, reference);
    if (known_moments(reference) != all_moments)
        throw DomainError(subject + " of a list of moments needs an interval with rational ends");
    return enclosed_gauss_form(reference, n, fixed, std::move(name));
}

Rule gauss_type_rule(const std::string& family, int n, FixedNodes fixed, const Measure& measure) {
    check_points(family, n, std::max(1, fixed.count()), limits::classical_points);
    const bool lacks_low = fixed.low && !measure.low();
    if (lacks_low || (fixed.high && !measure.high())) {
        throw DomainError(family + " puts a node at the " + (lacks_low ? "left" : "right") +
                          " end, and " + measure.to_string() + " is infinite there");
    }
    std::vector arguments{PrintTree::number(n)};
    if (fixed.high && !fixed.low)
        arguments.push_back(PrintTree::option("side", PrintTree::name("right")));
    const std::string subject = family + '(' + std::to_string(n) + ')';
    const Measure reference = reference_measure(measure);
    FormPointer form =
        gauss_type_form(family, n, fixed, reference, call_tree(family, arguments, reference));
    warn_of_rounded_moments(subject, measure, [&](const Measure& nearby) {
        return gauss_type_rule(family, n, fixed, nearby);
    });
    return family_rule(std::move(form), family, arguments, measure);
}

}  // namespace

Rule gauss(int n, const Measure& measure) { return gauss_type_rule("gauss", n, {}, measure); }

Rule radau(int n, const Measure& measure, Side side) {
    return gauss_type_rule("radau", n, {.low = side == Side::left, .high = side == Side::right},
                           measure);
}

Rule lobatto(int n, const Measure& measure) {
    return gauss_type_rule("lobatto", n, {.low = true, .high = true}, measure);
}

}  // namespace exquad
