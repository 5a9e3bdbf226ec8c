#include "audit/read/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace exquad::auditing {
namespace {

/// Four barycentric coordinates, a weight and a row number.
constexpr std::size_t widest_point = 6;

void append(Cells& to, const Cells& more) { to.insert(to.end(), more.begin(), more.end()); }

Cells numbers_in(const Cells& line) {
    Cells numbers;
    std::remove_copy_if(line.begin(), line.end(), std::back_inserter(numbers),
                        std::mem_fn(&Cell::is_word));
    return numbers;
}

/// The counts of numbers and of words in a line.
using LineShape = std::pair<std::size_t, std::size_t>;

LineShape line_shape(const Cells& line) {
    const std::size_t words = std::count_if(line.begin(), line.end(), std::mem_fn(&Cell::is_word));
    return {line.size() - words, words};
}

/// The shape of the rows: the commonest, or a wider one that a third of them have. Titles hold
/// words and whole numbers, and have no vote.
LineShape usual_shape(const std::vector<Cells>& lines) {
    std::map<LineShape, std::size_t> votes;
    std::size_t voters = 0;
    for (const Cells& line : lines) {
        const LineShape shape = line_shape(line);
        const std::size_t vote = has_fractions(line) ? 3 : shape.second == 0 ? 1 : 0;
        votes[shape] += vote;
        voters += vote;
    }
    LineShape best;
    std::size_t most = 0;
    for (const auto& [shape, count] : votes) {
        const bool is_wider = shape.first > best.first && 3 * count >= voters &&
                              (shape.second <= best.second || count == most);
        if (count > most || (is_wider && count > 0)) std::tie(best, most) = std::pair(shape, count);
    }
    return best;
}

/// Whether a line is a row of the table, if perhaps a spoiled one, rather than a title or a total.
bool is_row(const Cells& line, const LineShape& usual) {
    const auto [numbers, words] = line_shape(line);
    bool has_long_number = false;
    bool has_spoiled_number = false;
    for (const Cell* cell : line) {
        has_long_number = has_long_number || cell->is_long();
        if (!cell->is_word()) continue;
        if (is_among(lower_case(cell->text), " sum total ")) return false;
        has_spoiled_number = has_spoiled_number || resembles_number(cell->text);
    }
    if (numbers == usual.first && (words <= usual.second || has_long_number)) return true;
    if (words == 0) return has_fractions(line) || (numbers > 1 && numbers < usual.first);
    return line.size() == usual.first + usual.second && (has_long_number || has_spoiled_number);
}

/// Leaves out a column at either side that has one word throughout, as `rule` in `add(rule, x, w)`.
Block without_names(Block block) {
    const auto is_name = [&](std::size_t j) {
        const Cell& first = *block.cells[j];
        if (!first.is_word() || block.width == 1 || block.width > 2 * widest_point ||
            block.height() == 1)
            return false;
        const Cells column = block.column(j);
        return !resembles_number(first.text) &&
               std::all_of(column.begin(), column.end(),
                           [&](const Cell* cell) { return cell->text == first.text; });
    };
    while (is_name(0) || is_name(block.width - 1)) {
        const std::size_t left_out = is_name(0) ? 0 : block.width - 1;
        Cells rest;
        for (std::size_t i = 0; i < block.cells.size(); ++i) {
            if (i % block.width != left_out) rest.push_back(block.cells[i]);
        }
        block.cells = std::move(rest);
        --block.width;
    }
    return block;
}

}  // namespace

Cells Block::every(const Cells& cells, std::size_t first, std::size_t step, std::size_t count) {
    Cells taken(count);
    for (std::size_t i = 0; i < count; ++i) taken[i] = cells[first + i * step];
    return taken;
}

bool has_fractions(const Cells& cells) {
    return std::any_of(cells.begin(), cells.end(), [](const Cell* cell) {
        return cell->kind == Cell::Kind::decimal ||
               (cell->kind == Cell::Kind::formula && cell->rough != std::floor(cell->rough));
    });
}

const Cell& first_number(const Cells& cells) {
    return **std::find_if_not(cells.begin(), cells.end(), std::mem_fn(&Cell::is_word));
}

const Cell* BlockMaker::word(std::string_view text, long line) {
    return &source_.words.emplace_back(Cell{.text = text, .line = line});
}

void BlockMaker::add(Block block) {
    if (std::all_of(block.cells.begin(), block.cells.end(), std::mem_fn(&Cell::is_word))) return;
    if (block.height() == 1 && block.kind != Block::Kind::lines) block.width = 1;
    source_.blocks.push_back(std::move(block));
}

void BlockMaker::add_array(Cells cells, const Name& name) {
    add({name.to_string(), std::move(cells)});
}

