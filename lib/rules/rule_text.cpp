// A rule as a small table.
#include <ostream>

#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "rules/text_table.hpp"

namespace exquad {
namespace {

// Past this many points, a composite rule shows its first panel alone.
constexpr double most_composite_rows = 40;
// A huge rule shows this many points at each end.
constexpr int outer_rows = 5;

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
        if (!has_moments(q.functional(), q.degree() + 2))
            return text + ", and the next moment diverges";
        const bool is_lazy =
            is_huge || (q.gamma().is_constant() && holds(settled(q.gamma()), &Quantity::is_lazy));
        text += is_lazy ? ", gamma ~ " + to_decimal(q.gamma(), TextTable::shown_digits).to_string()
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
    const bool first_panel_only = form_->has_equal_panels() && form_->size() > most_composite_rows;
    const bool is_huge = form_->is_huge();
    const Points shown = is_huge            ? outer_points(*form_)
                         : first_panel_only ? form_->layout().first_panel
                                            : form_->points();
    const bool shows_orders = uses_derivatives();
    TextTable table;
    table.add_text(shows_orders ? std::vector<std::string>{"node", "weight", "derivative"}
                                : std::vector<std::string>{"node", "weight"});
    for (const ReducedPoint& point : shown) {
        if (is_huge && &point == &shown[outer_rows]) table.add_text({"...", "..."});
        std::vector<Expr> row{point.node, point.weight * mass_factor(functional())};
        if (shows_orders) row.emplace_back(point.derivative);
        table.add_values(row);
    }
    const std::size_t size = is_huge ? form_->point_count() : shown.size();
    const std::string count = std::to_string(size) + (size == 1 ? " point" : " points");
    return title(functional()) + ", " + count +
           (first_panel_only ? " in the first of " + std::to_string(panels()) + " panels" : "") +
           table.to_string() + '\n' + verdict(*this);
}

std::ostream& operator<<(std::ostream& out, const Rule& q) { return out << q.to_string(); }

}  // namespace exquad
