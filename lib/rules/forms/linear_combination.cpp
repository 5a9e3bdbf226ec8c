// Sums and multiples of rules.
#include "rules/forms/linear_combination.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/support/errors.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

using Parts = std::vector<RuleForm::Part>;

class CombinedForm final : public RuleForm {
  public:
    explicit CombinedForm(Parts parts)
        : RuleForm(parts.front().rule.measure()), parts_(std::move(parts)) {
        for (const Part& part : parts_) shortfall_ -= part.factor;
    }

    double size() const override {
        double total = 0;
        for (const Part& part : parts_) total += of(part.rule).size();
        return total;
    }

    int guaranteed_degree() const override { return lowest(&Rule::guaranteed_degree); }
    bool uses_derivatives() const override {
        return any([](const Part& part) { return part.rule.uses_derivatives(); });
    }
    bool has_symbols() const override {
        return any([](const Part& part) {
            return !part.factor.is_constant() || of(part.rule).has_symbols();
        });
    }
    bool is_plainly_symmetric() const override {
        return !any([](const Part& part) { return !of(part.rule).is_plainly_symmetric(); });
    }
    bool sums_by_residues() const override {
        return !any([](const Part& part) { return !of(part.rule).sums_by_residues(); });
    }
    std::vector<Part> parts() const override { return parts_; }

    std::vector<Expr> errors(int count) const override {
        std::vector<Expr> errors(count);
        const auto add = [&](const Expr& factor, const std::vector<Expr>& values) {
            for (int j = 0; j < count; ++j) errors[j] += factor * values[j];
        };
        if (!is_plain_zero(shortfall_)) add(shortfall_, reduced_moments(measure(), count));
        for (const Part& part : parts_) add(part.factor, of(part.rule).errors(count));
        return errors;
    }

    Expr exact_value(const Expr& f) const override {
        Expr sum;
        for (const Part& part : parts_) sum += part.factor * of(part.rule).exact_value(f);
        return sum;
    }

    Rule substituted(const Substitution& substitution) const override {
        Parts parts;
        for (const auto& [factor, rule] : parts_) {
            parts.push_back(
                {substitution(factor), subs(rule, substitution.symbols, substitution.values)});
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
        for (const Part& part : parts_) least = std::min(least, (part.rule.*degree)());
        return least;
    }

    int exact_below() const override {
        const bool moments_run_out = known_moments(measure()) <= limits::moment_order.most;
        return 1 + (moments_run_out ? guaranteed_degree() : lowest(&Rule::degree));
    }

    Points compute_points() const override {
        limits::listed_points.check(size());
        Points all;
        for (const Part& part : parts_) {
            for (const Point& point : of(part.rule).points()) {
                all.push_back({point.node, part.factor * point.weight, point.derivative});
            }
        }
        return merge_points(std::move(all), measure());
    }

    Parts parts_;
    /// 1 minus the sum of the factors.
    Expr shortfall_ = 1;
};

std::string sum_text(const Parts& parts) {
    std::string text;
    for (const auto& [factor, rule] : parts) {
        const Rational* fraction = as_rational(factor);
        const bool subtracts = fraction != nullptr && sign(*fraction) < 0;
        text += text.empty() ? (subtracts ? "-" : "") : (subtracts ? " - " : " + ");
        if (fraction == nullptr) {
            text += '(' + factor.to_string() + ")*";
        } else if (abs(*fraction) != 1) {
            text += abs(*fraction).to_string() + '*';
        }
        text += rule.name();
    }
    return text;
}

}  // namespace

void require_same_measure(const Rule& a, const Rule& b) {
    if (a.measure() == b.measure()) return;
    const bool same_weight = a.measure().weight().to_string() == b.measure().weight().to_string();
    throw DomainError(
        std::string("rules for different ") + (same_weight ? "intervals" : "weights") +
        " approximate different integrals, and do not combine: " +
        brief_name(a.measure().to_string()) + " against " + brief_name(b.measure().to_string()));
}

// Nested combinations are flattened and a rule appears once, so that repeated mixing stays small.
Rule linear_combination(const Parts& terms) {
    Parts parts;
    for (const RuleForm::Part& term : terms) {
        require_same_measure(terms.front().rule, term.rule);
        reject_integration_variable({term.factor}, "the factor of a rule");
        Parts inner = RuleForm::of(term.rule).parts();
        if (inner.empty()) inner.push_back({1, term.rule});
        for (const RuleForm::Part& part : inner) {
            auto twin = std::find_if(parts.begin(), parts.end(), [&](const RuleForm::Part& known) {
                return &RuleForm::of(known.rule) == &RuleForm::of(part.rule);
            });
            if (twin == parts.end()) twin = parts.insert(twin, {0, part.rule});
            twin->factor += term.factor * part.factor;
        }
    }
    limits::combined_rules.check(parts.size());
    return RuleForm::wrap(std::make_unique<CombinedForm>(parts),
                          [parts] { return sum_text(parts); });
}

Rule operator+(const Rule& a, const Rule& b) { return linear_combination({{1, a}, {1, b}}); }

Rule operator-(const Rule& a, const Rule& b) { return linear_combination({{1, a}, {-1, b}}); }

Rule operator-(const Rule& q) { return -1 * q; }

Rule operator*(const Expr& factor, const Rule& q) { return linear_combination({{factor, q}}); }

Rule operator*(const Rule& q, const Expr& factor) { return factor * q; }

Rule operator/(const Rule& q, const Expr& divisor) { return 1 / divisor * q; }

}  // namespace exquad
