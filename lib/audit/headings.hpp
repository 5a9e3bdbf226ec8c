#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "audit/columns.hpp"
#include "audit/recognise/claims.hpp"
#include "exquad/io/audit.hpp"

// What a file and its reader say about a table, apart from its numbers.
namespace exquad::auditing {

/// Throws `InputError` for a table of a later release, and for LaTeX with formulas in its cells.
void refuse_other_formats(std::string_view text);
/// Throws `InputError`, for a text without a column of numbers.
[[noreturn]] void refuse_empty(std::string_view text);

/// Takes the rule that the heading of one of our tables names for the one meant. If it names
/// something else, the result is a note that says so.
std::optional<std::string> follow_heading(std::string_view text, AuditOptions& options);

/// The same for a table of points; empty if the heading names no such rule.
std::optional<Cubature> cubature_in_heading(std::string_view text, const AuditOptions& options);

/// The interval that two cells stand for, if they ascend.
std::optional<Claims::Ends> ends_in(const Cells& cells);
/// An array called "interval" is a claim.
std::optional<Claims::Ends> stated_ends(const Sheet& sheet);
/// Those of the options, and else the ends that the file states. Throws `InputError` if the options
/// make no sense.
Claims claims_of(const AuditOptions& options, std::optional<Claims::Ends> ends);

}  // namespace exquad::auditing
