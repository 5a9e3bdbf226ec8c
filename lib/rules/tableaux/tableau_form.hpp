#pragma once

#include <functional>

#include "exquad/rules/tableau.hpp"
#include "support/lazy.hpp"

namespace exquad {

using ExprMatrix = std::vector<std::vector<Expr>>;

/// The inside of a Tableau.
struct detail::TableauForm {
    /// What is known of a classical method without its matrix.
    struct Theory {
        /// The rule of b and c. The method's order is one more than its degree.
        Rule quadrature;
        /// Why, as a clause.
        std::string grounds;
        ExprMatrix (*matrix)(const std::vector<Expr>& c, const std::vector<Expr>& b);
        std::function<Expr()> stability_function;
    };

    std::function<std::string()> name;
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    std::function<ExprMatrix()> compute_matrix;
    std::optional<Theory> theory;
    Lazy<ExprMatrix> matrix;

    static const TableauForm& of(const Tableau& method) { return *method.form_; }
    static Tableau wrap(std::shared_ptr<const TableauForm> form) {
        return Tableau(std::move(form));
    }
};

using detail::TableauForm;

/// All the entries of A and b.
std::vector<Expr> entries_of(const Tableau& method);
/// "the simplifying conditions B(4), C(2) and D(2) hold"
std::string simplifying_grounds(int b, int c, int d);
/// Throws `InputError` if an entry holds z.
void reject_stability_variable(const std::vector<Expr>& entries);
/// R(z) from the entries alone.
Expr stability_from_entries(const Tableau& method);

}  // namespace exquad
