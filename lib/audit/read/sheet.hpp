#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/read/cell.hpp"

// The numbers in a file, whatever its layout, before anything is known of their meaning. They
// point into the text that they were read from.
namespace exquad::io {

struct Column {
    /// The header, or the name of the array; it may be empty.
    std::string name;
    std::vector<Cell> cells;
    /// Why some cell could not be read. It matters only if the column does.
    std::optional<std::string> fault = std::nullopt;
};

struct Sheet {
    std::vector<Column> columns;
    /// Whether cells belong together by their line, rather than by their rank in an array.
    bool has_rows = false;
    /// The rule that a table of ours names in its heading.
    std::optional<std::string> rule = std::nullopt;
    /// What was left out.
    std::vector<std::string> notes = {};

    std::size_t cell_count() const;
};

/// Reads decoded text in the layout that accounts for the most numbers. Throws `InputError` if it
/// has none.
Sheet read_sheet(std::string_view text);

/// A row a line, with any delimiter.
Sheet read_rows(std::string_view text);
/// Arrays in source code or JSON.
Sheet read_arrays(std::string_view text);
/// A number a line. A line of words starts a new column, and names it.
Sheet read_lists(std::string_view text);

/// "line 7: '0.3l8' is not a number".
std::string not_a_number(long line, std::string_view text);

}  // namespace exquad::io
