#include "audit/verdict.hpp"

#include <cmath>

#include "audit/attempt.hpp"
#include "audit/recognise.hpp"
#include "audit/unknown.hpp"
#include "exquad/numeric/rounding.hpp"
#include "io/text.hpp"

namespace exquad::io {
namespace {

std::optional<Expr> centre_of(const Comparison& comparison) {
    if (comparison.part == Part::whole) return std::nullopt;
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
        const Expr& right = comparison.points[comparison.alignment.points[row]].weight;
        if (std::abs(table.weights[row].rough - to_double(right)) > glaring) return true;
    }
    return false;
}

class Judge {
  public:
    Judge(const Table& table, const Claims& claims, const AuditOptions& options)
        : table_(table), claims_(claims), options_(options) {}

    Verdict run() && {
        std::optional<Comparison> meant;
        if (options_.against) meant = compare_any_part(table_, *options_.against, options_.half);
        if (meant && (meant->alignment.is_close() || meant->wrong == 0)) {
            accept({family_of(meant->rule), *meant});
        } else {
            identify();
            if (options_.against) contrast(*options_.against, meant);
        }
        test_claims();
        count_findings();
        return std::move(verdict_);
    }

  private:
    void note(std::string text) { audit_.notes.push_back(std::move(text)); }
    void fail(std::string text) { audit_.failures.push_back(std::move(text)); }

