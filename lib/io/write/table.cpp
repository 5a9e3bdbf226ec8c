#include "exquad/io/table.hpp"

#include <algorithm>
#include <array>

#include "exquad/support/errors.hpp"
#include "io/burkardt.hpp"
#include "io/files.hpp"
#include "io/float_types.hpp"
#include "io/text.hpp"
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
    std::string (*write)(const io::TableSource&, const TableOptions&);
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
TableOptions completed(const io::TableSource& source, TableOptions options) {
    if ((options.half || options.embedded) && !source.is_rule_on_interval()) {
        throw InputError(std::string("only a rule on an interval has ") +
                         (options.half ? "a half table" : "embedded weights"));
    }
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
    if (!options.digits && !options.type) options.digits = source.default_digits();
    return options;
}

/// The rows of the array, with spaces between the numbers of a row.
std::string bare_rows(const io::Array& array) {
    std::string text;
    for (std::size_t i = 0; i < array.cells.size(); ++i) {
        text.append(array.cells[i]) += (i + 1) % array.columns.size() == 0 ? '\n' : ' ';
    }
    return text;
}

void write_burkardt(const io::TableSource& source, const std::string& path,
                    const TableOptions& options) {
    const auto refusal = [](const std::string& what) {
        return InputError("the burkardt format has no place for " + what);
    };
    if (options.embedded) throw refusal("embedded weights");
    io::Speller speller(options);
    const std::optional<io::Array> region = source.region(speller);
    if (!region) throw refusal("a " + source.kind());
    const std::vector<io::Array> arrays = source.arrays(speller);
    if (arrays.size() > 2) throw refusal(arrays[2].name);
    speller.warn_of_range();
    const io::BurkardtFiles files =
        io::BurkardtFiles::around(path).value_or(io::BurkardtFiles(path));
    write_files({{files.nodes, bare_rows(arrays[0])},
                 {files.weights, bare_rows(arrays[1])},
                 {files.ends, bare_rows(*region)}});
}

}  // namespace

std::string io::format_source(const TableSource& source, const TableOptions& options) {
    if (options.format == TableFormat::burkardt) {
        throw InputError(
            "the burkardt format is three files, so it needs a path to start their names");
    }
    return traits(options.format).write(source, completed(source, options));
}

void io::write_source(const TableSource& source, const std::string& path,
                      const TableOptions& options) {
    if (options.format == TableFormat::burkardt) {
        return write_burkardt(source, path, completed(source, options));
    }
    write_file(path, format_source(source, options));
}

std::vector<io::Array> io::spelled_arrays(const TableSource& source, const TableOptions& options,
                                          Notation notation, std::optional<FloatType> home) {
    Speller speller(options, std::move(notation), home);
    std::vector<Array> arrays = source.arrays(speller);
    speller.warn_of_range();
    return arrays;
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
