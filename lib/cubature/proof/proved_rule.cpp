#include "cubature/proof/proved_rule.hpp"

#include "cubature/form.hpp"
#include "cubature/proof/closed_form.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad::elements {

namespace {

CubatureForm::Recipe recipe_of(const MomentEquations& equations,
                               const std::vector<OrbitKindPtr>& kinds,
                               const std::vector<Expr>& unknowns, const Presentation& form) {
    const ElementForm& element = ElementForm::of(form.element);
    const Expr total = element.integral(Exponents(element.dimension()));
    const auto points = all_points(kinds, unknowns, [](const Rational& x) { return Expr(x); });
    CubaturePoints rows(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        rows[form.rows.empty() ? i : form.rows[i]] = {element.place(points[i].point),
                                                      total * points[i].weight};
    }
    // A degree that has no invariant polynomial comes for free, as the odd ones do on a square.
    int degree = equations.degree();
    while (equations.shape().invariant_counts(equations.group(), degree + 1).back() == 0) ++degree;
    return {.element = form.element,
            .name = form.name,
            .points = [rows] { return rows; },
            .guaranteed_degree = [degree] { return degree; },
            .is_symmetric = equations.group() == equations.shape().full_group()};
}

std::optional<Cubature> rule_in_closed_form(const Solution& solution, const Presentation& form) {
    const Balls& balls = solution.enclose(guessing_bits);
    std::vector<Expr> unknowns;
    for (std::size_t j = 0; j < balls.size(); ++j) {
        const std::optional<Expr> value =
            solution.is_held(j) ? solution.candidate().unknowns[j] : guess_closed_form(balls[j]);
        if (!value) return std::nullopt;
        unknowns.push_back(*value);
    }
    return checked_rule(solution.equations(), solution.candidate().kinds, unknowns, form);
}

/// Each unknown that was solved for is a lazy value, named as an entry of the rule's own table.
std::vector<Expr> lazy_unknowns(const std::shared_ptr<const Solution>& solution,
                                const Presentation& form) {
    const ElementForm& element = ElementForm::of(form.element);
    const Rational total = element.integral(Exponents(element.dimension())).to_rational();
    const auto unknown = [&](std::size_t j, const std::string& text, const Rational& scale,
                             const std::optional<Expr>& exact_form = std::nullopt) -> Expr {
        if (solution->is_held(j)) return solution->candidate().unknowns[j];
        const auto enclose = [solution, j, scale](long precision) {
            return solution->enclose(precision)[j] * Ball(scale, precision);
        };
        return lazy_value({.label = text,
                           .text = [text] { return text; },
                           .enclose = enclose,
                           .expand = [exact_form] { return exact_form; },
                           // Unlike a sum, that form is not for printing.
                           .laziness = exact_form ? Quantity::Laziness::function_of_root
                                                  : Quantity::Laziness::sum,
                           .cost = solution->cost()}) /
               scale;
    };
    const std::vector<OrbitKindPtr>& kinds = solution->candidate().kinds;
    std::vector<Expr> unknowns;
    // The first equation says that the masses sum to 1. One of them is given that as its exact
    // form, so that the sum of the weights can be decided.
    std::function<void()> add_balancing_mass;
    Expr rest = 1;
    std::size_t first = 0;
    for (const OrbitKindPtr& kind : kinds) {
        const std::string entry = '(' + form.name + ")[" +
                                  std::to_string(form.rows.empty() ? first : form.rows[first]) +
                                  ']';
        const std::size_t j = unknowns.size();
        const Rational share = total / kind->size();
        if (add_balancing_mass || solution->is_held(j)) {
            rest -= unknowns.emplace_back(unknown(j, "weights" + entry, share));
        } else {
            unknowns.emplace_back();
            add_balancing_mass = [&, j, entry, share] {
                unknowns[j] = unknown(j, "weights" + entry, share, share * rest);
            };
        }
        for (const int axis : kind->free_axes) {
            unknowns.push_back(
                unknown(unknowns.size(), "nodes" + entry + '[' + std::to_string(axis) + ']', 1));
        }
        first += kind->size();
    }
    if (add_balancing_mass) add_balancing_mass();
    return unknowns;
}

}  // namespace

std::optional<Cubature> checked_rule(const MomentEquations& equations,
                                     const std::vector<OrbitKindPtr>& kinds,
                                     const std::vector<Expr>& unknowns, const Presentation& form) {
    CubatureForm::Recipe recipe = recipe_of(equations, kinds, unknowns, form);
    CubatureForm::Recipe unproved = recipe;
    unproved.guaranteed_degree = nullptr;
    if (CubatureForm(unproved).degree_up_to(equations.degree()) < equations.degree()) {
        return std::nullopt;
    }
    return CubatureForm::make(std::move(recipe));
}

std::optional<Cubature> proved_rule(const std::shared_ptr<const Solution>& solution,
                                    const Presentation& form) {
    if (std::optional<Cubature> exact = rule_in_closed_form(*solution, form)) return exact;
    if (!solution->covers_all()) return std::nullopt;
    CubatureForm::Recipe recipe = recipe_of(solution->equations(), solution->candidate().kinds,
                                            lazy_unknowns(solution, form), form);
    recipe.has_closed_form = false;
    return CubatureForm::make(std::move(recipe));
}

}  // namespace exquad::elements
