// Sums and multiples of rules.
#include "rules/forms/linear_combination.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/symbol_checks.hpp"
#include "rules/forms/interpolatory.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using ScaledRules = std::vector<ScaledRule>;

class CombinedForm final : public RuleForm {
  public:
    explicit CombinedForm(ScaledRules parts)
        : RuleForm(parts.front().rule.functional()), parts_(std::move(parts)) {
        for (const ScaledRule& part : parts_) shortfall_ -= part.factor;
    }

    double size() const override {
        double total = 0;
        for (const ScaledRule& part : parts_) total += of(part.rule).size();
        return total;
    }

    int guaranteed_degree() const override { return lowest(&Rule::guaranteed_degree); }
    bool uses_derivatives() const override {
        return any([](const ScaledRule& part) { return part.rule.uses_derivatives(); });
    }
    bool has_symbols() const override {
        return any([](const ScaledRule& part) {
            return !part.factor.is_constant() || of(part.rule).has_symbols();
        });
    }
    bool is_plainly_symmetric() const override {
        return !any([](const ScaledRule& part) { return !of(part.rule).is_plainly_symmetric(); });
    }
    bool sums_by_residues() const override {
        return !any([](const ScaledRule& part) { return !of(part.rule).sums_by_residues(); });
    }
    std::vector<ScaledRule> summands() const override { return parts_; }

    std::vector<Expr> errors(int count) const override {
        std::vector<Expr> errors(count);
        const auto add = [&](const Expr& factor, const std::vector<Expr>& values) {
            for (int j = 0; j < count; ++j) errors[j] += factor * values[j];
        };
        if (!is_plain_zero(shortfall_)) add(shortfall_, reduced_moments(functional(), count));
        for (const ScaledRule& part : parts_) add(part.factor, of(part.rule).errors(count));
        return errors;
    }

    Expr exact_value(const Expr& f) const override {
        Expr sum;
        for (const ScaledRule& part : parts_) sum += part.factor * of(part.rule).exact_value(f);
        return sum;
    }

    Rule substituted(const Substitution& substitution) const override {
        ScaledRules parts;
        for (const auto& [factor, rule] : parts_) {
            parts.push_back({substitution(factor), substitution(rule)});
        }
        return linear_combination(parts);
    }

  private:
    template <class Predicate>
    bool any(const Predicate& holds) const {
        return std::any_of(parts_.begin(), parts_.end(), holds);
    }

    int lowest(int (Rule::*degree)() const) const {
        if (!is_plain_zero(shortfall_)) return -1;
        int least = (parts_.front().rule.*degree)();
        for (const ScaledRule& part : parts_) least = std::min(least, (part.rule.*degree)());
        return least;
    }

    int exact_below() const override {
        // Then a summand may have no degree that can be told.
        const bool search_ends = telling_powers() <= limits::moment_order.most;
        return 1 + (search_ends ? guaranteed_degree() : lowest(&Rule::degree));
    }

    Points compute_points() const override {
        limits::listed_points.check(size());
        Points all;
        for (const ScaledRule& part : parts_) {
            for (const ReducedPoint& point : of(part.rule).points()) {
                all.push_back({point.node, part.factor * point.weight, point.derivative});
            }
        }
        return merge_points(std::move(all), functional());
    }

    ScaledRules parts_;
    /// 1 minus the sum of the factors.
    Expr shortfall_ = 1;
};

PrintTree sum_tree(const ScaledRules& parts) {
    std::vector<PrintTree::Child> terms;
    for (const auto& [factor, rule] : parts) {
        const Rational* fraction = as_rational(factor);
        std::vector<PrintTree::Child> factors;
        if (fraction == nullptr) {
            factors.push_back({'*', PrintTree::brackets(print_tree(factor))});
        } else if (abs(*fraction) != 1) {
            factors.push_back({'*', print_tree(abs(*fraction))});
        }
        const PrintTree name = name_tree(rule);
        factors.push_back(
            {'*', name.kind() == PrintTree::Kind::sum ? PrintTree::brackets(name) : name});
        const bool subtracts = fraction != nullptr && sign(*fraction) < 0;
        terms.push_back({subtracts ? '-' : '+', PrintTree::product(std::move(factors))});
    }
    return PrintTree::sum(std::move(terms));
}

