#include "audit/read/sheet.hpp"

#include <algorithm>
#include <array>

#include "audit/read/lines.hpp"
#include "audit/read/roles.hpp"
#include "exquad/support/errors.hpp"
#include "io/text.hpp"
#include "io/write/writers.hpp"

namespace exquad::io {
namespace {

/// Every format of ours but csv and burkardt holds the command that wrote it.
std::optional<std::string> rule_in_heading(std::string_view text) {
    constexpr std::string_view mark = "exquad table '";
    const std::size_t start = text.find(mark);
    // Two tables in one file leave it open which is meant.
    if (start == text.npos || text.rfind(mark) != start) return std::nullopt;
    text.remove_prefix(start + mark.size());
    const std::size_t end = text.find_first_of("'\n");
    if (end == text.npos || text[end] != '\'') return std::nullopt;
    return std::string(text.substr(0, end));
}

void refuse_later_json(std::string_view text) {
    constexpr std::string_view key = "\"version\"";
    const std::size_t at = text.find(key);
    if (at == text.npos || !contains(text, "\"exquad-table\"")) return;
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n:", at + key.size()), text.size()));
    const std::optional<Cell> version = take_number(text);
    if (version && version->value() > json_version) {
        throw InputError("this table has format version " + std::string(version->text) +
                         ", which needs a later release of exquad");
    }
}

bool is_latex_formula(const Field& field) {
    constexpr std::array marks{"\\sqrt", "\\pi", "\\Gamma", "\\mathrm{root}", "^{"};
    return !field.cell && !field.text.empty() && !is_letter(field.text.front()) &&
           std::any_of(marks.begin(), marks.end(),
                       [&](const char* mark) { return contains(field.text, mark); });
}

/// The digits in the braces of \sqrt{2} would pass for arrays, and be judged as a table.
void refuse_latex_formulas(std::string_view text) {
    if (!contains(text, "\\begin{tabular}")) return;
    for (const Line& line : lines_of(text)) {
        const std::vector<Field> fields = split(line, Delimiter::ampersand);
        const auto formulas = std::count_if(fields.begin(), fields.end(), is_latex_formula);
        const auto numbers = std::count_if(fields.begin(), fields.end(), [](const Field& field) {
            return field.cell.has_value();
        });
        if (line.is_comment || fields.size() < 2 || numbers >= 2 ||
            numbers + formulas < std::ssize(fields)) {
            continue;
        }
        throw InputError("line " + std::to_string(line.number) +
                         " holds a formula, and LaTeX is read for decimals and fractions only");
    }
}

/// How many numbers another layout must account for, to be the better reading. Lines of code look
/// like rows too, and their sizes and subscripts like further numbers.
std::size_t weight_of_arrays(const Sheet& sheet) {
    std::size_t arrays = 0;
    std::size_t numbers = 0;
    bool are_rows = true;
    const bool are_named = names_nodes_and_weights(sheet.columns);
    for (const Column& column : sheet.columns) {
        // A title may well hold [0, 1], but not under the name of the nodes or the weights.
        const auto is_integer = [](const Cell& cell) { return cell.kind == Cell::Kind::integer; };
        if (column.cells.size() <= 2 && (!are_named || role_of(column.name) == Role::other) &&
            std::all_of(column.cells.begin(), column.cells.end(), is_integer))
            continue;
        ++arrays;
        numbers += column.cells.size();
        are_rows = are_rows && column.name.empty() && column.cells.size() <= 3;
    }
    if (arrays > 2 && are_rows) return 0;  // A point a line, each in brackets.
    return arrays < 2 ? numbers : 2 * numbers;
}

}  // namespace

std::size_t Sheet::cell_count() const {
    std::size_t count = 0;
    for (const Column& column : columns) count += column.cells.size();
    return count;
}

Sheet read_sheet(std::string_view text) {
    refuse_later_json(text);
    refuse_latex_formulas(text);
    Sheet sheet = read_arrays(text);
    std::size_t best = weight_of_arrays(sheet);
    for (const auto read : {read_rows, read_lists}) {
        Sheet other = read(text);
        if (other.cell_count() <= best) continue;
        best = other.cell_count();
        sheet = std::move(other);
    }
    if (sheet.cell_count() == 0) {
        throw InputError(text.find_first_not_of(" \t\n") == text.npos
                             ? "the file is empty"
                             : "there is no table of numbers here: no rows, and no arrays");
    }
    sheet.rule = rule_in_heading(text);
    return sheet;
}

std::string not_a_number(long line, std::string_view text) {
    return "line " + std::to_string(line) + ": " + in_quotes(unwrapped(text)) + " is not a number";
}

}  // namespace exquad::io
