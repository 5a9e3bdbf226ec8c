#include "rules/text_table.hpp"

#include <algorithm>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {

std::string TextTable::cell(const Expr& x) {
    const Expr value = settled(x);
    if (as_rational(value) != nullptr) return value.to_string();
    std::string decimal =
        value.is_constant() ? "~ " + to_decimal(value, shown_digits).to_string() : "";
    if (!decimal.empty() && holds(value, &Quantity::is_lazy)) return decimal;
    const auto shortened = [&](const Variable& variable) -> std::optional<Expr> {
        const auto* root = variable.as<Root>();
        if (root == nullptr) return std::nullopt;
        const auto number = std::find(polynomials_.begin(), polynomials_.end(), root->roots()) -
                            polynomials_.begin();
        if (number == std::ssize(polynomials_)) polynomials_.push_back(root->roots());
        return make_expr(Variable::symbol("root(p" + std::to_string(number + 1) + ", " +
                                          std::to_string(root->index() + 1) + ')'));
    };
    const std::string text = plain_text(replace_variables(value, shortened));
    return decimal.empty() ? text : text + ' ' + decimal;
}

void TextTable::add_values(const std::vector<Expr>& row) {
    rows_.emplace_back();
    for (const Expr& x : row) rows_.back().push_back(cell(x));
}

std::string TextTable::to_string() const {
    // Cells wider than this do not widen their column.
    constexpr std::size_t widest_cell = 60;
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows_) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t c = 0; c < row.size(); ++c) {
            if (row[c].size() <= widest_cell) widths[c] = std::max(widths[c], row[c].size());
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows_) {
        text += '\n';
        for (std::size_t c = 0; c < row.size(); ++c) {
            text.append("  ").append(row[c]);
            if (c + 1 < row.size() && row[c].size() < widths[c]) {
                text.append(widths[c] - row[c].size(), ' ');
            }
        }
    }
    for (std::size_t i = 0; i < polynomials_.size(); ++i) {
        text += "\n  p" + std::to_string(i + 1) + " = " + polynomials_[i]->polynomial_tree().text();
    }
    return text;
}

}  // namespace exquad
