// A rule as a small table.
#include <ostream>

#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

constexpr int shown_digits = 10;
// Past this many points, a composite rule shows its first panel alone.
constexpr double most_composite_rows = 40;
// A huge rule shows this many points at each end.
constexpr int outer_rows = 5;
// Cells wider than this do not widen their column.
constexpr std::size_t widest_column = 60;

using Row = std::vector<std::string>;

/// Writes values for the table, and names the polynomials of their roots p1, p2, ... below it.
class Cells {
  public:
    std::string operator()(const Expr& x) {
        const Expr value = settled(x);
        if (as_rational(value) != nullptr) return value.to_string();
        std::string decimal =
            value.is_constant() ? "~ " + to_decimal(value, shown_digits).to_string() : "";
        const std::vector<Variable> variables = all_variables(value);
        const auto is_lazy = [](const Variable& v) { return v.as<LazyValue>() != nullptr; };
        if (!decimal.empty() && std::any_of(variables.begin(), variables.end(), is_lazy)) {
            return decimal;
        }
        const std::string text =
            plain_text(replace_variables(value, [&](const Variable& v) { return shortened(v); }));
        return decimal.empty() ? text : text + ' ' + decimal;
    }

    std::string legend() const {
        std::string text;
        for (std::size_t i = 0; i < polynomials_.size(); ++i) {
            text += "\n  p" + std::to_string(i + 1) + " = " + polynomials_[i]->polynomial_text();
        }
        return text;
    }

  private:
    std::optional<Expr> shortened(const Variable& x) {
        const auto* root = x.as<Root>();
        if (root == nullptr) return std::nullopt;
        const auto number = std::find(polynomials_.begin(), polynomials_.end(), root->roots()) -
                            polynomials_.begin();
        if (number == std::ssize(polynomials_)) polynomials_.push_back(root->roots());
        return make_expr(Variable::symbol("root(p" + std::to_string(number + 1) + ", " +
                                          std::to_string(root->index() + 1) + ')'));
    }

    std::vector<std::shared_ptr<const RealRoots>> polynomials_;
};

std::string aligned(const std::vector<Row>& rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const Row& row : rows) {
        for (std::size_t c = 0; c < row.size(); ++c) {
            if (row[c].size() <= widest_column) widths[c] = std::max(widths[c], row[c].size());
        }
    }
    std::string text;
    for (const Row& row : rows) {
        text += '\n';
        for (std::size_t c = 0; c < row.size(); ++c) {
            text.append("  ").append(row[c]);
            if (c + 1 < row.size() && row[c].size() < widths[c])
                text.append(widths[c] - row[c].size(), ' ');
        }
    }
    return text;
}

std::string title(const Functional& functional) {
    const std::string text = brief_name(functional.to_string());
    if (functional.as_derivative() != nullptr) return "stencil for " + text;
    return (has_guessed_interval(functional.measure()) ? "rule for " : "rule on ") + text;
}

Points outer_points(const RuleForm& form) {
    Points points;
    for (const std::size_t first : {std::size_t{0}, form.point_count() - outer_rows}) {
        for (std::size_t i = first; i < first + outer_rows; ++i) points.push_back(form.point(i));
    }
    return points;
}

std::string verdict(const Rule& q) {
    if (RuleForm::of(q).is_always_exact()) return "exact on every function";
    std::string text;
    try {
        text = "degree " + std::to_string(q.degree());
        const bool is_huge = RuleForm::of(q.base()).is_huge();
        if (is_huge && RuleForm::of(q).has_symbols()) return text;
        text += is_huge ? ", gamma ~ " + to_decimal(q.gamma(), shown_digits).to_string()
                        : ", gamma = " + q.gamma().to_string();
        text += q.sign() > 0 ? ", positive" : ", negative";
    } catch (const UndecidedError&) {
        // Too few moments, or a sign that depends on symbols: say what is known.
        if (text.empty()) text = "degree at least " + std::to_string(q.guaranteed_degree());
    }
    return text;
}

}  // namespace

std::string Rule::to_string() const {
    const bool first_panel_only = panels() > 1 && form_->size() > most_composite_rows;
    const bool is_huge = form_->is_huge();
    const Points shown = is_huge            ? outer_points(*form_)
                         : first_panel_only ? form_->layout().first_panel
                                            : form_->points();
    Cells cells;
    std::vector<Row> rows{{"node", "weight"}};
    for (const ReducedPoint& point : shown) {
        rows.push_back({cells(point.node), cells(point.weight * mass_factor(functional()))});
    }
    if (uses_derivatives()) {
        rows[0].push_back("derivative");
        for (std::size_t i = 0; i < shown.size(); ++i) {
            rows[i + 1].push_back(std::to_string(shown[i].derivative));
        }
    }
    if (is_huge) rows.insert(rows.begin() + 1 + outer_rows, {"...", "..."});
    const std::size_t size = is_huge ? form_->point_count() : shown.size();
    const std::string count = std::to_string(size) + (size == 1 ? " point" : " points");
    return title(functional()) + ", " + count +
           (first_panel_only ? " in the first of " + std::to_string(panels()) + " panels" : "") +
           aligned(rows) + cells.legend() + '\n' + verdict(*this);
}

std::ostream& operator<<(std::ostream& out, const Rule& q) { return out << q.to_string(); }

}  // namespace exquad
