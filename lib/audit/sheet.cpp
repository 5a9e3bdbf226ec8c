// From the blocks of a file to its columns, with their names.

#include <algorithm>

#include "audit/columns.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::auditing {
namespace {

using Names = std::vector<std::string>;

std::string_view bare(std::string_view text) {
    constexpr std::string_view wrapping = " \t\"'`$*#!%/:=,;|\\";
    text = trimmed(text);
    text.remove_prefix(std::min(text.find_first_not_of(wrapping), text.size()));
    return text.substr(0, text.find_last_not_of(wrapping) + 1);
}

Names fields_of(std::string_view line, std::string_view delimiter) {
    Names fields;
    while (!line.empty()) {
        const std::string_view field = line.substr(0, line.find(delimiter));
        if (!bare(field).empty()) fields.emplace_back(bare(field));
        line.remove_prefix(std::min(field.size() + delimiter.size(), line.size()));
    }
    return fields;
}

std::vector<Column> named(const Names& names) {
    std::vector<Column> columns;
    for (const std::string& name : names) columns.push_back({name, {}});
    return columns;
}

/// The names of the columns, from the lines above a block: the nearest that has a field for each,
/// unless one further up tells nodes from weights. A column of labels has a field too many, and a
/// column of row numbers may have none.
Names header_of(const Source& source, const Block& block) {
    constexpr int lines_searched = 8;
    const Cell& first = first_number(block.cells);
    std::string_view above =
        source.text.substr(0, source.line_before(first).data() - source.text.data());
    Names nearest(block.width);
    for (int up = 0; up < lines_searched && !above.empty(); ++up) {
        above.remove_suffix(1);
        const std::string_view line = above.substr(above.rfind('\n') + 1);
        above.remove_suffix(line.size());
        if (block.width == 1 && !bare(line).empty()) return {std::string(bare(line))};
        for (const std::string_view delimiter : {"\t", ";", "|", "&", ",", "  ", " "}) {
            Names fields = fields_of(line, delimiter);
            if (fields.size() + 1 == block.width && is_index(block.column(0)))
                fields.emplace(fields.begin());
            const bool has_label = std::any_of(source.line_before(first).begin(),
                                               source.line_before(first).end(), is_letter);
            if (fields.size() == block.width + 1 && has_label) fields.erase(fields.begin());
            if (fields.size() != block.width) continue;
            if (names_nodes_and_weights(named(fields))) return fields;
            const bool is_comment = is_one_of(trimmed(line).front(), "#!%/");
            if (nearest.back().empty() && !is_comment) nearest = fields;
        }
    }
    return nearest;
}

void add_columns(const Block& block, const Names& names, Sheet& sheet) {
    for (std::size_t j = 0; j < block.width; ++j) {
        sheet.columns.push_back({names[j], block.column(j), 0, block.is_cut_off});
    }
}

/// Two long rows, or two that are labelled so, are the nodes and the weights.
bool add_sideways(const Source& source, const Block& block, Sheet& sheet) {
    if (block.height() > 2 || block.width == 1) return false;
    std::vector<Column> rows;
    for (std::size_t i = 0; i < block.height(); ++i) {
        const Cells cells = block.row(i);
        const bool has_label = block.kind == Block::Kind::lines && !cells.front()->is_word();
        rows.push_back(
            {std::string(has_label ? bare(source.line_before(*cells.front())) : ""), cells});
    }
    const bool is_long = block.width > 2 && (rows.size() == 1 || !is_index(block.column(0)));
    if (!is_long && !names_nodes_and_weights(rows)) return false;
    sheet.columns.insert(sheet.columns.end(), rows.begin(), rows.end());
    return true;
}

/// Rows go on after a repeated header. Any other line among them may be a spoiled row.
std::vector<Block> joined_blocks(const Source& source, Sheet& sheet) {
    std::vector<Block> blocks;
    const Block* remark = nullptr;
    long lone_integer = 0;
    for (const Block& block : source.blocks) {
        if (block.kind == Block::Kind::scalar) continue;
        const bool is_lone = block.kind == Block::Kind::lines && block.cells.size() == 1;
        if (block.kind == Block::Kind::remark || (is_lone && !has_fractions(block.cells))) {
            const Cell& first = first_number(block.cells);
            if (trimmed(source.line_before(first)).empty()) lone_integer = first.line;
            if (!has_fractions(block.cells)) continue;
            sheet.lines_left_out.push_back(first_number(block.cells).line);
            remark = &block;
            continue;
        }
        const bool goes_on = !blocks.empty() && block.kind == Block::Kind::lines &&
                             block.width > 1 && blocks.back().kind == block.kind &&
                             blocks.back().width == block.width &&
                             has_fractions(blocks.back().cells);
        if (goes_on && remark != nullptr) {
            throw InputError("line " + std::to_string(sheet.lines_left_out.back()) +
                             " stands among the rows, and is not like them");
        }
        if (goes_on && lone_integer > 0)
            throw InputError("line " + std::to_string(lone_integer) + " has nothing in column 2");
        if (goes_on) {
            blocks.back().cells.insert(blocks.back().cells.end(), block.cells.begin(),
                                       block.cells.end());
        } else {
            blocks.push_back(block);
        }
        remark = nullptr;
        lone_integer = 0;
    }
    return blocks;
}

/// The width of the rows of a flat array that has a point a line, else 1.
std::size_t numbers_in_a_line(const Cells& cells) {
    const auto in_line_of = [&](const Cell* first) {
        return std::count_if(cells.begin(), cells.end(),
                             [&](const Cell* cell) { return cell->line == first->line; });
    };
    const std::size_t width = in_line_of(cells.front());
    const bool is_even = width < cells.size() && cells.size() % width == 0 &&
                         in_line_of(cells.back()) == static_cast<long>(width);
    return is_even ? width : 1;
}

}  // namespace

std::string Column::label() const {
    return name.empty() ? std::to_string(number) : in_quotes(name);
}

Sheet sheet_of(const Source& source) {
    Sheet sheet;
    std::vector<Block> blocks = joined_blocks(source, sheet);
    // Beside a table, short lists of whole numbers are sizes, or an interval in a title.
    const auto is_aside = [](const Block& block) {
        const bool is_line = block.kind == Block::Kind::lines && block.height() == 1;
        return (block.cells.size() <= 2 || is_line) && !has_fractions(block.cells) &&
               role_of(block.name) == Role::other && block.name != "interval";
    };
    if (!std::all_of(blocks.begin(), blocks.end(), is_aside)) std::erase_if(blocks, is_aside);
    if (blocks.size() == 1 && blocks[0].width == 1)
        blocks[0].width = numbers_in_a_line(blocks[0].cells);

    for (const Block& block : blocks) {
        Names names(block.width);
        if (block.kind == Block::Kind::lines) names = header_of(source, block);
        if (block.width == 1 && block.kind == Block::Kind::array) names = {block.name};
        if (names_nodes_and_weights(named(names)) || !add_sideways(source, block, sheet)) {
            add_columns(block, names, sheet);
        }
    }
    // A rule of one point may be two plain variables.
    if (sheet.columns.size() < 2) {
        for (const Block& block : source.blocks) {
            if (block.kind == Block::Kind::scalar && role_of(block.name) != Role::other) {
                add_columns(block, {block.name}, sheet);
            }
        }
    }
    for (std::size_t i = 0; i < sheet.columns.size(); ++i) sheet.columns[i].number = i + 1;
    return sheet;
}

}  // namespace exquad::auditing
