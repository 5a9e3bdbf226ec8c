#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/judge/verdict.hpp"
#include "audit/points/finding.hpp"

// A file that holds one table of points in two or three dimensions.
namespace exquad::auditing {

/// Empty if there is no such table. Throws `AmbiguousTable` if there are several, or if the table
/// leaves out long numbers of the text.
std::optional<JudgedPoints> only_point_table(const Source& source, const AuditOptions& options,
                                             Doubt doubt);
Verdict verdict_on_points(const JudgedPoints& table, const AuditOptions& options);

/// "triangle rule of 6 points".
std::string element_rule_name(std::string_view element, std::size_t points);
std::string name_of(const JudgedPoints& table);
/// For a text whose columns are named as coordinates are, and make no rule.
[[noreturn]] void refuse_points();

/// If the path is one of Burkardt's files for a rule in several dimensions, the points with their
/// weights as one table, each on the line that it has among the nodes.
std::optional<std::string> joined_burkardt_points(const std::string& path);

struct PointFile {
    PointRows rows;
    /// Of each row.
    std::vector<long> lines;
};

/// `path` tells how comments are written. Throws `InputError` unless the text has one such table.
PointFile read_points(std::string_view text, const std::string& path);

}  // namespace exquad::auditing
