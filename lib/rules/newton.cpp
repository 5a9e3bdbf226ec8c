#include "exquad/rules/newton.hpp"

#include "algebra/newton_basis.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/forms/general_form.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {
namespace {

std::vector<Expr> gathered(const std::vector<Expr>& nodes) {
    if (nodes.empty())
        throw InputError("a Newton basis needs at least one node, and the list is empty");
    reject_integration_variable(nodes, "a node");
    check_general_nodes(nodes);
    return arranged(nodes, gathered_order(nodes));
}

std::vector<Expr> integrals(const std::vector<Expr>& nodes, const Functional& functional,
                            std::size_t count) {
    std::vector<Expr> values =
        newton_integrals(nodes, reduced_moments(functional, static_cast<int>(count)));
    for (Expr& value : values) value *= mass_factor(functional);
    return values;
}

}  // namespace

std::vector<Expr> newton_basis(const std::vector<Expr>& nodes) {
    std::vector<Expr> basis;
    for (const PolynomialOver<Expr>& psi : newton_polynomials(gathered(nodes))) {
        basis.push_back(value_at(psi, make_expr(integration_variable())));
    }
    return basis;
}

std::vector<Expr> newton_moments(const std::vector<Expr>& nodes, const Measure& measure) {
    return integrals(gathered(nodes), measure, nodes.size() + 1);
}

std::vector<std::vector<Expr>> newton_system(const std::vector<Expr>& nodes,
                                             const Measure& measure) {
    return newton_system_for(nodes, measure);
}

std::vector<std::vector<Expr>> newton_system_for(const std::vector<Expr>& nodes,
                                                 const Functional& functional) {
    const std::vector<Expr> ordered = gathered(nodes);
    std::vector<std::vector<Expr>> rows = newton_matrix(ordered);
    const std::vector<Expr> right_side = integrals(ordered, functional, ordered.size());
    for (std::size_t j = 0; j < rows.size(); ++j) rows[j].push_back(right_side[j]);
    return rows;
}

}  // namespace exquad
