#include "audit/read/lines.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

bool is_spreadsheet_error(std::string_view text) {
    constexpr std::array errors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
    return std::any_of(errors.begin(), errors.end(),
                       [&](const char* error) { return text.starts_with(error); });
}

/// Where a comment starts, in the style of any common language.
std::size_t comment_start(std::string_view line) {
    for (std::size_t i = 0; i < line.size(); ++i) {
        const std::string_view rest = line.substr(i);
        const bool starts_word = i == 0 || is_one_of(line[i - 1], " \t");
        if (line[i] == '#' && is_spreadsheet_error(rest)) continue;
        if (starts_word && (is_one_of(line[i], "#!%") || rest.starts_with("//"))) return i;
        if (rest.starts_with("/*")) return i;
    }
    return line.size();
}

bool merges(Delimiter delimiter) { return delimiter >= Delimiter::wide_space; }

/// The length of the delimiter that opens the text; 0 if none does.
std::size_t delimiter_length(std::string_view text, Delimiter delimiter) {
    const std::size_t space = space_length(text);
    switch (delimiter) {
        case Delimiter::wide_space:
            return text.starts_with('\t') || space_length(text.substr(space)) > 0 ? space : 0;
        case Delimiter::space:
            return space;
        case Delimiter::mixed:
            return !text.empty() && is_one_of(text.front(), ",;:=|[]{}") ? 1 : space;
        default:
            return text.starts_with("\t;|&,"[static_cast<int>(delimiter)]) ? 1 : 0;
    }
}

/// A delimiter within quotes, or within the brackets of a function, parts nothing.
std::size_t field_length(std::string_view text, Delimiter delimiter, DecimalMark mark) {
    if (std::string_view rest = text; merges(delimiter) && take_number(rest, mark)) {
        // A number may have spaces in it.
        if (rest.empty() || delimiter_length(rest, delimiter) > 0) return text.size() - rest.size();
    }
    bool in_quotes = false;
    long depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (!in_quotes && depth == 0 && delimiter_length(text.substr(i), delimiter) > 0) return i;
        if (text[i] == '"') in_quotes = !in_quotes;
        if (text[i] == '(' && (depth > 0 || (i > 0 && is_letter(text[i - 1])))) ++depth;
        if (text[i] == ')' && depth > 0) --depth;
    }
    return text.size();
}

}  // namespace

std::vector<Line> lines_of(std::string_view text) {
    std::vector<Line> lines;
    bool in_block = false;
    for (long number = 1; !text.empty(); ++number) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        const std::size_t start = in_block ? 0 : comment_start(line);
        const std::string_view comment = line.substr(start);
        in_block = (in_block || comment.starts_with("/*")) && !contains(comment, "*/");

        if (!trimmed(line.substr(0, start)).empty()) {
            lines.push_back({number, line.substr(0, start)});
        } else if (const std::size_t words = comment.find_first_not_of("#!%/* ");
                   words != comment.npos) {
            lines.push_back({number, comment.substr(words), true});
        }
        limits::listed_points.check(static_cast<double>(lines.size()) / 2);
    }
    return lines;
}

std::vector<Field> split(const Line& line, Delimiter delimiter) {
    checkpoint();
    std::string_view rest = line.text;
    if (delimiter == Delimiter::ampersand) rest = rest.substr(0, rest.find("\\\\"));
    // A pair in round brackets is a row. A number in them may be an accountant's negative one.
    if (const std::size_t close = rest.rfind(')');
        delimiter == Delimiter::mixed && trimmed(rest).starts_with('(') && close != rest.npos &&
        rest.find_first_not_of(", ", close + 1) == rest.npos && rest.find(')') == close) {
        rest = trimmed(rest.substr(0, close)).substr(1);
    }
    const bool comma_parts = delimiter == Delimiter::comma || delimiter == Delimiter::mixed;
    const DecimalMark mark = comma_parts ? DecimalMark::point : DecimalMark::point_or_comma;

    std::vector<Field> fields;
    while (!rest.empty()) {
        if (merges(delimiter) && space_length(rest) > 0) {
            rest.remove_prefix(space_length(rest));
            continue;
        }
        const std::string_view text = rest.substr(0, field_length(rest, delimiter, mark));
        rest.remove_prefix(text.size());
        rest.remove_prefix(delimiter_length(rest, delimiter));
        if (text.empty() && merges(delimiter)) continue;
        // Where commas part the fields, one that is left in a field was in quotes.
        std::optional<Cell> cell = read_cell(text, DecimalMark::point_or_comma);
        if (cell) cell->line = line.number;
        fields.push_back({unwrapped(text), std::move(cell)});
        limits::listed_points.check(static_cast<double>(fields.size()));
    }
    while (!fields.empty() && fields.back().text.empty()) fields.pop_back();
    return fields;
}

}  // namespace exquad::io
