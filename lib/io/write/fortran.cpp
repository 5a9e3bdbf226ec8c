// A Fortran 2008 module. The standard allows 132 characters a line, 255 continuation lines a
// statement and 63 characters a name, and a table can pass any of them.

#include <array>

#include "exquad/support/errors.hpp"
#include "io/text.hpp"
#include "io/write/heading.hpp"
#include "io/write/source.hpp"
#include "io/write/writers.hpp"

namespace exquad::io {
namespace {

constexpr std::size_t literal_width = 120;
constexpr std::size_t continuation_lines = 255;
constexpr std::size_t longest_name = 63;

std::string_view kind_import(FloatType type) {
    constexpr std::array<std::string_view, 4> imports{
        "iso_fortran_env, only: wp => real32", "iso_fortran_env, only: wp => real64",
        "iso_c_binding, only: wp => c_long_double", "iso_fortran_env, only: wp => real128"};
    return imports[static_cast<std::size_t>(type)];
}

std::size_t lines_of(const std::string& literal) {
    return (literal.size() - 1) / literal_width + 1;
}

/// The end of the run of values, from `first` on, that one statement can hold.
std::size_t end_of_statement(const std::vector<std::string>& cells, std::size_t first) {
    std::size_t lines = lines_of(cells[first]);
    if (lines > continuation_lines) {
        throw LimitError("past the limit of " + std::to_string(continuation_lines * literal_width) +
                         " characters in a Fortran constant");
    }
    std::size_t end = first + 1;
    while (end < cells.size() && (lines += lines_of(cells[end])) <= continuation_lines) ++end;
    return end;
}

void append_values(std::string& text, const std::vector<std::string>& cells, std::size_t first,
                   std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
        text += i == first ? " &\n    " : ", &\n    ";
        for (std::size_t at = 0; at < cells[i].size(); at += literal_width) {
            text.append(at == 0 ? "" : "&\n    &").append(cells[i], at, literal_width);
        }
    }
}

void append_array(std::string& text, const TableColumn& array) {
    const std::size_t size = array.cells.size();
    const bool fits = end_of_statement(array.cells, 0) == size;
    text += std::string("\n  ") + (array.holds_integers ? "integer" : "real(wp)") +
            (fits ? ", parameter :: " : ", protected :: ") + array.name + "(" +
            std::to_string(size) + ")";
    if (fits) {
        text += " = [";
        append_values(text, array.cells, 0, size);
        text += "]\n";
        return;
    }
    text += "\n";
    for (std::size_t first = 0, end = 0; first < size; first = end) {
        end = end_of_statement(array.cells, first);
        text += "  data " + array.name + "(" + std::to_string(first + 1) + ":" +
                std::to_string(end) + ") /";
        append_values(text, array.cells, first, end);
        text += " /\n";
    }
}

}  // namespace

std::string write_fortran(const Rule& q, const TableOptions& options) {
    // Fortran has no constant for infinity, and one that overflows does not compile.
    const std::vector<TableColumn> arrays =
        source_arrays(q, options, with_suffix("_wp", "huge(1.0_wp)"));
    std::string body;
    for (const TableColumn& array : arrays) {
        if (!is_letter(array.name.front()) || array.name.size() > longest_name) {
            throw InputError(
                "a Fortran name starts with a letter and has at most 63 characters, "
                "unlike " +
                in_quotes(array.name));
        }
        append_array(body, array);
    }
    const std::string module = "module " + name_prefix(options) + "_table\n";
    return Heading(q, options).lines("! ") + "\n" + module +
           "  use, intrinsic :: " + std::string(kind_import(declared_type(options))) +
           "\n  implicit none\n  private :: wp\n" + body + "end " + module;
}

}  // namespace exquad::io
