// A rule on each of the panels between given breakpoints.
#include "exquad/support/errors.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

class UnevenForm final : public RuleForm {
  public:
    /// `source` is on [-1, 1].
    UnevenForm(Rule source, std::vector<Expr> breakpoints)
        : RuleForm(Measure(Interval(breakpoints.front(), breakpoints.back()))),
          source_(std::move(source)),
          breakpoints_(std::move(breakpoints)) {}

    double size() const override { return of(source_).size() * static_cast<double>(panels()); }
    int guaranteed_degree() const override { return source_.guaranteed_degree(); }
    bool uses_derivatives() const override { return source_.uses_derivatives(); }
    bool has_symbols() const override {
        return !all_constant(breakpoints_) || of(source_).has_symbols();
    }
    bool sums_by_residues() const override {
        return of(source_).sums_by_residues() && as_rationals(breakpoints_);
    }
    long panels() const override { return std::ssize(breakpoints_) - 1; }
    std::optional<Rule> base() const override { return moved_rule(source_, measure()); }
    std::span<const Expr> breakpoints() const override { return breakpoints_; }

    std::vector<Expr> errors(int count) const override {
        const std::vector<Expr> own = of(source_).errors(count);
        const auto moved = parallel_map(panels(), [&](std::size_t i) {
            return move_functional(own, map_between(Measure(), panel(i)));
        });
        return parallel_map(count, [&](std::size_t j) {
            std::vector<Expr> terms;
            terms.reserve(moved.size());
            for (const std::vector<Expr>& values : moved) terms.push_back(values[j]);
            return balanced_sum(std::move(terms));
        });
    }

    Expr exact_value(const Expr& f) const override {
        return balanced_sum(parallel_map(panels(), [&](std::size_t i) {
            return of(moved_rule(source_, panel(i))).exact_value(f);
        }));
    }

    Rule substituted(const Substitution& substitution) const override {
        std::vector<Expr> breakpoints;
        for (const Expr& x : breakpoints_) breakpoints.push_back(substitution(x));
        return composite(substitution(source_), breakpoints);
    }

  private:
    Interval panel(std::size_t i) const { return {breakpoints_[i], breakpoints_[i + 1]}; }

    int exact_below() const override { return of(source_).first_error().power; }

    Points compute_points() const override {
        limits::listed_points.check(size());
        Points all;
        for (long i = 0; i < panels(); ++i) {
            checkpoint();
            const Points points = of(moved_rule(source_, panel(i))).points();
            all.insert(all.end(), points.begin(), points.end());
        }
        return merge_points(std::move(all), functional());
    }

    Rule source_;
    std::vector<Expr> breakpoints_;
};

/// Symbols are taken to ascend, unless no values of theirs could: a later breakpoint is never above
/// an earlier one, or two panels, such as [0, 2h] and [2h, h], have lengths of opposite signs.
void require_ascending(const std::vector<Expr>& breakpoints) {
    // Symbols are set against this many earlier breakpoints, which keeps the work linear.
    const std::size_t window = all_constant(breakpoints) ? 1 : 24;
    const auto length = [&](std::size_t i) { return breakpoints[i] - breakpoints[i - 1]; };
    const auto refuse = [&](std::size_t later, std::size_t earlier, const std::string& context) {
        throw InputError("the breakpoints must ascend, and " + brief_text(breakpoints[later]) +
                         " comes after " + brief_text(breakpoints[earlier]) + context);
    };
    for (std::size_t i = 1; i < breakpoints.size(); ++i) {
        checkpoint();
        for (std::size_t j = i; j > 0 && i - j < window; --j) {
            if (is_never_positive(breakpoints[i] - breakpoints[j - 1])) refuse(i, j - 1, "");
            if (j == i) continue;
            const Expr ratio = length(i) / length(j);
            if (ratio.is_constant() && ratio < 0) {
                refuse(i, i - 1,
                       " as " + brief_text(breakpoints[j]) + " does after " +
                           brief_text(breakpoints[j - 1]));
            }
        }
    }
}

/// The breakpoints once each panel is divided as the interval of q is.
std::vector<Expr> refined(const std::vector<Expr>& breakpoints, const Rule& q) {
    limits::listed_points.check(static_cast<double>(breakpoints.size() - 1) * q.panels());
    if (q.panels() == 1) return breakpoints;
    std::vector<Expr> all{breakpoints.front()};
    for (std::size_t i = 1; i < breakpoints.size(); ++i) {
        const AffineMap map =
            map_between(q.measure(), Interval(breakpoints[i - 1], breakpoints[i]));
        for (long inner = 0; inner < q.panels(); ++inner)
            all.push_back(map(panel_of(q, inner).high()));
    }
    return all;
}

}  // namespace

Interval panel_of(const Rule& q, long index) {
    const std::span<const Expr> breakpoints = RuleForm::of(q).breakpoints();
    if (!breakpoints.empty()) return {breakpoints[index], breakpoints[index + 1]};
    const Interval on = q.measure().interval();
    const Expr step = on.length() / q.panels();
    return {on.low() + index * step, on.low() + (index + 1) * step};
}

Rule composite(const Rule& q, const std::vector<Expr>& breakpoints) {
    if (breakpoints.size() < 2) {
        throw InputError("a composite rule needs at least two breakpoints, the ends of one panel");
    }
    require_unit_weight_for_panels(q);
    reject_integration_variable(breakpoints, "a breakpoint");
    require_ascending(breakpoints);
    const Rule base = moved_rule(q.base(), Measure());
    return RuleForm::wrap(std::make_unique<UnevenForm>(base, refined(breakpoints, q)), [=] {
        return PrintTree::call("composite", {name_tree(q), list_tree(breakpoints)});
    });
}

}  // namespace exquad
