#pragma once

#include <map>
#include <optional>
#include <vector>

#include "audit/read/names.hpp"
#include "audit/read/source.hpp"

namespace exquad::auditing {

/// A value, or a list of values that was in brackets.
struct Piece {
    Cells cells;
    bool is_list = false;
    /// Whether a semicolon, or a new line without a comma, stands before it.
    bool starts_row = false;
};

/// Makes the blocks of a source from the pieces that the reader meets.
class BlockMaker {
  public:
    explicit BlockMaker(Source& source) : source_(source) {}

    const Cell* word(std::string_view text, long line);
    std::size_t count() const { return source_.blocks.size(); }

    /// The pieces as one row, if that is what they are. Otherwise they become blocks.
    std::optional<Cells> gather(std::vector<Piece> pieces, const Name& name);
    void add_array(Cells cells, const Name& name);
    /// A row that a statement assigns to an element, or passes to a function. The rows of one name
    /// make a block, until an element is set again or `close_arrays` is called.
    void add_element(Cells row, const Name& element);
    /// The same for an element such as `x[i][0]`, with a subscript that is no number. A row ends
    /// where the other subscripts repeat.
    void add_running_element(Cells cells, const Name& element);
    void close_arrays();

    /// A line of a data file, with its words. The lines make blocks when `close_lines` is called.
    void add_line(Cells cells) { lines_.push_back(std::move(cells)); }
    void close_lines();

  private:
    using Elements = std::map<Name, Cells>;

    void add(Block block);
    void add_rows(const std::vector<Cells>& rows, const Name& name);
    void close_array(const Name& name, Elements& elements);
    Cells fitted(const Cells& line, std::size_t width);

    Source& source_;
    std::map<Name, Elements> open_;
    std::vector<Cells> lines_;
};

}  // namespace exquad::auditing
