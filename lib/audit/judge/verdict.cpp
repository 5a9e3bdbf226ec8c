#include "audit/judge/verdict.hpp"

#include <cmath>

#include "audit/attempt.hpp"
#include "audit/judge/further.hpp"
#include "audit/judge/unknown.hpp"
#include "audit/recognise/recognise.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/combination.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad::auditing {
namespace {

using FindingKind = Finding::Kind;

std::optional<Expr> centre_of(const Comparison& comparison) {
    if (comparison.listed == Listed::whole) return std::nullopt;
    const Measure& measure = comparison.rule.measure();
    return measure.low() ? measure.interval().midpoint() : Expr();
}

std::string named(const Identity& identity) { return identity.comparison.rule.name(); }

/// "the weights sum to 0.9677, not 1", with as many digits as it takes to tell the two apart.
std::string wrong_sum(const Table& table, const std::vector<Term>& terms, const Measure& measure) {
    Expr sum;
    for (const Term& term : terms) sum += term.point.derivative == 0 ? term.point.weight : 0;
    const Expr mass = measure.moment(0);
    int digits = 4;
    while (digits < table.bits && to_decimal(sum, digits) == to_decimal(mass, digits))
        digits += 1 + digits / 8;
    const auto text = [&](const Expr& x) {
        const bool is_brief = x.is_rational() && std::ssize(x.to_string()) <= digits;
        return is_brief ? x.to_string() : to_decimal(x, digits).to_string();
    };
    return "the weights sum to " + text(sum) + ", not " + text(mass);
}

/// Whether some weight is so far from the rule's that no moment could overlook it.
bool has_glaring_weight(const Table& table, const Comparison& comparison) {
    double largest = 0;
    for (const Entry& entry : table.weights.entries)
        largest = std::max(largest, std::abs(entry.rough));
    const double glaring = std::max(largest / 100, to_double((4 * table.tolerance + table.rows()) *
                                                             table.weights.coarsest_unit));
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const Expr right =
            comparison.factor * comparison.points[comparison.alignment.points[row]].weight;
        if (std::abs(table.weights[row].rough - to_double(right)) > glaring) return true;
    }
    return false;
}

class Judge {
  public:
    Judge(const Choice& choice, const Claims& claims, const AuditOptions& options)
        : choice_(choice), table_(choice, options), claims_(claims), options_(options) {
        verdict_.unchecked = choice.others;
    }

    Verdict run(const std::optional<KnownRule>& known) && {
        std::optional<Comparison> meant;
        if (options_.against) meant = compare_any_part(table_, *options_.against, options_.half);
        std::optional<Comparison> seen;
        if (known)
            seen = compare_any_part(table_, known->rule, options_.half, known->convention.factor);
        if (meant && (meant->alignment.is_close() || meant->wrong == 0)) {
            accept({family_of(meant->rule), *meant});
        } else if (seen) {
            accept({known->family, *seen, false, known->convention, known->conventional_rule});
        } else {
            identify();
            if (options_.against) contrast(*options_.against, meant);
        }
        std::erase_if(verdict_.unchecked,
                      [&](const Column& column) { return check_by_moments(column); });
        test_claims();
        verdict_.tolerance = table_.is_exact ? 0 : table_.tolerance;
        return std::move(verdict_);
    }

  private:
    void note(FindingKind kind, std::string text) { add_note(audit_, kind, std::move(text)); }
    void fail(FindingKind kind, std::string text) { add_failure(audit_, kind, std::move(text)); }

    void describe(const Measure& measure, std::size_t points, bool is_half,
                  const Exactness& exactness) {
        audit_.measure = measure;
        audit_.points = static_cast<long>(points);
        audit_.degree = exactness.degree;
        audit_.degree_is_lower_bound = exactness.is_lower_bound;
        audit_.layout = counted(static_cast<long>(table_.rows()), "row", "rows") +
                        (is_half ? ", half of a symmetric rule, " : ", ") + table_.precision();
        if (exactness.is_lower_bound && exactness.degree >= 0) {
            note(FindingKind::degree, exactness.degree == highest_tested_degree
                                          ? "no higher degree is tested"
                                          : "the digits cannot show the first error");
        }
        if (table_.is_short && !options_.tolerance) {
            note(FindingKind::few_digits, "with so few digits, any misrounding counts as wrong");
        }
    }

