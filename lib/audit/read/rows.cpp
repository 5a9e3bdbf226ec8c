// Tables with a row a line. The delimiter is the one that yields the most rows of numbers. Lines
// before and after the rows are titles and remarks; a line among them that has a number but is no
// row is a fault, because skipping it would change the rule.

#include <algorithm>
#include <map>
#include <span>

#include "audit/read/lines.hpp"
#include "audit/read/roles.hpp"
#include "audit/read/sheet.hpp"
#include "io/text.hpp"

namespace exquad::io {
namespace {

struct Row {
    Line line;
    std::vector<Field> fields;

    long numbers() const {
        return std::count_if(fields.begin(), fields.end(),
                             [](const Field& field) { return field.cell.has_value(); });
    }
    long words() const {
        return std::count_if(fields.begin(), fields.end(),
                             [](const Field& field) { return !field.cell && !field.text.empty(); });
    }
};

Delimiter best_delimiter(const std::vector<Line>& lines) {
    constexpr std::size_t sample_size = 200;
    const std::size_t stride = lines.size() / sample_size + 1;
    Delimiter best = delimiters.front();
    std::pair<long, long> best_score;
    for (const Delimiter delimiter : delimiters) {
        // Only rows of one shape count together, so that a title or two cannot sway the choice.
        std::map<std::pair<long, long>, long> shapes;
        for (std::size_t i = 0; i < lines.size(); i += stride) {
            if (lines[i].is_comment) continue;
            const Row row{lines[i], split(lines[i], delimiter)};
            if (row.numbers() >= 2) ++shapes[{row.numbers(), row.words()}];
        }
        for (const auto& [shape, count] : shapes) {
            const long words = shape.second;
            const std::pair score(words == 0 ? 2 * count : count, -words);
            if (score > best_score) std::tie(best, best_score) = std::pair(delimiter, score);
        }
    }
    return best;
}

/// The places where most rows have a number.
std::vector<std::size_t> numeric_places(const std::vector<Row>& rows) {
    const auto is_clean = [](const Row& row) { return row.numbers() >= 2 && row.words() == 0; };
    const long clean = std::count_if(rows.begin(), rows.end(), is_clean);
    const long full =
        std::count_if(rows.begin(), rows.end(), [](const Row& row) { return row.numbers() >= 2; });
    // Where rows have no labels, a line with words is a title, whatever numbers it has.
    const bool labelled = 4 * clean < full;
    std::map<std::size_t, long> counts;
    for (const Row& row : rows) {
        if (labelled ? row.numbers() < 2 : !is_clean(row)) continue;
        for (std::size_t i = 0; i < row.fields.size(); ++i) counts[i] += row.fields[i].cell ? 1 : 0;
    }
    std::vector<std::size_t> places;
    for (const auto& [place, count] : counts) {
        if (count > 0 && 3 * count >= (labelled ? full : clean)) places.push_back(place);
    }
    return places;
}

/// What a line holds in the numeric places.
struct Tally {
    long numbers = 0;
    long garbled = 0;
    long words = 0;
    bool only_integers = true;

    Tally(const Row& row, const std::vector<std::size_t>& places) {
        for (const std::size_t place : places) {
            if (place >= row.fields.size()) break;
            const Field& field = row.fields[place];
            if (field.text.empty()) continue;
            ++(field.cell ? numbers : resembles_number(field.text) ? garbled : words);
            if (field.cell && field.cell->kind != Cell::Kind::integer) only_integers = false;
        }
    }

