#pragma once

#include <array>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/cubature/cubature.hpp"
#include "exquad/rules/rule.hpp"
#include "exquad/support/errors.hpp"

namespace exquad {

struct AuditOptions {
    /// The rule that the table is meant to be.
    std::optional<Rule> against = std::nullopt;
    /// Claims to test. A claimed degree holds if the table's is at least that.
    std::optional<Interval> on = std::nullopt;
    std::optional<Weight> weight = std::nullopt;
    std::optional<int> degree = std::nullopt;

    /// An entry is wrong if it is off by more than this many units in the table's last place. The
    /// default is 50, or 0 for a table of three digits or fewer.
    std::optional<Rational> tolerance = std::nullopt;
    /// Whether smaller misroundings fail too.
    bool strict = false;

    /// Says that the table is half of a symmetric rule, where the numbers leave that open.
    bool half = false;
    /// The columns or arrays of the nodes and the weights, each by name or by number from 1.
    std::optional<std::array<std::string, 2>> columns = std::nullopt;

    /// Evaluate code in a file: a cell such as "root(t^3 - 2, 1)", and the rule that the heading of
    /// one of our tables names. `evaluate` in exquad/lang/interpreter.hpp does both. Without them,
    /// such cells are refused and headings are ignored.
    std::function<Expr(std::string_view)> read_formula = nullptr;
    std::function<Rule(std::string_view)> read_rule = nullptr;
    std::function<Cubature(std::string_view)> read_cubature = nullptr;

    /// As `against`, for a table of points. Its rows must be in the order of the rule's.
    std::optional<Cubature> against_cubature = std::nullopt;
};

/// An entry that is not the correctly rounded value.
struct Discrepancy {
    /// Empty unless the table spans several files.
    std::string file;
    long line = 0;
    /// "node", "coordinate", "weight" or "embedded weight".
    std::string column;
    std::string found;
    /// The right value, written as the entry is.
    std::string right;
    /// The first significant digit that differs, from 1; 0 if that says nothing, as when the sign
    /// differs or the entry is a fraction.
    long digit = 0;
    /// Whether it is within the tolerance.
    bool is_minor = false;
};

/// A note or a failure, for a program to act on.
struct Finding {
    enum class Kind {
        wrong_entries,
        misrounded_entries,
        wrong_sum,
        /// The weights are those of a rule, times one factor.
        common_factor,
        /// The table, or one of its columns, is from another rule.
        other_rule,
        broken_claim,
        /// What the degree means, or how far it was tested.
        degree,
        /// The weights are scaled in a usual way that is not ours.
        convention,
        /// A weight is negative, or a point lies outside its element.
        unusual_point,
        few_digits,
        inferred_interval,
        guessed_measure,
        guessed_column_order,
        /// A line or a heading that is no part of the table.
        left_out
    };

    Kind kind;
    bool is_failure = false;
    std::string text;
};

/// A file that can be read in more than one way, or that holds more than can be checked.
class AmbiguousTable : public InputError {
  public:
    /// What the caller could say to settle it.
    enum class Question {
        columns,
        column_order,
        half_or_interval,
        interval,
        middle,
        weight,
        which_table
    };

    AmbiguousTable(Question question, const std::string& message)
        : InputError(message), question_(question) {}
    Question question() const { return question_; }

  private:
    Question question_;
};

/// A table that can be judged only against a rule that is named.
class TooFewDigits : public UndecidedError {
  public:
    using UndecidedError::UndecidedError;
};

struct Audit {
    /// The rule that the table holds, but for its discrepancies; empty if it is none that we know.
    std::optional<Rule> rule = std::nullopt;
    /// Such as "Gauss-Lobatto"; empty for a rule on an interval that was named rather than
    /// recognised. A cubature rule that was named has its name here.
    std::string family;
    Measure measure;
    /// The points of the whole rule, of which a half table lists half.
    long points = 0;
    /// How the table is laid out and rounded, in words.
    std::string layout;

    /// The degree that the digits support; -1 if the table misses the constants.
    int degree = -1;
    /// Whether rounding hides the first true error, so that the digits show no more than that.
    bool degree_is_lower_bound = false;

    /// By file and line.
    std::vector<Discrepancy> discrepancies;
    /// The text of the table with those mended, if the right values are known.
    std::optional<std::string> corrected = std::nullopt;
    /// What was assumed, or left out.
    std::vector<std::string> notes;
    /// Why the table fails.
    std::vector<std::string> failures;
    /// The same notes and failures, each with its kind.
    std::vector<Finding> findings;
    /// Such as "triangle", for a table of points in several dimensions; `rule` and `measure` then
    /// say nothing.
    std::string element;

    bool passed() const { return failures.empty(); }
    std::string to_string() const;
};

/// Audits a table, given as the bytes of its file. Throws `InputError` if it cannot be read, can
/// be read in two ways, or has numbers that cannot be checked.
Audit audit_table(std::string_view bytes, const AuditOptions& options = {});
/// The same for a file, or standard input for "-". Any one of Burkardt's three files, such as
/// rule_x.txt, stands for all of them.
Audit audit_file(const std::string& path, const AuditOptions& options = {});

std::ostream& operator<<(std::ostream& out, const Audit& audit);

}  // namespace exquad