/// Each run of rows of one length is a block.
void BlockMaker::add_rows(const std::vector<Cells>& rows, const Name& name) {
    for (auto row = rows.begin(); row != rows.end();) {
        Block block{name.to_string(), {}, row->size()};
        while (row != rows.end() && row->size() == block.width) append(block.cells, *row++);
        add(without_names(std::move(block)));
    }
}

std::optional<Cells> BlockMaker::gather(std::vector<Piece> pieces, const Name& name) {
    if (pieces.empty()) return std::nullopt;
    // The first argument of Python's `array("f", [...])` is a type.
    const bool has_type_code = pieces.size() == 2 && pieces[1].is_list && !pieces[0].is_list &&
                               is_among(pieces[0].cells[0]->text, " f d ");
    if (pieces.size() == 1 || has_type_code) return std::move(pieces.back().cells);
    Cells all;
    std::vector<Cells> rows;
    std::size_t long_lists = 0;
    bool follows_list = true;
    for (const Piece& piece : pieces) {
        const bool is_long_list = piece.is_list && piece.cells.size() > 1;
        if (is_long_list || follows_list || piece.starts_row) rows.emplace_back();
        append(rows.back(), piece.cells);
        append(all, piece.cells);
        long_lists += is_long_list ? 1 : 0;
        follows_list = is_long_list;
    }
    // A point and its weight, as in {{x, y}, w}, are one row.
    const bool is_point = long_lists == 1 && all.size() <= widest_point && rows.size() == 2;
    if (rows.size() == 1 || rows.size() == all.size() || is_point) return all;
    add_rows(rows, name);
    return std::nullopt;
}

void BlockMaker::add_element(Cells row, const Name& element) {
    Elements& elements = open_[element.array()];
    Name key = element;
    // Rows without a subscript follow one another.
    if (!key.has_subscripts()) key.subscripts[2] = std::ssize(elements);
    if (elements.contains(key)) close_array(element.array(), elements);
    elements.emplace(key, std::move(row));
}

void BlockMaker::add_running_element(Cells cells, const Name& element) {
    Elements& elements = open_[element.array()];
    Name key = element;
    const long row = elements.empty() ? 0 : std::max(elements.rbegin()->first.subscripts[0], 0L);
    key.subscripts = {row, element.subscripts[0], element.subscripts[1]};
    if (elements.contains(key)) {
        // A row that is too long for a point is a whole table, as in `w[rule][5]`.
        if (std::distance(elements.find(key), elements.end()) >= static_cast<long>(widest_point))
            close_array(element.array(), elements);
        ++key.subscripts[0];
    }
    elements.emplace(key, std::move(cells));
}

/// The elements that share their first subscript are a row.
void BlockMaker::close_array(const Name& name, Elements& elements) {
    std::vector<Cells> rows;
    long subscript = Name::no_subscript;
    for (const auto& [element, cells] : elements) {
        if (!element.has_subscripts() || element.subscripts[0] != subscript) rows.emplace_back();
        subscript = element.subscripts[0];
        append(rows.back(), cells);
    }
    if (rows.size() == 1 && rows[0].size() == 1 && subscript == Name::no_subscript) {
        add({name.to_string(), rows[0], 1, Block::Kind::scalar});
    } else {
        add_rows(rows, name);
    }
    elements.clear();
}

void BlockMaker::close_arrays() {
    for (auto& [name, elements] : open_) close_array(name, elements);
    open_.clear();
}

/// The numbers of a row. Where some are missing, the words that stand in their place say why.
Cells BlockMaker::fitted(const Cells& line, std::size_t width) {
    Cells row = numbers_in(line);
    if (row.size() > width) {
        add({"", Cells(row.begin() + width, row.end()), 1, Block::Kind::remark});
    } else if (row.size() < width && line.size() >= width) {
        row.assign(line.end() - width, line.end());
    }
    row.resize(width, row.size() < width ? word("", line.front()->line) : nullptr);
    return row;
}

void BlockMaker::close_lines() {
    if (lines_.empty()) return;
    const LineShape usual = usual_shape(lines_);
    const std::size_t width = std::max<std::size_t>(usual.first, 1);
    const auto is_plain_row = [&](const Cells& line) { return is_row(line, usual); };
    const auto first = std::find_if(lines_.begin(), lines_.end(), is_plain_row);
    const auto end = std::find_if(lines_.rbegin(), lines_.rend(), is_plain_row).base();
    const Block empty{"", {}, width, Block::Kind::lines};
    Block block = empty;
    for (auto line = lines_.begin(); line != lines_.end(); ++line) {
        // Among rows, a line of the right length is one too: skipping it would change the rule.
        const bool is_among_rows = line > first && line < end && line->size() == width;
        if (is_among_rows || is_plain_row(*line)) {
            append(block.cells, fitted(*line, width));
        } else {
            add(std::exchange(block, empty));
            add({"", numbers_in(*line), 1, Block::Kind::remark});
        }
    }
    add(std::move(block));
    lines_.clear();
}

}  // namespace exquad::auditing
