// Newton-Cotes and Adams rules.
#include "exquad/rules/families.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// The rule on first, first + step, ..., where the interval counts as [-1, 1].
FormPointer stepped_form(const std::string& family, int n, const Rational& first,
                         const Rational& step, const Measure& measure) {
    const AffineMap map = standard_to_reference(family, measure);
    std::vector<Expr> nodes;
    nodes.reserve(n);
    for (int i = 0; i < n; ++i) nodes.push_back(map(first + i * step));
    return interpolatory_form(nodes, reference_measure(measure));
}

/// n nodes that stop `margin` steps short of either end.
FormPointer centred_form(const std::string& family, int n, const Rational& margin,
                         const Measure& measure) {
    check_points(family, n, margin.is_zero() ? 2 : 1, limits::rational_nodes);
    const Rational step = 2 / (n - 1 + 2 * margin);
    return stepped_form(family, n, margin * step - 1, step, measure);
}

Rule centred_rule(const std::string& family, int n, const Rational& margin,
                  const Measure& measure) {
    return family_rule(centred_form(family, n, margin, measure), family, {PrintTree::number(n)},
                       measure);
}

Rule adams_rule(const std::string& family, int n, int last_node, const Measure& measure) {
    check_points(family, n, 1, limits::rational_nodes);
    return RuleForm::wrap(
        moved_form(stepped_form(family, n, last_node - 2 * (n - 1), 2, measure), measure),
        [=] { return call_tree(family, {PrintTree::number(n)}, measure, Interval(0, 1)); });
}

}  // namespace

Rule midpoint(const Measure& measure) {
    return family_rule(centred_form("midpoint", 1, 1, measure), "midpoint", {}, measure);
}

Rule trapezoid(const Measure& measure) {
    return family_rule(centred_form("trapezoid", 2, 0, measure), "trapezoid", {}, measure);
}

Rule simpson(const Measure& measure) {
    return family_rule(centred_form("simpson", 3, 0, measure), "simpson", {}, measure);
}

Rule newton_cotes(int n, const Measure& measure) {
    return centred_rule("newton_cotes", n, 0, measure);
}

Rule newton_cotes_open(int n, const Measure& measure) {
    return centred_rule("newton_cotes_open", n, 1, measure);
}

Rule maclaurin(int n, const Measure& measure) {
    return centred_rule("maclaurin", n, Rational(1, 2), measure);
}

Rule adams_bashforth(int n, const Measure& step) {
    return adams_rule("adams_bashforth", n, -1, step);
}

Rule adams_moulton(int n, const Measure& step) { return adams_rule("adams_moulton", n, 1, step); }

}  // namespace exquad
