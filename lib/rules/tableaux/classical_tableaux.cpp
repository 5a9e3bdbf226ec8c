// Collocation methods, Radau IA, and Lobatto IIIB and IIIC. Each row or column of their matrices is
// the interpolatory rule on the nodes c for one more functional, as the simplifying conditions say:
//
//     B(p): sum_i b_i c_i^(k-1) = 1/k                      for k up to p,
//     C(p): sum_j a_ij c_j^(k-1) = c_i^k / k               for k up to p, and each i,
//     D(p): sum_i b_i c_i^(k-1) a_ij = b_j (1 - c_j^k)/k   for k up to p, and each j.
//
// Their orders and stability functions are theorems: see Hairer and Wanner, Solving Ordinary
// Differential Equations II, sections IV.3 and IV.5.
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "rules/forms/cosine_nodes.hpp"
#include "rules/forms/general_form.hpp"
#include "rules/forms/lazy_weights.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/forms/partial_fractions.hpp"
#include "rules/measures/moments.hpp"
#include "rules/tableaux/tableau_form.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// The integrals of 1, t, ..., t^(count - 1) from one point to another, in either direction.
std::vector<Expr> integrals_of_powers(const Expr& from, const Expr& to, std::size_t count) {
    std::vector<Expr> values;
    Expr from_power = 1;
    Expr to_power = 1;
    for (std::size_t k = 1; k <= count; ++k)
        values.push_back(((to_power *= to) - (from_power *= from)) / k);
    return values;
}

std::string role_of(const std::string& what, const Expr& node) {
    return node.is_constant() ? what + ' ' + node_label(node) : what;
}

/// `weights_from_moments`, in the short form that books give where the nodes are in square roots.
std::vector<Expr> stage_weights(const std::vector<Expr>& c, const std::vector<Expr>& moments,
                                const std::string& role) {
    if (!all_constant(c) || have_many_roots(c) || as_rationals(c)) {
        return weights_from_moments(c, moments, role);
    }
    const std::vector<Expr> omega = NodeFactors(c).product().coefficients();
    std::vector<Expr> weights =
        all_weights(rho_of(omega, moments), omega, c, std::vector<int>(c.size()));
    for (Expr& weight : weights) weight = rationalized(weight);
    return weights;
}

/// The weights for the integral between two points of the step. Those for the whole step are known.
std::vector<Expr> partial_weights(const std::vector<Expr>& c, const std::vector<Expr>& b,
                                  const Expr& from, const Expr& to) {
    if (same_form(from, to)) return std::vector<Expr>(c.size());
    if (same_form(from, 0) && same_form(to, 1)) return b;
    return stage_weights(c, integrals_of_powers(from, to, c.size()),
                         role_of(role_of("integral from", from) + " to", to));
}

/// C(s) fixes the rows.
ExprMatrix collocation_matrix(const std::vector<Expr>& c, const std::vector<Expr>& b) {
    return parallel_map(c.size(), [&](std::size_t i) { return partial_weights(c, b, 0, c[i]); });
}

/// D(s) fixes the columns.
ExprMatrix adjoint_matrix(const std::vector<Expr>& c, const std::vector<Expr>& b) {
    const ExprMatrix columns =
        parallel_map(c.size(), [&](std::size_t j) { return partial_weights(c, b, c[j], 1); });
    return parallel_map(c.size(), [&](std::size_t i) {
        std::vector<Expr> row;
        for (std::size_t j = 0; j < c.size(); ++j)
            row.push_back(rationalized(columns[j][i] / b[i] * b[j]));
        return row;
    });
}

/// The first column is b_1, and C(s - 1) fixes the rest.
ExprMatrix lobatto_iiic_matrix(const std::vector<Expr>& c, const std::vector<Expr>& b) {
    const std::vector<Expr> later_nodes(c.begin() + 1, c.end());
    return parallel_map(c.size(), [&](std::size_t i) {
        if (i + 1 == c.size()) return b;
        std::vector<Expr> moments = integrals_of_powers(0, c[i], later_nodes.size());
        moments.front() -= b.front();
        std::vector<Expr> row = stage_weights(later_nodes, moments, role_of("stage", c[i]));
        row.insert(row.begin(), b.front());
        return row;
    });
}

