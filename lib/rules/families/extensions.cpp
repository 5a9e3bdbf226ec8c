// Kronrod, Patterson and general extensions. The best k nodes to add to those of omega are the
// zeros of the polynomial of degree k that is orthogonal for the functional f -> I(omega f).
#include <bit>

#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/families/enclosed_rules.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/measures/rounded_moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// The polynomials of the next Patterson rule would have a hundred times as many bits.
constexpr int most_exact_patterson_points = 127;

bool lies_outside(const Expr& x, const Measure& measure) {
    return (measure.low() && x < *measure.low()) || (measure.high() && x > *measure.high());
}

/// `subject` names the rule in messages.
FormPointer exact_extension(std::vector<ZeroGroup> groups, const Measure& reference, int k,
                            const std::string& subject) {
    const IntegerPolynomial omega = product_of_factors(groups);
    const IntegerPolynomial added =
        orthogonal_polynomial(defects(omega, reference, 2 * k).numerators, k).polynomial;

    const std::string missing = subject + " does not exist: ";
    if (added.is_zero()) refuse_singular_extension(subject, k);
    if (gcd(added, omega).degree() > 0)
        throw DomainError(missing + "a new node falls on an old one");
    if (square_free_part(added) != added)
        throw DomainError(missing + "two of its new nodes coincide");
    std::vector<Expr> fresh;
    for (ZeroGroup& group : group_zeros(added)) {
        fresh.insert(fresh.end(), group.zeros.begin(), group.zeros.end());
        groups.push_back(std::move(group));
    }
    if (std::ssize(fresh) < k) refuse_complex_nodes(subject, k - static_cast<int>(fresh.size()), k);
    const Measure roomy = with_room_for(fresh, reference);
    if (std::any_of(fresh.begin(), fresh.end(),
                    [&](const Expr& x) { return lies_outside(x, roomy); }))
        warn(subject + " has a node outside its interval");
    return algebraic_form(std::move(groups), roomy, omega.degree() + 2 * k - 1);
}

/// The extension on the reference interval. `reference_name` is the expression that builds that.
FormPointer extended_form(const Rule& q, int k, bool may_be_exact, const PrintTree& reference_name,
                          const std::string& subject) {
    if (q.uses_derivatives()) throw DomainError("a rule that uses derivatives cannot be extended");
    const Measure reference = reference_measure(q.measure());
    const AffineMap to_reference = map_between(q.measure(), reference);
    std::vector<Expr> nodes = q.nodes();
    for (Expr& node : nodes) node = to_reference(node);
    if (may_be_exact && has_rational_moments(reference)) {
        if (std::optional<std::vector<ZeroGroup>> groups = conjugate_groups(nodes))
            return exact_extension(std::move(*groups), reference, k, subject);
    }
    if (const MovedMeasure* moved = WeightForm::of(reference).classical_model();
        moved && may_be_exact) {
        std::vector<Expr> in_model = nodes;
        for (Expr& node : in_model) node = (node - moved->map.shift) / moved->map.scale;
        if (std::optional<std::vector<ZeroGroup>> groups = conjugate_groups(in_model)) {
            return form_of_model(
                RuleForm::wrap(exact_extension(std::move(*groups), moved->model, k, subject)),
                moved->map, reference, reference_name);
        }
    }
    if (!all_constant(nodes) || holds_symbols(reference))
        throw DomainError("extend needs nodes that are numbers, or that move with the interval");
    return enclosed_extension(reference, nodes, q.guaranteed_degree(), k, reference_name, subject);
}

Rule doubled(const std::string& family, int n, const Measure& measure, const Rule& inner,
             bool may_be_exact) {
    const std::vector size{PrintTree::number(n)};
    const std::string subject = brief_name(plain(call_tree(family, size, measure)));
    const PrintTree name = call_tree(family, size, reference_measure(measure));
    return family_rule(extended_form(inner, (n + 1) / 2, may_be_exact, name, subject), family, size,
                       measure, inner);
}

