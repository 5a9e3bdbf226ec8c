#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "audit/read/cell.hpp"
#include "audit/read/tokens.hpp"

// The numbers in a text, and how its layout groups them, before anything is known of their meaning.
namespace exquad::auditing {

/// Numbers that belong together: an array, the elements assigned to one name, the arguments of the
/// calls of one function, or the rows of a data file.
struct Block {
    enum class Kind {
        array,
        /// A variable or a key that is set once, to one number.
        scalar,
        /// Lines of a data file. A cell that a line lacks is a word without text.
        lines,
        /// A line with numbers that is none of those, such as a title or a total.
        remark
    };

    /// It may be empty.
    std::string name;
    /// Row after row.
    Cells cells;
    std::size_t width = 1;
    Kind kind = Kind::array;
    /// Whether the text ends before the array does.
    bool is_cut_off = false;

    std::size_t height() const { return cells.size() / width; }
    Cells row(std::size_t i) const { return every(cells, i * width, 1, width); }
    Cells column(std::size_t j) const { return every(cells, j, width, height()); }

    static Cells every(const Cells& cells, std::size_t first, std::size_t step, std::size_t count);
};

/// Everything in it points into the text, which must outlive it.
struct Source {
    /// Any text can be read, in time proportional to its length.
    Source(std::string_view text, Language language);
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

    std::string_view text;
    Language language;
    /// In the order of the text. A long literal inside other arithmetic is here, but in no block.
    std::deque<Cell> numbers;
    std::deque<Cell> words;
    /// In the order of their first numbers.
    std::vector<Block> blocks;

    /// What stands before the cell in its line.
    std::string_view line_before(const Cell& cell) const;
};

/// Whether any of the cells is a number with a fractional part, or may be.
bool has_fractions(const Cells& cells);
/// The first that is a number; there must be one.
const Cell& first_number(const Cells& cells);

}  // namespace exquad::auditing