    void describe(const Measure& measure, std::size_t points, bool is_half,
                  const Exactness& exactness) {
        audit_.measure = measure;
        audit_.points = static_cast<long>(points);
        audit_.degree = exactness.degree;
        audit_.degree_is_lower_bound = exactness.is_lower_bound;
        audit_.layout = counted(static_cast<long>(table_.rows()), "row", "rows") +
                        (is_half ? ", half of a symmetric rule, " : ", ") + table_.precision();
        if (exactness.is_lower_bound && exactness.degree >= 0) {
            note(exactness.degree == highest_tested_degree
                     ? "no higher degree is tested"
                     : "the digits cannot show the first error");
        }
        if (table_.is_short && !options_.tolerance) {
            note("with so few digits, any misrounding counts as wrong; --tolerance changes that");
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

    /// The table is this rule, with the findings of the comparison.
    void accept(const Identity& identity, bool is_scaled = false) {
        const Comparison& comparison = identity.comparison;
        const Measure& measure = comparison.rule.measure();
        const std::vector<Term> terms = terms_of(table_, centre_of(comparison));
        describe(measure, comparison.points.size(), comparison.part != Part::whole,
                 exactness_of(comparison, terms, comparison.wrong == 0 && !is_scaled));
        audit_.rule = comparison.rule;
        audit_.family = identity.family;
        verdict_.findings = comparison.findings;
        verdict_.is_mendable = verdict_.is_explained = true;
        verdict_.is_fitted = identity.is_fitted;
        if (identity.is_fitted) note("the interval is inferred from the nodes; --on states it");
        if (!table_.embedded_weights.entries.empty() && !comparison.rule.embedded()) {
            note("not checked: the embedded weights, as no rule is embedded in this one");
        }
        const bool misses_constants = audit_.degree < 0 && !audit_.degree_is_lower_bound;
        if (misses_constants && (is_scaled || comparison.wrong > 0))
            fail(wrong_sum(table_, terms, measure));
        check_derivatives(comparison);
    }

    void check_derivatives(const Comparison& comparison) {
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const int order = comparison.points[comparison.alignment.points[row]].derivative;
            if (order == table_.derivatives[row]) continue;
            verdict_.is_mendable = false;
            return fail("line " + std::to_string(table_.nodes[row].cell->line) +
                        " is for derivative " + std::to_string(table_.derivatives[row]) + ", not " +
                        std::to_string(order));
        }
    }

    /// A name is only a courtesy, and not worth a search among large rules.
    std::string family_of(const Rule& q) const {
        constexpr std::size_t most_rows = 100;
        if (table_.rows() > most_rows) return "";
        const auto found = attempt([&] {
                               return recognise(table_, claims_, options_.half).rule;
                           }).value_or(std::nullopt);
        return found && found->comparison.rule.name() == q.name() ? found->family : "";
    }

    void identify() {
        const Recognition found = recognise(table_, claims_, options_.half);
        const bool is_plain = found.rule && !has_glaring_weight(table_, found.rule->comparison);
        if (is_plain && !found.scaled) return accept(*found.rule);

        const Standing standing = judge_by_moments(table_, claims_, options_.half);
        const int degree = standing.exactness.degree;
        if (found.scaled && (degree < 1 || standing.is_fitted)) {
            note("every weight is " +
                 to_decimal(Rational::from_double(found.factor), 6).to_string() +
                 " times that of the rule");
            return accept(*found.scaled, true);
        }
        if (found.rule) {
            // Glaring differences that cost no degree are by design, as in Gregory's rules.
            const Comparison& comparison = found.rule->comparison;
            const long due = std::min<long>(comparison.rule.guaranteed_degree(),
                                            std::ssize(comparison.points) - 1);
            if (is_plain || degree < std::max(due, 1L)) return accept(*found.rule);
        }
        accept_unknown(standing, found);
    }

    void accept_unknown(const Standing& standing, const Recognition& found) {
        const auto [degree, is_lower_bound] = standing.exactness;
        if (degree < 0 && is_lower_bound && !options_.against) {
            throw UndecidedError(
                "the table is no rule that we know, and its digits are too few to tell "
                "whether it integrates a constant: name the rule with --against");
        }
        describe(standing.measure, standing.terms.size(), standing.is_half, standing.exactness);
        verdict_.is_fitted = standing.is_fitted;
        if (found.nodes_from && found.weights_from && degree < std::ssize(standing.terms) - 1) {
            verdict_.is_explained = true;
            fail("the nodes are those of " + named(*found.nodes_from) +
                 ", but the weights those of " + named(*found.weights_from));
        } else if (found.nodes_from) {
            note("the nodes are those of " + named(*found.nodes_from));
        }
        if (!claims_.ends || !claims_.weight) {
            note("the interval and the weight are a guess; --on and --weight state them");
        }
        if (!table_.embedded_weights.entries.empty()) note("not checked: the embedded weights");
        if (degree == 0 && !is_lower_bound) note("degree 0 is rare: look for a slip in a node");
        if (degree < 0 && !is_lower_bound)
            fail(wrong_sum(table_, standing.terms, standing.measure));
    }

    /// The table is not the rule that was meant.
    void contrast(const Rule& meant, const std::optional<Comparison>& comparison) {
        const bool is_same = audit_.rule && audit_.rule->name() == meant.name();
        verdict_.findings = comparison ? comparison->findings : std::vector<Finding>();
        verdict_.is_mendable = comparison.has_value();
        if (is_same) return;
        std::string text = "the table is not " + meant.name();
        if (!comparison)
            text += ", which has " + counted(std::ssize(meant.points()), "point", "points");
        audit_.failures.insert(audit_.failures.begin(), text);
    }

    void test_claims() {
        for (std::string& broken : claims_.broken_by(audit_.measure)) fail(std::move(broken));
        if (!options_.degree || audit_.degree >= *options_.degree) return;
        fail(std::string(audit_.degree_is_lower_bound ? "the digits support degree "
                                                      : "the degree is ") +
             std::to_string(audit_.degree) + ", not " + std::to_string(*options_.degree));
    }

    void count_findings() {
        const std::vector<Finding>& findings = verdict_.findings;
        const long minor =
            std::count_if(findings.begin(), findings.end(),
                          [](const Finding& finding) { return finding.discrepancy.is_minor; });
        if (const long wrong = std::ssize(findings) - minor; wrong > 0) {
            const bool plain = table_.is_exact || table_.tolerance.is_zero();
            fail(counted(wrong, "entry is ", "entries are ") +
                 (plain ? "wrong"
                        : "off by more than " + table_.tolerance.to_string() +
                              (table_.tolerance == 1 ? " unit" : " units") + " in the last place"));
        }
        if (minor > 0 && options_.strict)
            fail(counted(minor, "entry is", "entries are") + " misrounded");
    }

    const Table& table_;
    const Claims& claims_;
    const AuditOptions& options_;
    Verdict verdict_;
    Audit& audit_ = verdict_.audit;
};

}  // namespace

Verdict judge(const Table& table, const Claims& claims, const AuditOptions& options) {
    return Judge(table, claims, options).run();
}

}  // namespace exquad::io
