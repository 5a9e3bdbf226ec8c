#include <algorithm>
#include <ostream>

#include "audit/judge/verdict.hpp"
#include "exquad/io/audit.hpp"
#include "io/text.hpp"
#include "io/write/heading.hpp"

namespace exquad {
namespace {

/// The name of a rule on given nodes lists them all.
std::string brief(const std::string& name) {
    constexpr std::size_t longest = 200;
    return name.size() > longest ? name.substr(0, longest) + "..." : name;
}

std::string identity(const Audit& audit) {
    const Measure& measure = audit.measure;
    if (!audit.element.empty()) {
        return (audit.family.empty() ? "a rule on the " + audit.element : brief(audit.family)) +
               ": " + io::counted(audit.points, "point", "points");
    }
    return (audit.rule ? brief(audit.rule->name()) : "no rule that we know") + ": " +
           (audit.family.empty() ? "" : audit.family + ", ") +
           io::counted(audit.points, "point", "points") + ", weight " +
           brief(measure.weight().to_string()) + " on " +
           io::interval_text(measure.low(), measure.high());
}

std::string degree_line(const Audit& audit) {
    const std::string figure = std::to_string(audit.degree);
    if (!audit.degree_is_lower_bound) return "degree " + figure;
    if (audit.degree < 0) return "the digits are too few to show any degree";
    return "degree at least " + figure;
}

std::string listing(const Discrepancy& entry) {
    std::string text = (entry.file.empty() ? "" : entry.file + ", ") + "line " +
                       std::to_string(entry.line) + ": the " + entry.column +
                       (entry.is_minor ? " is misrounded" : " is wrong");
    if (entry.digit > 0) text += " from digit " + std::to_string(entry.digit);
    std::string found = entry.found;
    std::replace(found.begin(), found.end(), '\n', ' ');
    return text + "\n  found " + found + "\n  right " + entry.right;
}

}  // namespace

namespace auditing {

void add_note(Audit& audit, Finding::Kind kind, std::string text) {
    audit.notes.push_back(text);
    audit.findings.push_back({kind, false, std::move(text)});
}

void add_failure(Audit& audit, Finding::Kind kind, std::string text) {
    audit.failures.push_back(text);
    audit.findings.push_back({kind, true, std::move(text)});
}

void test_claimed_degree(Audit& audit, const AuditOptions& options) {
    if (!options.degree || audit.degree >= *options.degree) return;
    add_failure(
        audit, Finding::Kind::broken_claim,
        std::string(audit.degree_is_lower_bound ? "the digits support degree " : "the degree is ") +
            std::to_string(audit.degree) + ", not " + std::to_string(*options.degree));
}

void count_faults(Verdict& verdict, bool strict) {
    const Rational& tolerance = verdict.tolerance;
    const long minor =
        std::count_if(verdict.faulty.begin(), verdict.faulty.end(),
                      [](const FaultyCell& fault) { return fault.discrepancy.is_minor; });
    if (const long wrong = std::ssize(verdict.faulty) - minor; wrong > 0) {
        const std::string bound = tolerance.to_string() + (tolerance == 1 ? " unit" : " units");
        add_failure(verdict.audit, Finding::Kind::wrong_entries,
                    counted(wrong, "entry is ", "entries are ") +
                        (tolerance.is_zero() ? "wrong"
                                             : "off by more than " + bound + " in the last place"));
    }
    if (minor > 0 && strict) {
        add_failure(verdict.audit, Finding::Kind::misrounded_entries,
                    counted(minor, "entry is", "entries are") + " misrounded");
    }
}

}  // namespace auditing

std::string Audit::to_string() const {
    std::vector<std::string> lines{identity(*this), layout, degree_line(*this)};
    // A table of points has hundreds of entries, and their misroundings would bury a wrong one.
    constexpr long most_listed = 3;
    const bool lists_all =
        element.empty() ||
        std::any_of(findings.begin(), findings.end(), [](const Finding& finding) {
            return finding.kind == Finding::Kind::misrounded_entries;
        });
    long minor = 0;
    for (const Discrepancy& entry : discrepancies) {
        if (lists_all || !entry.is_minor || ++minor <= most_listed) lines.push_back(listing(entry));
    }
    if (minor > most_listed)
        lines.push_back(io::counted(minor - most_listed, "more entry is", "more entries are") +
                        " misrounded");
    for (const std::string& note : notes) lines.push_back("note: " + note);
    for (const std::string& failure : failures) lines.push_back("failed: " + failure);
    if (passed()) {
        lines.push_back(discrepancies.empty()
                            ? "passed"
                            : "passed, with " + io::counted(std::ssize(discrepancies),
                                                            "misrounding", "misroundings"));
    }
    return io::join(lines, "\n");
}

std::ostream& operator<<(std::ostream& out, const Audit& audit) { return out << audit.to_string(); }

}  // namespace exquad