/// The Padé approximant of exp(z) with these degrees above and below.
Expr pade_approximant(int above, int below) {
    const auto side = [&](int degree, const Expr& z) {
        std::vector<Expr> terms{1};
        for (int k = 1; k <= degree; ++k)
            terms.push_back(terms.back() * z *
                            Rational(degree - k + 1, k * (above + below - k + 1)));
        return balanced_sum(std::move(terms));
    };
    return side(above, symbol("z")) / side(below, -symbol("z"));
}

/// Nørsett's formula: the sum of omega^(k)(x) z^(s-k) at x = 1, over the same at x = 0.
Expr collocation_stability(const std::vector<Expr>& c) {
    reject_stability_variable(c);
    const Expr z = symbol("z");
    Expr above;
    Expr below;
    for (PolynomialOver<Expr> p = NodeFactors(c).product(); !p.is_zero(); p = p.derivative()) {
        above = above * z + p(Expr(1));
        below = below * z + p[0];
    }
    return above / below;
}

Tableau classical_tableau(std::function<std::string()> name, TableauForm::Theory theory) {
    const auto form = std::make_shared<TableauForm>();
    form->name = std::move(name);
    form->nodes = theory.quadrature.nodes();
    form->weights = theory.quadrature.weights();
    form->compute_matrix = [matrix = theory.matrix, c = form->nodes, b = form->weights] {
        return matrix(c, b);
    };
    form->theory = std::move(theory);
    return TableauForm::wrap(form);
}

std::function<std::string()> checked_name(const std::string& family, int stages, int fewest) {
    if (stages < fewest) {
        throw InputError(family + " needs at least " + std::to_string(fewest) +
                         (fewest == 1 ? " stage" : " stages") + ", not " + std::to_string(stages));
    }
    limits::stages.check(stages);
    return [=] { return family + '(' + std::to_string(stages) + ')'; };
}

/// The interpolatory rule for weight 1 on the nodes of q, moved to [0, 1].
Rule rule_on_unit_step(const Rule& q) {
    const Interval step(0, 1);
    const AffineMap to_step = map_between(q.measure().interval(), step);
    if (q.uses_derivatives()) {
        throw DomainError("collocation needs distinct nodes, and this rule uses derivatives");
    }
    limits::stages.check(RuleForm::of(q).size() / 2);  // Panels may share their ends.
    const std::vector<Expr> given = q.nodes();
    limits::stages.check(given.size());
    std::vector<Expr> nodes = with_cosines_as_roots(given, 0);
    if (std::equal(nodes.begin(), nodes.end(), given.begin(), same_form) &&
        q.measure().has_unit_weight() && !holds_symbols(q.functional()) &&
        q.guaranteed_degree() + 1 >= std::ssize(nodes)) {
        return moved_rule(q, step);
    }
    for (Expr& node : nodes) node = to_step(node);
    return rule(nodes, step);
}

}  // namespace

Tableau collocation(const Rule& q) {
    const Rule quadrature = rule_on_unit_step(q);
    return classical_tableau(
        [q] { return "collocation(" + q.name() + ')'; },
        {quadrature, "a collocation method has the order of its quadrature rule",
         collocation_matrix, [quadrature] { return collocation_stability(quadrature.nodes()); }});
}

Tableau radau_ia(int stages) {
    const int s = stages;
    const auto name = checked_name("radau_ia", s, 1);
    return classical_tableau(
        name, {radau(s, Interval(0, 1)), simplifying_grounds(2 * s - 1, s - 1, s), adjoint_matrix,
               [s] { return pade_approximant(s - 1, s); }});
}

Tableau lobatto_iiib(int stages) {
    const int s = stages;
    const auto name = checked_name("lobatto_iiib", s, 2);
    return classical_tableau(
        name, {lobatto(s, Interval(0, 1)), simplifying_grounds(2 * s - 2, s - 2, s), adjoint_matrix,
               [s] { return pade_approximant(s - 1, s - 1); }});
}

Tableau lobatto_iiic(int stages) {
    const int s = stages;
    const auto name = checked_name("lobatto_iiic", s, 2);
    return classical_tableau(
        name, {lobatto(s, Interval(0, 1)), simplifying_grounds(2 * s - 2, s - 1, s - 1),
               lobatto_iiic_matrix, [s] { return pade_approximant(s - 2, s); }});
}

}  // namespace exquad
