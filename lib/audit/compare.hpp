#pragma once

#include <string>
#include <vector>

#include "audit/rough.hpp"

namespace exquad::io {

struct Finding {
    const Cell* cell = nullptr;
    Discrepancy discrepancy;
};

/// A table, entry by entry, against a rule.
struct Comparison {
    Rule rule;
    std::vector<Point> points;
    Part part = Part::whole;
    Alignment alignment;
    std::vector<Finding> findings;
    /// Those past the tolerance.
    long wrong = 0;
};

/// Every finding is proved. The part must have as many points as the table has rows.
Comparison compare(const Table& table, const Rule& q, Part part);
/// With the part that fits best; empty if none has the size of the table.
std::optional<Comparison> compare_any_part(const Table& table, const Rule& q, bool half_only);

}  // namespace exquad::io