/// Whether `given` is a list of moments, and `fuller` has them and more.
bool is_summary_of(const Functional& given, const Functional& fuller) {
    const int count = known_moments(given);
    if (count >= known_moments(fuller) || fuller.as_measure() == nullptr) return false;
    const Measure& measure = given.measure();
    if (!has_guessed_interval(measure) && measure.domain() != fuller.measure().domain())
        return false;
    const std::vector<Expr> first = reduced_moments(given, count);
    const std::vector<Expr> second = reduced_moments(fuller, count);
    return std::equal(first.begin(), first.end(), second.begin(),
                      [&](const Expr& x, const Expr& y) {
                          return x * mass_factor(given) == y * mass_factor(fuller);
                      });
}

[[noreturn]] void refuse_to_combine(const Functional& a, const Functional& b) {
    const std::string both = brief_name(a.to_string()) + " against " + brief_name(b.to_string());
    if (a.as_measure() == nullptr || b.as_measure() == nullptr) {
        throw DomainError("rules that approximate different things do not combine: " + both);
    }
    const Measure first = a.measure().weight();
    const bool same_weight = first == b.measure().weight();
    throw DomainError(std::string("rules for different ") +
                      (same_weight ? "intervals" : "weights") +
                      " approximate different integrals, and do not combine: " + both);
}

/// The same points for another functional, with the weights reduced by its factor.
Rule restated(const Rule& q, const Functional& functional) {
    const Expr ratio = mass_factor(q.functional()) / mass_factor(functional);
    Points points = RuleForm::of(q).points();
    for (ReducedPoint& point : points) point.weight *= ratio;
    return RuleForm::wrap(form_of_points(points, functional), [q] { return name_tree(q); });
}

}  // namespace

std::array<Rule, 2> on_one_functional(const Rule& a, const Rule& b) {
    const Functional& first = a.functional();
    const Functional& second = b.functional();
    const bool are_equal = first == second;
    if (are_equal && same_form(mass_factor(first), mass_factor(second))) return {a, b};
    if (are_equal || is_summary_of(second, first)) return {a, restated(b, first)};
    if (is_summary_of(first, second)) return {restated(a, second), b};
    refuse_to_combine(first, second);
}

// Nested combinations are flattened and a rule appears once, so that repeated mixing stays small.
Rule linear_combination(const ScaledRules& terms) {
    ScaledRules parts;
    for (const ScaledRule& term : terms) {
        reject_integration_variable({term.factor}, "the factor of a rule");
        ScaledRules inner = RuleForm::of(term.rule).summands();
        if (inner.empty()) inner.push_back({1, term.rule});
        for (const ScaledRule& part : inner) {
            auto twin = std::find_if(parts.begin(), parts.end(), [&](const ScaledRule& known) {
                return &RuleForm::of(known.rule) == &RuleForm::of(part.rule);
            });
            if (twin == parts.end()) twin = parts.insert(twin, {0, part.rule});
            twin->factor += term.factor * part.factor;
        }
    }
    limits::combined_rules.check(parts.size());
    return RuleForm::wrap(std::make_unique<CombinedForm>(parts),
                          [parts] { return sum_tree(parts); });
}

Rule operator+(const Rule& a, const Rule& b) {
    const std::array<Rule, 2> rules = on_one_functional(a, b);
    return linear_combination({{1, rules[0]}, {1, rules[1]}});
}

Rule operator-(const Rule& a, const Rule& b) { return a + -b; }

Rule operator-(const Rule& q) { return -1 * q; }

Rule operator*(const Expr& factor, const Rule& q) { return linear_combination({{factor, q}}); }

Rule operator*(const Rule& q, const Expr& factor) { return factor * q; }

Rule operator/(const Rule& q, const Expr& divisor) { return 1 / divisor * q; }

}  // namespace exquad