Rule extension(const Rule& q, int k, const RuleForm::Name& name) {
    check_points("extend", k, 1, limits::extension_points);
    limits::extension_points.check(RuleForm::of(q).size() + k);
    const Measure reference = reference_measure(q.measure());
    const PrintTree reference_name =
        reference == q.measure()
            ? name()
            : PrintTree::call("extend", {name_tree(q), PrintTree::number(k),
                                         PrintTree::option("on", print_tree(reference.domain()))});
    FormPointer form = extended_form(q, k, true, reference_name, brief_name(plain(name())));
    return RuleForm::wrap(moved_form(std::move(form), q.measure()), name, q);
}

/// Other nested sequences start from a larger Gauss rule, as QUADPACK's 10, 21, 43, 87 does.
std::string nested_sequence_hint(int n) {
    std::string closing;
    std::string opening;
    for (; n % 2 == 1; n /= 2) {
        opening += "extend(";
        closing.insert(0, ", " + std::to_string(n / 2 + 1) + ')');
    }
    if (opening.empty()) return "extend(Q, k) adds the best k nodes to any rule";
    return "for the sequence that starts from " + std::to_string(n) + " Gauss points, use " +
           opening + "gauss(" + std::to_string(n) + ')' + closing;
}

}  // namespace

Rule kronrod(int n, const Measure& measure) {
    check_points("kronrod", n, 3, limits::extension_points);
    if (n % 2 == 0) {
        throw DomainError("there is no Kronrod rule of " + std::to_string(n) +
                          " points: it adds m + 1 nodes to the m of a Gauss rule, an odd number "
                          "in all, such as " +
                          std::to_string(n + 1));
    }
    Rule q = doubled("kronrod", n, measure, gauss(n / 2, measure), true);
    warn_of_rounded_moments("kronrod(" + std::to_string(n) + ')', measure,
                            [n](const Measure& nearby) { return kronrod(n, nearby); });
    return q;
}

Rule patterson(int n, const Measure& measure) {
    check_points("patterson", n, 1, limits::patterson_points);
    if (!std::has_single_bit(static_cast<unsigned>(n) + 1)) {
        throw DomainError("there is no Patterson rule of " + std::to_string(n) +
                          " points: each adds a node in every gap of the last, which gives 1, 3, "
                          "7, 15, 31, 63, ...; " +
                          nested_sequence_hint(n));
    }
    if (n == 1) return gauss(1, measure);
    Rule q = doubled("patterson", n, measure, patterson(n / 2, measure),
                     n <= most_exact_patterson_points);
    warn_of_rounded_moments("patterson(" + std::to_string(n) + ')', measure,
                            [n](const Measure& nearby) { return patterson(n, nearby); });
    return q;
}

Rule patterson_for_digits(int n, const Measure& measure) {
    if (n < most_exact_patterson_points) return patterson(n, measure);
    return doubled("patterson", n, measure, patterson_for_digits(n / 2, measure), false);
}

Rule extend(const Rule& q, int k) {
    return extension(q, k, [=] {
        return PrintTree::call("extend", {name_tree(q), PrintTree::number(k)});
    });
}

Rule extend(const Rule& q, int k, const Measure& measure) {
    if (q.measure() == measure) return extend(q, k);
    if (q.measure().domain().is_bounded() != measure.domain().is_bounded()) {
        throw DomainError("the nodes of a rule on " + q.measure().domain().to_string() +
                          " cannot move to " + measure.domain().to_string());
    }
    const Measure reference = reference_measure(measure);
    const AffineMap map = map_between(q.measure(), reference);
    std::vector<Expr> nodes = q.nodes();
    for (Expr& node : nodes) node = map(node);
    const bool keeps_weights = reference_measure(q.measure()) == reference;
    const Rule inner = moved_rule(keeps_weights ? q : rule(nodes, reference), measure);
    return extension(inner, k, [=] {
        return PrintTree::call("extend",
                               {name_tree(q), PrintTree::number(k),
                                PrintTree::option("on", print_tree(measure.domain())),
                                PrintTree::option("weight", name_tree(measure.weight()))});
    });
}

}  // namespace exquad
