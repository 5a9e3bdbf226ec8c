#include "exquad/io/table.hpp"

#include <algorithm>
#include <array>

#include "exquad/support/errors.hpp"
#include "io/burkardt.hpp"
#include "io/files.hpp"
#include "io/float_types.hpp"
#include "io/text.hpp"
#include "io/write/columns.hpp"
#include "io/write/heading.hpp"
#include "io/write/writers.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

struct FormatTraits {
    std::string_view name;
    /// Each with a space after it.
    std::string_view extensions;
    bool holds_exact_values;
    std::string (*write)(const Rule&, const TableOptions&);
};

/// In the order of `TableFormat`.
constexpr std::array<FormatTraits, 12> formats{{
    {"text", ".txt ", true, io::write_text},
    {"csv", ".csv ", true, io::write_csv},
    {"json", ".json ", true, io::write_json},
    {"markdown", ".md ", true, io::write_markdown},
    {"latex", ".tex ", true, io::write_latex},
    {"c", ".c .h ", false, io::write_c},
    {"cpp", ".cpp .hpp .cc .hh .cxx ", false, io::write_cpp},
    {"fortran", ".f90 .f95 .f03 .f08 ", false, io::write_fortran},
    {"python", ".py ", false, io::write_python},
    {"julia", ".jl ", false, io::write_julia},
    {"rust", ".rs ", false, io::write_rust},
    {"burkardt", "", false, nullptr},
}};

const FormatTraits& traits(TableFormat format) { return formats[static_cast<std::size_t>(format)]; }

template <class Choices>
std::size_t index_of(std::string_view name, const Choices& choices, const std::string& kind) {
    std::vector<std::string> names;
    for (const auto& choice : choices) {
        if (choice.name == io::lower_case(name)) return names.size();
        names.emplace_back(choice.name);
    }
    throw InputError("unknown " + kind + " " + io::in_quotes(name) + "; the " + kind + "s are " +
                     io::join(names, ", "));
}

bool is_identifier(const std::string& name) {
    return !name.empty() && !io::is_digit(name.front()) &&
           std::all_of(name.begin(), name.end(), io::is_word_character);
}

/// The options, checked, and with the type that a format of numbers implies.
TableOptions settled(TableOptions options) {
    if (options.digits && options.type) {
        throw InputError("values are rounded to digits or to a type, not to both");
    }
    if (options.digits) {
        if (*options.digits < 1) throw InputError("a value needs at least 1 digit");
        limits::digits.check(*options.digits);
    }
    if (options.name && !is_identifier(*options.name)) {
        throw InputError("the name " + io::in_quotes(*options.name) +
                         " is not an identifier: letters, digits and _, with no digit first");
    }
    if (!options.digits && !options.type && !traits(options.format).holds_exact_values) {
        options.type = FloatType::binary64;
    }
    return options;
}

std::string one_a_line(std::vector<std::string> cells) {
    std::string text;
    io::append_rows(text, {{"", std::move(cells)}}, "", "", "");
    return text;
}

void write_burkardt(const Rule& q, const std::string& path, const TableOptions& options) {
    if (q.uses_derivatives() || options.embedded) {
        throw InputError("the burkardt format has no place for " +
                         std::string(options.embedded ? "embedded weights" : "derivatives"));
    }
    std::vector<io::TableColumn> columns = io::tabulate(q, options);
    const auto end = [&](const std::optional<Expr>& value, const std::string& sign) {
        return value ? io::spell({*value}, options).front()
                     : sign + std::string(io::BurkardtFiles::infinity);
    };
    const io::BurkardtFiles files =
        io::BurkardtFiles::around(path).value_or(io::BurkardtFiles(path));
    write_files(
        {{files.nodes, one_a_line(std::move(columns[0].cells))},
         {files.weights, one_a_line(std::move(columns[1].cells))},
         {files.ends, one_a_line({end(q.measure().low(), "-"), end(q.measure().high(), "")})}});
}

}  // namespace

std::string format_table(const Rule& q, const TableOptions& options) {
    if (options.format == TableFormat::burkardt) {
        throw InputError("the burkardt format is three files: name their common start with -o");
    }
    return traits(options.format).write(q, settled(options));
}

void write_table(const Rule& q, const std::string& path, const TableOptions& options) {
    if (options.format == TableFormat::burkardt) return write_burkardt(q, path, settled(options));
    write_file(path, format_table(q, options));
}

TableFormat parse_table_format(std::string_view name) {
    return static_cast<TableFormat>(index_of(name, formats, "format"));
}

FloatType parse_float_type(std::string_view name) {
    return float_types[index_of(name, float_types, "type")].type;
}

std::optional<TableFormat> table_format_of(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    if (dot == std::string_view::npos) return std::nullopt;
    const std::string extension = io::lower_case(path.substr(dot)) + " ";
    for (const FormatTraits& format : formats) {
        if (io::contains(format.extensions, extension)) return parse_table_format(format.name);
    }
    return std::nullopt;
}

std::string_view io::format_name(TableFormat format) { return traits(format).name; }

}  // namespace exquad