    Exactness exactness_of(const Comparison& comparison, const std::vector<Term>& terms,
                           bool is_intact) const {
        const Rule& q = comparison.rule;
        const std::optional<int> degree = attempt([&] { return q.degree(); });
        const int most = degree.value_or(q.guaranteed_degree());
        if (!is_intact) {
            const Exactness found =
                supported_degree(table_, terms, q.measure(), std::min(most, highest_tested_degree));
            if (found.degree < most) return found;
        }
        return {most, !degree || hides_first_error(table_, terms, q)};
    }

    /// The table is this rule, but for the faulty cells of the comparison.
    void accept(const Identity& identity, bool is_scaled = false) {
        const Comparison& comparison = identity.comparison;
        const Measure& measure = comparison.rule.measure();
        std::vector<Term> terms = terms_of(table_, centre_of(comparison));
        const bool is_ours = identity.convention.description.empty();
        if (!is_ours) {
            const Rational shrinking =
                to_decimal(1 / comparison.factor, 3, Rounding::up).to_rational();
            for (Term& term : terms) {
                term.point.weight /= comparison.factor;
                term.weight_unit *= shrinking;
            }
        }
        describe(measure, comparison.points.size(), comparison.listed != Listed::whole,
                 exactness_of(comparison, terms, comparison.wrong == 0 && !is_scaled));
        audit_.rule =
            is_ours ? comparison.rule
                    : identity.conventional_rule.value_or(comparison.factor * comparison.rule);
        audit_.measure = audit_.rule->measure();
        if (!is_ours && !identity.conventional_rule)
            note(FindingKind::convention, identity.convention.description);
        audit_.family = identity.family;
        verdict_.faulty = comparison.faulty;
        verdict_.is_mendable = verdict_.is_explained = true;
        verdict_.is_fitted = identity.is_fitted;
        if (identity.is_fitted)
            note(FindingKind::inferred_interval, "the interval is inferred from the nodes");
        std::erase_if(verdict_.unchecked, [&](const Column& column) {
            const auto faults =
                check_as_embedded(table_, comparison, column, options_.read_formula);
            if (faults)
                verdict_.faulty.insert(verdict_.faulty.end(), faults->begin(), faults->end());
            return faults.has_value();
        });
        const bool misses_constants = audit_.degree < 0 && !audit_.degree_is_lower_bound;
        if (misses_constants && is_ours && (is_scaled || comparison.wrong > 0))
            fail(FindingKind::wrong_sum, wrong_sum(table_, terms, measure));
        check_derivatives(comparison);
    }

    /// Embedded weights that belong to no rule that we know are a table of their own.
    bool check_by_moments(const Column& column) {
        if (role_of(column.name) != Role::embedded_weight || column.cells.size() != table_.rows())
            return false;
        require_numbers(column);
        const Table inner({choice_.nodes, column.cells, choice_.derivatives}, options_);
        const Measure& measure = audit_.measure;
        const Claims claims{Claims::Ends{measure.low(), measure.high()}, measure.weight()};
        const MomentFit fit =
            judge_by_moments(inner, claims, std::ssize(column.cells) < audit_.points);
        if (fit.exactness.degree < 0) {
            fail(FindingKind::wrong_sum,
                 "in the embedded rule, " + wrong_sum(inner, fit.terms, measure));
        } else {
            note(FindingKind::degree,
                 "the embedded rule has degree " + std::to_string(fit.exactness.degree));
        }
        return true;
    }

