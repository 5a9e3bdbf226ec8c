#include "io/write/source.hpp"

#include <algorithm>
#include <array>

#include "exquad/support/errors.hpp"
#include "io/float_types.hpp"
#include "io/text.hpp"
#include "io/write/heading.hpp"
#include "io/write/writers.hpp"

namespace exquad::io {
namespace {

struct CType {
    std::string_view name;
    std::string_view suffix;
};

CType c_type(const TableOptions& options) {
    constexpr std::array<CType, 4> types{
        {{"float", "f"}, {"double", ""}, {"long double", "L"}, {"__float128", "Q"}}};
    return types[static_cast<std::size_t>(declared_type(options))];
}

/// The bits of the type, for a language that has float and double alone.
std::string float_or_double(const TableOptions& options, std::string_view language) {
    const FloatType type = declared_type(options);
    if (type > FloatType::binary64) {
        throw InputError(std::string(language) + " has no " + std::string(traits(type).name) +
                         " type: choose float or double, or write the digits as json or csv");
    }
    return type == FloatType::binary32 ? "32" : "64";
}

/// A blank line, then the declaration, with a value a line.
void append_array(std::string& text, const TableColumn& array, const std::string& open,
                  std::string_view close) {
    text += "\n" + open + "\n";
    for (const std::string& cell : array.cells) text.append("    ").append(cell) += ",\n";
    text.append(close) += '\n';
}

std::string length(const TableColumn& array) { return std::to_string(array.cells.size()); }

}  // namespace

FloatType declared_type(const TableOptions& options) {
    return options.type.value_or(FloatType::binary64);
}

std::string float_literal(const Decimal& x) {
    std::string text = x.to_string();
    if (!contains(text, ".")) text.insert(std::min(text.find('e'), text.size()), ".0");
    return text;
}

Notation with_suffix(std::string_view suffix, std::string infinity) {
    return {.rounded = [suffix](const Decimal& x) { return float_literal(x).append(suffix); },
            .infinity = std::move(infinity)};
}

std::string name_prefix(const TableOptions& options) { return options.name.value_or("rule"); }

std::vector<TableColumn> source_arrays(const Rule& q, const TableOptions& options,
                                       const Notation& notation) {
    std::vector<TableColumn> arrays = tabulate(q, options, notation, declared_type(options));
    for (TableColumn& array : arrays) array.name = name_prefix(options) + "_" + array.name + "s";
    return arrays;
}

std::string write_c(const Rule& q, const TableOptions& options) {
    const CType type = c_type(options);
    std::string body;
    for (const TableColumn& array :
         source_arrays(q, options, with_suffix(type.suffix, "INFINITY"))) {
        append_array(body, array,
                     "static const " + std::string(array.holds_integers ? "int" : type.name) + " " +
                         array.name + "[" + length(array) + "] = {",
                     "};");
    }
    return Heading(q, options).lines("// ") +
           (contains(body, "INFINITY,") ? "\n#include <math.h>\n" : "") + body;
}

std::string write_cpp(const Rule& q, const TableOptions& options) {
    const CType type = c_type(options);
    std::string body;
    for (const TableColumn& array :
         source_arrays(q, options, with_suffix(type.suffix, "INFINITY"))) {
        append_array(body, array,
                     "constexpr std::array<" +
                         std::string(array.holds_integers ? "int" : type.name) + ", " +
                         length(array) + "> " + array.name + " = {",
                     "};");
    }
    return Heading(q, options).lines("// ") + "\n#include <array>\n" +
           (contains(body, "INFINITY,") ? "#include <cmath>\n" : "") + body;
}

std::string write_python(const Rule& q, const TableOptions& options) {
    // Python's own float is a double; its arrays can hold the narrower type.
    const bool narrow = float_or_double(options, "Python") == "32";
    std::string body;
    for (const TableColumn& array : source_arrays(q, options, with_suffix("", "float(\"inf\")"))) {
        const bool typed = narrow && !array.holds_integers;
        append_array(body, array, array.name + (typed ? " = array(\"f\", [" : " = ["),
                     typed ? "])" : "]");
    }
    return Heading(q, options).lines("# ") + (narrow ? "\nfrom array import array\n" : "") + body;
}

std::string write_julia(const Rule& q, const TableOptions& options) {
    Notation notation = with_suffix("", "Inf");
    if (float_or_double(options, "Julia") == "32") {
        // The exponent has a sign, so that no reader takes f32 for Rust's suffix.
        notation.rounded = [](const Decimal& x) {
            std::string text = float_literal(x);
            const std::size_t mark = text.find('e');
            if (mark == std::string::npos) return text + "f0";
            return text.replace(mark, 1, x.exponent > 0 ? "f+" : "f");
        };
        notation.infinity = "Inf32";
    }
    std::string body;
    for (const TableColumn& array : source_arrays(q, options, notation)) {
        append_array(body, array, "const " + array.name + " = [", "]");
    }
    return Heading(q, options).lines("# ") + body;
}

std::string write_rust(const Rule& q, const TableOptions& options) {
    const std::string type = "f" + float_or_double(options, "Stable Rust");
    const std::string suffix = "_" + type;
    std::string body;
    for (const TableColumn& array :
         source_arrays(q, options, with_suffix(suffix, type + "::INFINITY"))) {
        append_array(body, array,
                     "pub const " + upper_case(array.name) + ": [" +
                         (array.holds_integers ? "usize" : type) + "; " + length(array) + "] = [",
                     "];");
    }
    return Heading(q, options).lines("// ") + body;
}

}  // namespace exquad::io
