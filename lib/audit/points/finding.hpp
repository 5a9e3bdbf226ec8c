#pragma once

#include <vector>

#include "audit/points/proposal.hpp"

namespace exquad::auditing {

/// In a scan, any array may be anything, and a table must prove itself. In a file that is said to
/// hold a table, a rule of degree 1 or one with many slips will do.
enum class Doubt { much, little };

/// The tables of points in two or three dimensions, whether in full or as orbits.
std::vector<JudgedPoints> find_point_tables(const Source& source, const AuditOptions& options,
                                            Doubt doubt, const std::vector<bool>& is_taken = {},
                                            const Limit& equations = limits::moment_equations);

}  // namespace exquad::auditing
