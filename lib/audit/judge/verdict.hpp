#pragma once

#include <vector>

#include "audit/judge/compare.hpp"
#include "audit/recognise/claims.hpp"
#include "audit/recognise/conventions.hpp"

namespace exquad::auditing {

/// The audit of one way of reading a file, before it is put in terms of the file.
struct Verdict {
    Audit audit;
    std::vector<FaultyCell> faulty;
    /// Whether mending those cells makes the table a rule.
    bool is_mendable = false;
    /// Whether some rule accounts for the table, or for its nodes.
    bool is_explained = false;
    bool is_fitted = false;
    /// The units in the last place that an entry was allowed to be off.
    Rational tolerance;
    /// The further columns that the rule does not account for.
    std::vector<Column> unchecked;
};

struct KnownRule {
    Rule rule;
    std::string family;
    Convention convention = {};
    std::optional<Rule> conventional_rule = std::nullopt;
};

/// Whether two rules have the same points, in the same canonical form.
bool are_plainly_equal(const Rule& a, const Rule& b);

/// `known` is the rule that the values alone have shown the table to be, if they have.
Verdict judge(const Choice& choice, const Claims& claims, const AuditOptions& options,
              const std::optional<KnownRule>& known = std::nullopt);

void add_note(Audit& audit, Finding::Kind kind, std::string text);
void add_failure(Audit& audit, Finding::Kind kind, std::string text);
void test_claimed_degree(Audit& audit, const AuditOptions& options);
/// Adds the failures that the faulty cells amount to.
void count_faults(Verdict& verdict, bool strict);

}  // namespace exquad::auditing
