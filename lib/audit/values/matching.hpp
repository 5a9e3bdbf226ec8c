#pragma once

#include <optional>
#include <vector>

#include "audit/values/strands.hpp"

namespace exquad::auditing {

/// Cells that belong to one series.
struct Run {
    ScaledSeries scaled;
    std::vector<Match> matches;
    /// Whether they are a whole column, in its order.
    bool is_column = false;
};

/// A rule's nodes and weights, or one of the two, with those of the rules embedded in it.
struct MatchedTable {
    /// The first is of the table's own rule. If `is_paired`, the first two are its nodes and its
    /// weights, row by row.
    std::vector<Run> runs;
    bool is_paired = false;
    /// The index of a point that it lacks.
    std::optional<int> missing = std::nullopt;
};

/// The tables on an interval that the atlas knows. No cell is in two of them. All this is a
/// proposal, in floating point.
std::vector<MatchedTable> match_tables(const Source& source, const Mentions& mentions);

}  // namespace exquad::auditing
