// Gauss, Radau and Lobatto rules. With phi the product of the distances to the fixed ends, the free
// nodes are the Gauss nodes of the weight w·phi, and their weights are that rule's, divided by phi.
// If w is classical then so is w·phi, and no moment is needed.
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/classical_form.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

struct FixedEnds {
    std::vector<Rational> nodes;
    /// Positive inside the interval.
    IntegerPolynomial phi{1};
};

std::vector<ZeroGroup> with_ends(std::vector<ZeroGroup> groups, const FixedEnds& ends) {
    for (const Rational& end : ends.nodes) groups.push_back({linear_factor(end), {end}});
    return groups;
}

FormPointer form_from_moments(const std::string& family, int n, const FixedEnds& ends,
                              const Measure& reference) {
    limits::moment_points.check(n);
    const int free = n - static_cast<int>(ends.nodes.size());
    const OrthogonalPolynomial found =
        orthogonal_polynomial(defects(ends.phi, reference, 2 * free).numerators, free);
    if (found.first_non_positive >= 0) {
        throw DomainError(family + '(' + std::to_string(n) +
                          ") needs a positive weight, and the moments of " +
                          brief_name(reference.weight().to_string()) + " belong to none" +
                          (ends.nodes.empty() ? "" : " on " + reference.interval().to_string()) +
                          ": they give a non-negative polynomial of degree " +
                          std::to_string(2 * found.first_non_positive + ends.phi.degree()) +
                          " an integral that is not positive");
    }
    for (const Rational& end : ends.nodes) {
        if (value_at(found.polynomial, end).is_zero()) {
            throw DomainError(family + '(' + std::to_string(n) +
                              ") does not exist for this weight: a free "
                              "node falls on the end " +
                              end.to_string());
        }
    }
    return algebraic_form(with_ends(group_zeros(found.polynomial), ends), reference, n + free - 1);
}

Rule gauss_type_rule(const std::string& family, int n, const std::vector<Side>& sides,
                     const Measure& measure) {
    check_points(family, n, std::max<int>(1, std::ssize(sides)), limits::classical_points);
    const Measure reference = reference_measure(measure);
    rational_moments(reference, 1);  // Refuses, with the reason, where the ends are not fractions.
    FixedEnds ends;
    FixedNodes fixed;
    for (const Side side : sides) {
        const std::optional<Expr>& end = side == Side::left ? reference.low() : reference.high();
        if (!end) {
            throw DomainError(family + " puts a node at the " +
                              (side == Side::left ? "left" : "right") + " end, and " +
                              measure.to_string() + " is infinite there");
        }
        (side == Side::left ? fixed.low : fixed.high) = true;
        ends.nodes.push_back(end->to_rational());
        ends.phi =
            ends.phi * linear_factor(ends.nodes.back()) * Integer(side == Side::left ? 1 : -1);
    }
    std::vector arguments{PrintTree::number(n)};
    if (fixed.high && !fixed.low)
        arguments.push_back(PrintTree::option("side", PrintTree::name("right")));
    return family_rule(
        classical_pair(reference)
            ? classical_form(reference, n, fixed, call_tree(family, arguments, reference))
            : form_from_moments(family, n, ends, reference),
        family, arguments, measure);
}

}  // namespace

Rule gauss(int n, const Measure& measure) { return gauss_type_rule("gauss", n, {}, measure); }

Rule radau(int n, const Measure& measure, Side side) {
    return gauss_type_rule("radau", n, {side}, measure);
}

Rule lobatto(int n, const Measure& measure) {
    return gauss_type_rule("lobatto", n, {Side::left, Side::right}, measure);
}

}  // namespace exquad
