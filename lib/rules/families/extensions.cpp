// Kronrod, Patterson and general extensions. The best k nodes to add to those of omega are the
// zeros of the polynomial of degree k that is orthogonal for the functional f -> I(omega f).
#include <bit>

#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

std::vector<ZeroGroup> node_groups(const Rule& q, const Measure& reference) {
    if (q.uses_derivatives()) throw DomainError("a rule that uses derivatives cannot be extended");
    const AffineMap to_reference = map_between(q.measure(), reference);
    std::vector<Expr> nodes = q.nodes();
    for (Expr& node : nodes) node = to_reference(node);
    std::optional<std::vector<ZeroGroup>> groups = conjugate_groups(nodes);
    if (!groups) {
        throw DomainError(
            "extend needs nodes that are all the zeros of a polynomial with rational "
            "coefficients: fractions, or algebraic numbers with their conjugates");
    }
    return std::move(*groups);
}

bool lies_outside(const Expr& x, const Measure& measure) {
    return (measure.low() && x < *measure.low()) || (measure.high() && x > *measure.high());
}

/// `subject` names the rule in messages.
FormPointer extended_form(const Rule& q, int k, const std::string& subject) {
    const Measure reference = reference_measure(q.measure());
    std::vector<ZeroGroup> groups = node_groups(q, reference);
    const IntegerPolynomial omega = product_of_factors(groups);
    const IntegerPolynomial added =
        orthogonal_polynomial(defects(omega, reference, 2 * k).numerators, k).polynomial;

    const std::string missing = subject + " does not exist: ";
    if (added.is_zero()) {
        throw DomainError(missing + "the conditions for " + std::to_string(k) +
                          " best new nodes are singular, with no solution or many");
    }
    if (gcd(added, omega).degree() > 0)
        throw DomainError(missing + "a new node falls on an old one");
    if (square_free_part(added) != added)
        throw DomainError(missing + "two of its new nodes coincide");
    int real = 0;
    bool outside = false;
    for (ZeroGroup& group : group_zeros(added)) {
        real += static_cast<int>(group.zeros.size());
        for (const Expr& zero : group.zeros) outside = outside || lies_outside(zero, reference);
        groups.push_back(std::move(group));
    }
    if (real < k) {
        throw DomainError(missing + std::to_string(k - real) + " of its " + std::to_string(k) +
                          " new nodes are complex");
    }
    if (outside) warn(subject + " has a node outside its interval");
    return algebraic_form(std::move(groups), reference, omega.degree() + 2 * k - 1);
}

Rule doubled(const std::string& family, int n, const Rule& inner) {
    const std::vector size{PrintTree::number(n)};
    const std::string subject = brief_name(plain(call_tree(family, size, inner.measure())));
    return family_rule(extended_form(inner, (n + 1) / 2, subject), family, size, inner.measure(),
                       inner);
}

Rule extension(const Rule& q, int k, const RuleForm::Name& name) {
    check_points("extend", k, 1, limits::extension_points);
    limits::extension_points.check(RuleForm::of(q).size() + k);
    return RuleForm::wrap(moved_form(extended_form(q, k, brief_name(plain(name()))), q.measure()),
                          name, q);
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
    return doubled("kronrod", n, gauss(n / 2, measure));
}

Rule patterson(int n, const Measure& measure) {
    if (n > 0 && !std::has_single_bit(static_cast<unsigned>(n) + 1)) {
        throw DomainError("there is no Patterson rule of " + std::to_string(n) +
                          " points: each adds a node in every gap of the last, which gives 1, 3, "
                          "7, 15, 31, 63, ...; " +
                          nested_sequence_hint(n));
    }
    check_points("patterson", n, 1, limits::patterson_points);
    return n == 1 ? gauss(1, measure) : doubled("patterson", n, patterson(n / 2, measure));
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
