// A Fortran 2008 module. The standard allows 132 characters a line, 255 continuation lines a
// statement and 63 characters a name, and a table can pass any of them.

#include <algorithm>
#include <array>

#include "exquad/support/errors.hpp"
#include "io/text.hpp"
#include "io/write/heading.hpp"
#include "io/write/source.hpp"
#include "io/write/writers.hpp"

namespace exquad::io {
namespace {

constexpr std::size_t line_width = 132;
constexpr std::size_t literal_width = 120;
constexpr std::size_t continuation_lines = 255;
constexpr std::size_t longest_name = 63;

std::string_view kind_import(FloatType type) {
    constexpr std::array<std::string_view, 4> imports{
        "iso_fortran_env, only: wp => real32", "iso_fortran_env, only: wp => real64",
        "iso_c_binding, only: wp => c_long_double", "iso_fortran_env, only: wp => real128"};
    return imports[static_cast<std::size_t>(type)];
}

/// Fortran has no constant for infinity, and a literal that overflows does not compile.
constexpr std::string_view largest = "huge(1.0_wp)";

/// A `data` statement takes a named constant, but neither a call nor a sign before a name.
std::string_view as_data(const Cells& cells, std::size_t i) {
    if (!cells.traits(i).is_infinite) return cells[i];
    return cells.traits(i).is_negative ? "lowest" : "highest";
}

/// A long comment goes on as code does: one line ends in & and the next starts with it.
std::string folded_comments(const std::vector<Fact>& heading) {
    constexpr std::size_t room = line_width - std::string_view("! &&").size();
    std::string text;
    for (const Fact& fact : heading) {
        const std::string line = fact.label + ": " + fact.text;
        const std::size_t step = line.size() + 2 <= line_width ? line.size() : room;
        for (std::size_t at = 0; at < line.size(); at += step) {
            text.append(at == 0 ? "! " : "&\n! &").append(line, at, step);
        }
        text += '\n';
    }
    return text;
}

std::size_t lines_of(std::string_view literal) { return (literal.size() - 1) / literal_width + 1; }

/// The end of the run of values, from `first` up to `last`, that one statement can hold.
std::size_t end_of_statement(const Cells& cells, std::size_t first, std::size_t last) {
    std::size_t lines = lines_of(cells[first]);
    if (lines > continuation_lines) {
        throw LimitError("past the limit of " + std::to_string(continuation_lines * literal_width) +
                         " characters in a Fortran constant");
    }
    std::size_t end = first + 1;
    while (end < last && (lines += lines_of(cells[end])) <= continuation_lines) ++end;
    return end;
}

void append_value(std::string& text, std::string_view literal, bool is_first) {
    text += is_first ? " &\n    " : ", &\n    ";
    for (std::size_t at = 0; at < literal.size(); at += literal_width) {
        text.append(at == 0 ? "" : "&\n    &").append(literal.substr(at, literal_width));
    }
}

/// Fortran stores a matrix by columns, and `order` lets its values be listed by rows.
void append_constant(std::string& text, const Array& array) {
    text += array.is_matrix ? " = reshape([" : " = [";
    for (std::size_t i = 0; i < array.cells.size(); ++i) append_value(text, array.cells[i], i == 0);
    text += array.is_matrix ? "], &\n    [" + std::to_string(array.rows()) + ", " +
                                  std::to_string(array.columns.size()) + "], order=[2, 1])\n"
                            : "]\n";
}

/// Each statement sets a run of a vector, or of one row of a matrix.
void append_data(std::string& text, const Array& array) {
    const std::size_t size = array.cells.size();
    const std::size_t run = array.is_matrix ? array.columns.size() : size;
    text += '\n';
    for (std::size_t first = 0, end = 0; first < size; first = end) {
        const std::size_t row = first / run;
        end = end_of_statement(array.cells, first, (row + 1) * run);
        text +=
            "  data " + array.name + "(" + (array.is_matrix ? std::to_string(row + 1) + ", " : "") +
            std::to_string(first - row * run + 1) + ":" + std::to_string(end - row * run) + ") /";
        for (std::size_t i = first; i < end; ++i)
            append_value(text, as_data(array.cells, i), i == first);
        text += " /\n";
    }
}

bool fits_one_statement(const Array& array) {
    // The shape of a matrix takes one more line.
    std::size_t lines = array.is_matrix ? 1 : 0;
    for (std::size_t i = 0; i < array.cells.size() && lines <= continuation_lines; ++i) {
        lines += lines_of(array.cells[i]);
    }
    return lines <= continuation_lines;
}

void require_name(const std::string& name) {
    if (!is_letter(name.front()) || name.size() > longest_name) {
        throw InputError(
            "a Fortran name starts with a letter and has at most 63 characters, unlike " +
            in_quotes(name));
    }
}

void append_array(std::string& text, const Array& array) {
    require_name(array.name);
    const bool fits = fits_one_statement(array);
    text += std::string("\n  ") + (array.holds_integers ? "integer" : "real(wp)") +
            (fits ? ", parameter :: " : ", protected :: ") + array.name + "(" +
            std::to_string(array.rows()) +
            (array.is_matrix ? ", " + std::to_string(array.columns.size()) : "") + ")";
    fits ? append_constant(text, array) : append_data(text, array);
}

}  // namespace

std::string write_fortran(const TableSource& source, const TableOptions& options) {
    const std::vector<Array> arrays =
        source_arrays(source, options, with_suffix("_wp", std::string(largest)));
    const std::string name = name_prefix(source, options) + "_table";
    std::string text = folded_comments(heading(source, options)) + "\nmodule " + name +
                       "\n  use, intrinsic :: " + std::string(kind_import(declared_type(options))) +
                       "\n  implicit none\n  private :: wp\n";
    if (!std::all_of(arrays.begin(), arrays.end(), fits_one_statement) && has_infinity(arrays)) {
        text += "  real(wp), parameter, private :: highest = huge(1.0_wp), lowest = -highest\n";
    }
    reserve_for(text, arrays);
    for (const Array& array : arrays) append_array(text, array);
    require_name(name);
    text += "end module " + name + "\n";
    return text;
}

}  // namespace exquad::io
