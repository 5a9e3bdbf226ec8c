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

/// The text around an array's values, and around each row if it is a matrix.
struct Declaration {
    std::string open;
    std::string close;
    std::string_view open_row = "[";
    std::string_view between = ", ";
    std::string_view close_row = "],";
};

/// The text, then each array after a blank line, with one row on each line.
template <class Declare>
std::string source_file(std::string text, const std::vector<Array>& arrays,
                        const Declare& declare) {
    reserve_for(text, arrays);
    for (const Array& array : arrays) {
        const Declaration form = declare(array);
        text += "\n" + form.open + "\n";
        for (std::size_t row = 0; row < array.rows(); ++row) {
            text.append("    ").append(array.is_matrix ? form.open_row : "");
            for (std::size_t column = 0; column < array.columns.size(); ++column) {
                text.append(column > 0 ? form.between : "").append(array.at(row, column));
            }
            text.append(array.is_matrix ? form.close_row : ",") += '\n';
        }
        text.append(form.close) += '\n';
    }
    return text;
}

std::string height(const Array& array) { return std::to_string(array.rows()); }
std::string width(const Array& array) { return std::to_string(array.columns.size()); }

/// Python takes "coding=x" or "coding: x" in a comment on its first two lines for the name of the
/// file's encoding. The first such comment counts, so a true one goes in front.
std::string with_safe_encoding(const std::string& comments) {
    const std::string_view start =
        std::string_view(comments).substr(0, comments.find('\n', comments.find('\n') + 1));
    return (contains(start, "coding") ? "# coding: utf-8\n" : "") + comments;
}

}  // namespace

FloatType declared_type(const TableOptions& options) {
    return options.type.value_or(FloatType::binary64);
}

std::string float_literal(const Decimal& x) {
    std::string text = x.to_string();
    if (!contains(text, ".")) text.insert(std::min(text.find('e'), text.size()), ".0");
    return text;
}

Notation with_suffix(std::string_view suffix, const std::string& infinity) {
    return {.rounded = [suffix](const Decimal& x) { return float_literal(x).append(suffix); },
            .infinity = infinity};
}

std::string name_prefix(const TableSource& source, const TableOptions& options) {
    return options.name.value_or(source.kind());
}

std::vector<Array> source_arrays(const TableSource& source, const TableOptions& options,
                                 const Notation& notation) {
    std::vector<Array> arrays = spelled_arrays(source, options, notation, declared_type(options));
    for (Array& array : arrays) array.name = name_prefix(source, options) + "_" + array.name;
    return arrays;
}

bool has_infinity(const std::vector<Array>& arrays) {
    return std::any_of(arrays.begin(), arrays.end(), [](const Array& array) {
        return array.cells.any(&Cells::Traits::is_infinite);
    });
}

std::string write_c(const TableSource& source, const TableOptions& options) {
    const CType type = c_type(options);
    const auto arrays = source_arrays(source, options, with_suffix(type.suffix, "INFINITY"));
    const std::string start = comment_lines(heading(source, options), "// ") +
                              (has_infinity(arrays) ? "\n#include <math.h>\n" : "");
    return source_file(start, arrays, [&](const Array& array) -> Declaration {
        return {"static const " + std::string(array.holds_integers ? "int" : type.name) + " " +
                    array.name + "[" + height(array) +
                    (array.is_matrix ? "][" + width(array) : "") + "] = {",
                "};", "{", ", ", "},"};
    });
}

std::string write_cpp(const TableSource& source, const TableOptions& options) {
    const CType type = c_type(options);
    const auto arrays = source_arrays(source, options, with_suffix(type.suffix, "INFINITY"));
    const std::string start = comment_lines(heading(source, options), "// ") +
                              "\n#include <array>\n" +
                              (has_infinity(arrays) ? "#include <cmath>\n" : "");
    return source_file(start, arrays, [&](const Array& array) -> Declaration {
        std::string item(array.holds_integers ? "int" : type.name);
        if (array.is_matrix) item = "std::array<" + item + ", " + width(array) + ">";
        return {"constexpr std::array<" + item + ", " + height(array) + "> " + array.name +
                    (array.is_matrix ? " = {{" : " = {"),
                array.is_matrix ? "}};" : "};", "{", ", ", "},"};
    });
}

std::string write_python(const TableSource& source, const TableOptions& options) {
    // Python's own float is a double; its arrays can hold the narrower type.
    const bool narrow = float_or_double(options, "Python") == "32";
    const auto arrays = source_arrays(source, options, with_suffix("", "float(\"inf\")"));
    const std::string start = with_safe_encoding(comment_lines(heading(source, options), "# ")) +
                              (narrow ? "\nfrom array import array\n" : "");
    return source_file(start, arrays, [&](const Array& array) -> Declaration {
        if (!narrow || array.holds_integers) return {array.name + " = [", "]"};
        if (array.is_matrix) return {array.name + " = [", "]", "array(\"f\", [", ", ", "]),"};
        return {array.name + " = array(\"f\", [", "])"};
    });
}

std::string write_julia(const TableSource& source, const TableOptions& options) {
    const bool narrow = float_or_double(options, "Julia") == "32";
    Notation notation = with_suffix("", narrow ? "Inf32" : "Inf");
    if (narrow) {
        // The exponent has a sign, so that no reader takes f32 for Rust's suffix.
        notation.rounded = [](const Decimal& x) {
            std::string text = float_literal(x);
            const std::size_t mark = text.find('e');
            if (mark == std::string::npos) return text + "f0";
            return text.replace(mark, 1, x.exponent > 0 ? "f+" : "f");
        };
    }
    const auto arrays = source_arrays(source, options, notation);
    const std::string start = comment_lines(heading(source, options), "# ");
    return source_file(start, arrays, [&](const Array& array) -> Declaration {
        // A literal with one column is a vector, and hcat makes it a matrix.
        const bool thin = array.is_matrix && array.columns.size() == 1;
        return {"const " + array.name + (thin ? " = hcat([" : " = ["), thin ? "])" : "]", "", " ",
                ""};
    });
}

std::string write_rust(const TableSource& source, const TableOptions& options) {
    const std::string type = "f" + float_or_double(options, "Stable Rust");
    const std::string suffix = "_" + type;
    const auto arrays = source_arrays(source, options, with_suffix(suffix, type + "::INFINITY"));
    const std::string start = comment_lines(heading(source, options), "// ");
    return source_file(start, arrays, [&](const Array& array) -> Declaration {
        std::string item = array.holds_integers ? "usize" : type;
        if (array.is_matrix) item = "[" + item + "; " + width(array) + "]";
        return {
            "pub const " + upper_case(array.name) + ": [" + item + "; " + height(array) + "] = [",
            "];"};
    });
}

}  // namespace exquad::io
