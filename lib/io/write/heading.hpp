#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/write/table_source.hpp"

namespace exquad::io {

/// What a table says of itself: its code, the source's facts, its rounding, and the command that
/// writes it again. Each is one line of plain ASCII, safe in any comment.
std::vector<Fact> heading(const TableSource& source, const TableOptions& options);
/// "rule: gauss(3)", "degree: 5" and so on, each after the prefix and on a line of its own.
std::string comment_lines(const std::vector<Fact>& heading, std::string_view prefix);

/// For text that has no quotes, backslashes or control characters, as ours never does.
std::string in_double_quotes(std::string_view text);
/// "[0, 1]" or "[0, inf)"; an empty end is infinite.
std::string interval_text(const std::optional<Expr>& low, const std::optional<Expr>& high);
/// As on the command line.
std::string_view format_name(TableFormat format);

}  // namespace exquad::io
