#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "audit/read/cell.hpp"

// Lines, and the fields in them.
namespace exquad::io {

struct Line {
    long number = 0;
    /// Without a comment at its end. Of a line that is all comment, the words of that.
    std::string_view text;
    bool is_comment = false;
};

/// The lines that are not blank.
std::vector<Line> lines_of(std::string_view text);

/// What parts the fields of a line. The last three merge when they come in a run.
enum class Delimiter { tab, semicolon, bar, ampersand, comma, wide_space, space, mixed };

/// In the order in which they win a tie.
constexpr std::array<Delimiter, 8> delimiters{
    Delimiter::tab,   Delimiter::semicolon,  Delimiter::bar,   Delimiter::ampersand,
    Delimiter::comma, Delimiter::wide_space, Delimiter::space, Delimiter::mixed};

struct Field {
    /// Without spaces and quotes around it.
    std::string_view text;
    std::optional<Cell> cell;
};

/// The fields of a line, without empty ones at its end.
std::vector<Field> split(const Line& line, Delimiter delimiter);

}  // namespace exquad::io
