#pragma once

#include <optional>
#include <vector>

#include "audit/judge/compare.hpp"
#include "audit/points/layouts.hpp"
#include "cubature/tables/judge.hpp"

namespace exquad::auditing {

/// Cells that may be a rule on an element, written out as the rows that the judge takes.
struct Proposal {
    /// The cell should be `factor` times the entry in that row and column.
    struct Origin {
        const Cell* cell = nullptr;
        std::size_t row = 0;
        std::size_t column = 0;
        Rational factor = 1;
        /// Whether the entry was read from another cell, so that this one is no evidence either
        /// way.
        bool is_copy = false;
    };

    PointRows rows;
    std::vector<Origin> origins;
};

/// The significant digits of the longest rounded cell; ample if all are exact.
int digits_in(const CellRows& rows);
/// A formula that is no fraction is rounded to `digits`.
WrittenNumber written_number(const Cell& cell, int digits, const ReadFormula& read_formula);
/// The rows as they stand.
Proposal as_points(const CellRows& rows, const ReadFormula& read_formula);

/// A table of points, with a verdict on each of its cells unless `verdict.problem` says why not.
struct JudgedPoints {
    Proposal proposal;
    PointVerdict verdict;
    /// The coordinates and the weights. A literal stands for the names that refer to it.
    CheckedColumn coordinates;
    CheckedColumn weights;
    /// Whether enough entries are right to rule out a chance match.
    bool is_convincing = false;
};

/// The tolerance is taken from the audit's options.
std::optional<JudgedPoints> judge_proposal(Proposal proposal, const AuditOptions& options,
                                           JudgeOptions judging);

}  // namespace exquad::auditing
