#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "audit/judge/verdict.hpp"
#include "audit/points/proposal.hpp"
#include "audit/values/matching.hpp"

// Every table in a text, and a verdict on each number that is in one.
namespace exquad::auditing {

struct FoundTable {
    /// An expression of the language, or for a table of points its element and size.
    std::string name;
    int degree = -1;
    std::vector<std::string> embedded = {};
    /// How its weights are scaled, if that is not as the name says.
    std::string convention = {};
    std::vector<CheckedColumn> columns = {};
    /// Its cells that no verdict could be proved for.
    Cells unchecked = {};
    /// Why not, if that is known.
    std::string problem = {};
    /// The row that it lacks, in words.
    std::optional<std::string> missing_row = std::nullopt;

    /// Null on an interval.
    const elements::Shape* shape = nullptr;
    /// Whether its own moments were solved for, rather than its values looked up.
    bool is_solved = false;
    /// Whether its moment equations leave some unknowns free.
    bool is_in_family = false;
    /// Of a table on an interval: its rule, and its rows if the layout shows them.
    std::optional<KnownRule> rule = std::nullopt;
    std::optional<Choice> rows = std::nullopt;

    Cells cells() const;
};

class Survey {
  public:
    enum class Scope { intervals, intervals_and_elements };

    Survey(const Source& source, const AuditOptions& options, Scope scope);

    /// In the order of the text.
    const std::vector<FoundTable>& tables() const { return tables_; }

  private:
    void add_rules_of_all_kinds();
    /// Among the numbers that are still free.
    std::vector<MatchedTable> match();
    void add_matched(std::span<const MatchedTable> matched);
    void add(FoundTable table);
    void add(std::vector<FoundTable> tables);
    void add(JudgedPoints points);

    const Source& source_;
    AuditOptions options_;
    std::vector<bool> is_taken_;
    /// They hold some of the cells that the tables point to.
    std::deque<Mentions> mentions_;
    std::vector<FoundTable> tables_;
};

/// Proves a verdict on each cell.
CheckedColumn check_column(Cells cells, const std::vector<Expr>& truths, const std::string& name,
                           const AuditOptions& options);

/// The tables that only the layout shows, as two columns of numbers that no other table has taken:
/// those for other weights and intervals than the atlas has, and those without a long literal.
std::vector<FoundTable> tables_in_columns(const Source& source, const std::vector<bool>& is_taken,
                                          const AuditOptions& options);

}  // namespace exquad::auditing