    /// A lone integer is the size of the table, or a page number.
    bool is_row() const {
        return words == 0 && (numbers >= 2 || (numbers == 1 && (garbled > 0 || !only_integers)));
    }
};

/// Whether a line at the edge of the table is one of its rows with a cell spoiled, rather than a
/// title or a total.
bool is_spoiled_row(const Row& row, const std::vector<std::size_t>& places) {
    constexpr std::size_t many_digits = 5;
    const std::string text = lower_case(row.line.text);
    if (row.fields.size() != places.back() + 1 || contains(text, "sum") || contains(text, "total"))
        return false;
    if (Tally(row, places).words > 1) return false;
    return std::any_of(row.fields.begin(), row.fields.end(), [](const Field& field) {
        return field.cell ? field.cell->kind != Cell::Kind::integer &&
                                field.cell->number.digits.size() >= many_digits
                          : field.text.size() > 2 * many_digits && resembles_number(field.text);
    });
}

/// Names the columns from the lines above them: the nearest that has a field for each, unless one
/// further up tells nodes from weights.
void read_header(std::span<const Line> above, Delimiter delimiter,
                 const std::vector<std::size_t>& places, std::vector<Column>& columns) {
    constexpr std::size_t reach = 8;
    bool named = false;
    for (std::size_t up = 1; up <= std::min(reach, above.size()); ++up) {
        const Line& line = above[above.size() - up];
        const bool spaced = delimiter >= Delimiter::wide_space;
        for (const Delimiter way :
             {spaced ? Delimiter::wide_space : delimiter, spaced ? Delimiter::space : delimiter}) {
            const Row row{line, split(line, way)};
            if (row.fields.size() <= places.back() || row.numbers() > 0) continue;
            if (spaced && row.fields.size() > places.back() + 1) continue;
            std::vector<Column> header;
            header.reserve(places.size());
            for (const std::size_t place : places) {
                header.push_back({std::string(row.fields[place].text), {}});
            }
            const bool tells = names_nodes_and_weights(header);
            if (!tells && (named || line.is_comment)) continue;
            for (std::size_t i = 0; i < columns.size(); ++i) columns[i].name = header[i].name;
            if (tells) return;
            named = true;
        }
    }
}

/// Two long lines, or two that are labelled so, are the nodes and the weights.
std::optional<Sheet> read_sideways(const std::vector<Row>& rows) {
    Sheet sheet;
    for (const Row& row : rows) {
        if (row.numbers() < 2 || row.words() > 2) continue;
        if (sheet.columns.size() == 2) return std::nullopt;
        Column& column = sheet.columns.emplace_back();
        for (const Field& field : row.fields) {
            if (field.cell) {
                column.cells.push_back(*field.cell);
            } else if (column.cells.empty()) {
                column.name += field.text;
            } else if (!column.fault) {
                column.fault = not_a_number(row.line.number, field.text);
            }
        }
    }
    if (sheet.columns.size() != 2) return std::nullopt;
    if (names_nodes_and_weights(sheet.columns)) return sheet;
    const std::vector<Cell>& upper = sheet.columns[0].cells;
    const Column first{"", {upper.front(), sheet.columns[1].cells.front()}};
    if (upper.size() < 3 || is_index(first)) return std::nullopt;
    return sheet;
}

}  // namespace

Sheet read_rows(std::string_view text) {
    const std::vector<Line> lines = lines_of(text);
    const Delimiter delimiter = best_delimiter(lines);
    std::vector<Row> rows;
    rows.reserve(lines.size());
    for (const Line& line : lines) {
        rows.push_back({line, line.is_comment ? std::vector<Field>() : split(line, delimiter)});
    }
    const std::vector<std::size_t> places = numeric_places(rows);
    if (places.size() < 2) return read_sideways(rows).value_or(Sheet());
    const auto is_row = [&](const Row& row) {
        return Tally(row, places).is_row() || is_spoiled_row(row, places);
    };
    const std::size_t first = std::find_if(rows.begin(), rows.end(), is_row) - rows.begin();
    const std::size_t end = rows.rend() - std::find_if(rows.rbegin(), rows.rend(), is_row);
    if (first == rows.size()) return {};

    Sheet sheet{std::vector<Column>(places.size()), true};
    read_header(std::span(lines).first(first), delimiter, places, sheet.columns);
    if (!names_nodes_and_weights(sheet.columns)) {
        if (std::optional<Sheet> sideways = read_sideways(rows)) return std::move(*sideways);
    }
    for (std::size_t at = 0; at < rows.size(); ++at) {
        Row& row = rows[at];
        const Tally tally(row, places);
        if (tally.numbers + tally.garbled == 0) continue;
        if (at < first || at >= end) {
            if (tally.only_integers) continue;
            sheet.notes.push_back("line " + std::to_string(row.line.number) +
                                  " is not a row of numbers, and is left out");
            continue;
        }
        for (std::size_t i = 0; i < places.size() && places[i] < row.fields.size(); ++i) {
            Field& field = row.fields[places[i]];
            Column& column = sheet.columns[i];
            if (field.cell) {
                column.cells.push_back(std::move(*field.cell));
            } else if (!field.text.empty() && !column.fault) {
                column.fault = not_a_number(row.line.number, field.text);
            }
        }
    }
    return sheet;
}

Sheet read_lists(std::string_view text) {
    Sheet sheet;
    std::string_view title;
    bool open = false;
    for (const Line& line : lines_of(text)) {
        std::string_view entry = trimmed(line.text);
        while (entry.ends_with(',') || entry.ends_with(';')) entry.remove_suffix(1);
        std::optional<Cell> cell = read_cell(entry, DecimalMark::point_or_comma);
        if (entry.empty()) continue;
        if (line.is_comment || (!cell && !resembles_number(entry))) {
            if (line.is_comment && role_of(entry) == Role::other) continue;
            title = entry;
            open = false;
            continue;
        }
        if (!open) sheet.columns.push_back({std::string(title), {}});
        open = true;
        Column& column = sheet.columns.back();
        if (cell) {
            cell->line = line.number;
            column.cells.push_back(std::move(*cell));
        } else if (!column.fault) {
            column.fault = not_a_number(line.number, entry);
        }
    }
    return sheet;
}

}  // namespace exquad::io
