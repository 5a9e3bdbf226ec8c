#include "exquad/rules/tableau.hpp"

#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/names.hpp"
#include "rules/tableaux/order.hpp"
#include "rules/tableaux/tableau_form.hpp"
#include "support/limits.hpp"

namespace exquad {

std::string Tableau::name() const { return form_->name(); }

int Tableau::stages() const { return static_cast<int>(form_->weights.size()); }

const ExprMatrix& Tableau::matrix() const { return form_->matrix.get(form_->compute_matrix); }

const std::vector<Expr>& Tableau::weights() const { return form_->weights; }

const std::vector<Expr>& Tableau::nodes() const { return form_->nodes; }

int Tableau::order(const Rational& tolerance) const { return prove_order(*this, tolerance).order; }

Expr Tableau::stability_function() const {
    return form_->theory ? form_->theory->stability_function() : stability_from_entries(*this);
}

std::vector<Expr> entries_of(const Tableau& method) {
    std::vector<Expr> entries;
    for (const std::vector<Expr>& row : method.matrix())
        entries.insert(entries.end(), row.begin(), row.end());
    entries.insert(entries.end(), method.weights().begin(), method.weights().end());
    return entries;
}

Tableau tableau(ExprMatrix matrix, const std::vector<Expr>& weights) {
    const std::size_t stages = matrix.size();
    if (stages == 0) throw InputError("a tableau needs at least one stage, and A has no rows");
    limits::stages.check(stages);
    const std::string height = std::to_string(stages) + (stages == 1 ? " row" : " rows");
    for (const std::vector<Expr>& row : matrix) {
        if (row.size() <= stages) continue;
        throw InputError("the matrix is not square: it has " + height + ", and one of them has " +
                         std::to_string(row.size()) + " entries");
    }
    if (weights.size() != stages) {
        throw InputError(
            "a tableau needs a weight for each row of its square matrix, which has " + height +
            ", and b has " + std::to_string(weights.size()) +
            (weights.size() == stages + 1 ? "; the first row of an explicit method is []" : ""));
    }
    const auto form = std::make_shared<TableauForm>();
    form->name = [matrix, weights] {
        std::string rows;
        for (const std::vector<Expr>& row : matrix)
            rows += (rows.empty() ? "" : ", ") + list_text(row);
        return "tableau([" + rows + "], " + list_text(weights) + ')';
    };
    for (std::vector<Expr>& row : matrix) {
        row.resize(stages);
        form->nodes.push_back(balanced_sum(row));
    }
    form->weights = weights;
    form->compute_matrix = [matrix = std::move(matrix)] { return matrix; };
    return TableauForm::wrap(form);
}

Tableau subs(const Tableau& method, const std::vector<Expr>& symbols,
             const std::vector<Expr>& values) {
    subs(Expr(), symbols, values);  // Checks the lists, even where there is nothing to replace.
    if (const auto& theory = TableauForm::of(method).theory) {
        // Of the classical methods, only one by collocation can hold symbols.
        return all_constant(method.nodes())
                   ? method
                   : collocation(subs(theory->quadrature, symbols, values));
    }
    const auto substituted = [&](std::vector<Expr> row) {
        for (Expr& x : row) x = subs(x, symbols, values);
        return row;
    };
    ExprMatrix matrix;
    for (const std::vector<Expr>& row : method.matrix()) matrix.push_back(substituted(row));
    return tableau(std::move(matrix), substituted(method.weights()));
}

bool operator==(const Tableau& a, const Tableau& b) {
    const TableauForm& first = TableauForm::of(a);
    const TableauForm& second = TableauForm::of(b);
    if (&first == &second) return true;
    if (a.nodes() != b.nodes() || a.weights() != b.weights()) return false;
    if (first.theory && second.theory && first.theory->matrix == second.theory->matrix) return true;
    return a.matrix() == b.matrix();
}

}  // namespace exquad
