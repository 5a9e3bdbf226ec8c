#pragma once

#include <string>
#include <vector>

#include "audit/recognise/rough.hpp"

namespace exquad::auditing {

struct FaultyCell {
    const Cell* cell = nullptr;
    Discrepancy discrepancy;
    /// Roughly how far it is off: in units of its last place, and as a part of the true value.
    double units = 0;
    double relative_error = 0;

    /// Whether a repeat count may be at fault, so that other digits would spoil right values, or a
    /// quotient of integers does not show the type that was meant.
    bool defies_mending() const {
        return cell->divides_integers() ||
               (cell->is_repeated && (cell->is_reference || discrepancy.digit <= 1));
    }
};

/// Cells that were rounded alike, each with the verdict on it.
struct CheckedColumn {
    Cells cells;
    /// The others are correctly rounded.
    std::vector<FaultyCell> faults;
    /// Whether they are nodes on an interval.
    bool are_nodes = false;
};

/// The entries that are not the true values, correctly rounded. Each verdict is proved. A reference
/// is left out if the literal that it refers to is at fault.
std::vector<FaultyCell> faults_in(const Entries& column, const std::vector<Expr>& truths,
                                  const std::string& name, const Rational& tolerance);

/// A table, entry by entry, against a rule.
struct Comparison {
    Rule rule;
    std::vector<Point> points;
    Listed listed = Listed::whole;
    /// The weights of the table are compared with those of the rule times this.
    Expr factor = 1;
    Alignment alignment;
    std::vector<FaultyCell> faulty;
    /// Those past the tolerance.
    long wrong = 0;
};

/// The part must have as many points as the table has rows.
Comparison compare(const Table& table, const Rule& q, Listed listed, const Expr& factor = 1);
/// With the part that fits best; empty if none has the size of the table.
std::optional<Comparison> compare_any_part(const Table& table, const Rule& q, bool half_only,
                                           const Expr& factor = 1);

}  // namespace exquad::auditing