    void check_derivatives(const Comparison& comparison) {
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const int order = comparison.points[comparison.alignment.points[row]].derivative;
            if (order == table_.derivatives[row]) continue;
            verdict_.is_mendable = false;
            return fail(FindingKind::wrong_entries,
                        "line " + std::to_string(table_.nodes[row].cell->line) +
                            " is for derivative " + std::to_string(table_.derivatives[row]) +
                            ", not " + std::to_string(order));
        }
    }

    /// A name is only a courtesy, and not worth a search among large rules.
    std::string family_of(const Rule& q) const {
        constexpr std::size_t most_rows = 100;
        if (table_.rows() > most_rows) return "";
        const auto found = attempt([&] {
                               return recognise(table_, claims_, options_.half).rule;
                           }).value_or(std::nullopt);
        return found && are_plainly_equal(found->comparison.rule, q) ? found->family : "";
    }

    void identify() {
        const Recognition found = recognise(table_, claims_, options_.half);
        const bool is_plain = found.rule && !has_glaring_weight(table_, found.rule->comparison);
        if (is_plain && !found.scaled) return accept(*found.rule);

        const MomentFit fit = judge_by_moments(table_, claims_, options_.half);
        const int degree = fit.exactness.degree;
        if (found.scaled && (degree < 1 || fit.is_fitted)) {
            note(FindingKind::common_factor,
                 "every weight is " +
                     to_decimal(Rational::from_double(found.factor), 6).to_string() +
                     " times that of the rule");
            accept(*found.scaled, true);
            // A factor far from 1 may be a convention that we do not know, and is not ours to undo.
            constexpr double largest_slip_in_a_factor = 0.1;
            if (std::abs(found.factor - 1) > largest_slip_in_a_factor && !claims_.weight)
                verdict_.is_mendable = false;
            return;
        }
        if (found.rule) {
            // Glaring differences that cost no degree are by design, as in Gregory's rules.
            const Comparison& comparison = found.rule->comparison;
            const long due = std::min<long>(comparison.rule.guaranteed_degree(),
                                            std::ssize(comparison.points) - 1);
            if (is_plain || degree < std::max(due, 1L)) return accept(*found.rule);
        }
        accept_unknown(fit, found);
    }

    void accept_unknown(const MomentFit& fit, const Recognition& found) {
        const auto [degree, is_lower_bound] = fit.exactness;
        if (degree < 0 && is_lower_bound && !options_.against) {
            throw TooFewDigits(
                "the table is no rule that we know, and its digits are too few to tell whether it "
                "integrates a constant");
        }
        describe(fit.measure, fit.terms.size(), fit.is_half, fit.exactness);
        verdict_.is_fitted = fit.is_fitted;
        if (found.nodes_from && found.weights_from && degree < std::ssize(fit.terms) - 1) {
            verdict_.is_explained = true;
            fail(FindingKind::other_rule, "the nodes are those of " + named(*found.nodes_from) +
                                              ", but the weights those of " +
                                              named(*found.weights_from));
        } else if (found.nodes_from) {
            note(FindingKind::other_rule, "the nodes are those of " + named(*found.nodes_from));
        }
        if (!claims_.ends || !claims_.weight) {
            note(FindingKind::guessed_measure, "the interval and the weight are a guess");
        }

        if (degree == 0 && !is_lower_bound)
            note(FindingKind::degree, "degree 0 is rare: look for a slip in a node");
        if (degree < 0 && !is_lower_bound)
            fail(FindingKind::wrong_sum, wrong_sum(table_, fit.terms, fit.measure));
    }

    /// The table is not the rule that was meant.
    void contrast(const Rule& meant, const std::optional<Comparison>& comparison) {
        const bool is_same = audit_.rule && comparison && are_plainly_equal(*audit_.rule, meant);
        verdict_.faulty = comparison ? comparison->faulty : std::vector<FaultyCell>();
        verdict_.is_mendable = comparison.has_value();
        if (is_same) return;
        std::string text = "the table is not " + meant.name();
        if (!comparison)
            text += ", which has " + counted(std::ssize(meant.points()), "point", "points");
        fail(FindingKind::other_rule, text);
        std::rotate(audit_.failures.begin(), audit_.failures.end() - 1, audit_.failures.end());
    }

    void test_claims() {
        for (std::string& broken : claims_.broken_by(audit_.measure))
            fail(FindingKind::broken_claim, std::move(broken));
        test_claimed_degree(audit_, options_);
    }

    const Choice& choice_;
    const Table table_;
    const Claims& claims_;
    const AuditOptions& options_;
    Verdict verdict_;
    Audit& audit_ = verdict_.audit;
};

}  // namespace

bool are_plainly_equal(const Rule& a, const Rule& b) {
    const std::vector<Point> first = a.points();
    const std::vector<Point> second = b.points();
    const auto is_same = [](const Point& x, const Point& y) {
        return x.derivative == y.derivative && same_form(x.node, y.node) &&
               same_form(x.weight, y.weight);
    };
    return a.functional() == b.functional() &&
           std::equal(first.begin(), first.end(), second.begin(), second.end(), is_same);
}

Verdict judge(const Choice& choice, const Claims& claims, const AuditOptions& options,
              const std::optional<KnownRule>& known) {
    return Judge(choice, claims, options).run(known);
}

}  // namespace exquad::auditing
