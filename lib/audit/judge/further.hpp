#pragma once

#include <optional>
#include <vector>

#include "audit/judge/compare.hpp"

namespace exquad::auditing {

/// Checks a further column of a table as the weights or the nodes of a rule that is embedded in the
/// table's, as Gauss's is in Kronrod's. It has an entry for each row, or for each row that the
/// embedded rule uses. The result is empty if it is no such column.
std::optional<std::vector<FaultyCell>> check_as_embedded(const Table& table,
                                                         const Comparison& comparison,
                                                         const Column& column,
                                                         const ReadFormula& read_formula);

}  // namespace exquad::auditing
