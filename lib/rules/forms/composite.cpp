#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// A rule moved onto each of the equal panels of an interval. With one panel, it is just moved.
class PanelledForm final : public RuleForm {
  public:
    PanelledForm(Rule source, const Measure& measure, long panels)
        : RuleForm(measure), source_(std::move(source)), panels_(panels) {
        const Interval on = measure.interval();
        step_ = on.length() / panels;
        map_ = map_between(source_.measure(), Interval(on.low(), on.low() + step_));
    }

    double size() const override { return source().size() * static_cast<double>(panels_); }
    int guaranteed_degree() const override { return source().guaranteed_degree(); }
    std::optional<int> known_degree() const override { return source().known_degree(); }
    bool uses_derivatives() const override { return source().uses_derivatives(); }
    bool has_symbols() const override { return holds_symbols(measure()) || source().has_symbols(); }
    bool is_plainly_symmetric() const override { return source().is_plainly_symmetric(); }
    bool sums_by_residues() const override {
        return source().sums_by_residues() && as_rational(step_) && as_rational(map_.shift);
    }
    long panels() const override { return panels_; }

    std::optional<Rule> base() const override {
        if (panels_ == 1) return std::nullopt;
        return source_;
    }

    std::vector<Expr> errors(int count) const override {
        std::vector<Expr> values = source().errors(count);
        if (!source().is_huge() || count != guaranteed_degree() + 2 || has_symbols())
            return move_functional(values, map_, step_, panels_);
        // The power of the scale is too large to write out. The lazy value is the true gamma.
        const Expr& mass = mass_factor(functional());
        PrintTree text = PrintTree::call("gamma", {name()});
        const auto enclose_gamma = [error = values.back() * mass * panels_, scale = map_.scale,
                                    count](long precision) {
            const long guard_bits = bit_length(Integer(count));
            return enclose(error, precision) * pow(enclose(scale, precision + guard_bits), count);
        };
        values.back() = lazy_value({plain(text), [text] { return text; }, enclose_gamma}) / mass;
        return values;
    }

    PanelLayout layout() const override {
        Points moved = source().points();
        for (ReducedPoint& point : moved) point = on_first_panel(point);
        return {std::move(moved), step_, panels_};
    }

    std::size_t point_count() const override {
        return panels_ == 1 ? source().point_count() : RuleForm::point_count();
    }

    ReducedPoint point(std::size_t index) const override {
        return panels_ == 1 ? on_first_panel(source().point(index)) : RuleForm::point(index);
    }

    std::vector<BallPoint> enclose_points(std::size_t first, std::size_t count,
                                          long precision) const override {
        if (panels_ > 1 || has_symbols()) return RuleForm::enclose_points(first, count, precision);
        // Of n nodes, the first may lie within 1/n^2 of the end that moves to 0.
        const long working = precision + 2 * bit_length(Integer(point_count()));
        const Ball shift = enclose(map_.shift, working);
        const Ball scale = enclose(map_.scale, working);
        std::vector<BallPoint> moved = source().enclose_points(first, count, working);
        for (auto& [node, weight, derivative] : moved) {
            node = shift + scale * node;
            weight *= pow(scale, derivative + 1);
        }
        return moved;
    }

    /// Irrational nodes leave the sum to the source, which may know it without them.
    Expr exact_value(const Expr& f) const override {
        const Points& points = source().points();
        const auto is_rational = [](const ReducedPoint& point) {
            return as_rational(point.node) != nullptr;
        };
        if (std::all_of(points.begin(), points.end(), is_rational)) return sum_over(layout(), f);
        const Expr t = make_expr(integration_variable());
        try {
            return map_.scale * balanced_sum(parallel_map(panels_, [&](std::size_t panel) {
                       return source().exact_value(subs(f, {t}, {map_(t) + panel * step_}));
                   }));
        } catch (const DomainError&) {
            return sum_over(layout(), f);  // which names the node as the user knows it
        }
    }

    Rule substituted(const Substitution& substitution) const override {
        Rule source = substitution(source_);
        if (panels_ > 1) return composite(source, panels_);
        const Functional moved = substitution(functional());
        return wrap(std::make_unique<PanelledForm>(std::move(source), moved.measure(), 1), nullptr,
                    embedded() ? std::optional(substitution(*embedded())) : std::nullopt);
    }

  private:
    const RuleForm& source() const { return of(source_); }

    ReducedPoint on_first_panel(const ReducedPoint& point) const {
        return {map_(point.node), point.weight * pow(map_.scale, point.derivative + 1),
                point.derivative};
    }

    int exact_below() const override { return source().first_error().power; }

    Points compute_points() const override {
        Points first_panel = layout().first_panel;
        if (panels_ == 1) return first_panel;
        limits::listed_points.check(size());
        Points all;
        for (long panel = 0; panel < panels_; ++panel) {
            checkpoint();
            const Expr shift = panel * step_;
            for (const ReducedPoint& point : first_panel) {
                all.push_back({point.node + shift, point.weight, point.derivative});
            }
        }
        return merge_points(std::move(all), measure());
    }

    Rule source_;
    long panels_;
    Expr step_;
    AffineMap map_;
};

}  // namespace

FormPointer moved_form(FormPointer form, const Functional& functional) {
    if (form->functional() == functional) return form;
    return std::make_unique<PanelledForm>(RuleForm::wrap(std::move(form)), functional.measure(), 1);
}

Rule moved_rule(const Rule& q, const Measure& measure) {
    if (q.measure() == measure) return q;
    return RuleForm::wrap(std::make_unique<PanelledForm>(q, measure, 1));
}

void require_unit_weight_for_panels(const Rule& q) {
    if (q.measure().has_unit_weight()) return;
    throw DomainError("a composite rule needs weight 1: copies of " +
                      brief_name(q.measure().weight().to_string()) +
                      " on the panels would add up to another weight");
}

Rule composite(const Rule& q, long panels) {
    if (panels < 1) throw InputError("a composite rule needs at least one panel");
    if (panels == 1) return q;
    require_unit_weight_for_panels(q);
    if (!RuleForm::of(q).breakpoints().empty()) {
        limits::listed_points.check(panels);
        const Interval on = q.measure().interval();
        std::vector<Expr> ends;
        for (long i = 0; i <= panels; ++i) ends.push_back(on.low() + on.length() * i / panels);
        return composite(q, ends);
    }
    limits::panels.check(static_cast<double>(panels) * static_cast<double>(q.panels()));
    panels *= q.panels();
    const Rule base = q.base();
    return RuleForm::wrap(std::make_unique<PanelledForm>(base, base.measure(), panels), [=] {
        return PrintTree::call("composite", {name_tree(base), PrintTree::number(panels)});
    });
}

}  // namespace exquad
