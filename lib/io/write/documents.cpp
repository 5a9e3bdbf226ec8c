// The formats that can hold exact values.

#include <algorithm>

#include "exquad/io/latex.hpp"
#include "io/text.hpp"
#include "io/write/heading.hpp"
#include "io/write/writers.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

/// The text around the cells of a line.
struct RowForm {
    std::string_view open;
    std::string_view between;
    std::string_view close;
};

/// The columns of some arrays, side by side.
class Grid {
  public:
    explicit Grid(std::vector<Array> arrays) : arrays_(std::move(arrays)) {
        for (const Array& array : arrays_) {
            for (std::size_t i = 0; i < array.columns.size(); ++i) {
                columns.push_back({&array, i, array.columns[i]});
            }
        }
    }
    Grid(const Grid&) = delete;
    Grid& operator=(const Grid&) = delete;

    std::size_t rows() const { return arrays_.front().rows(); }

    /// Where some cells of a column have a minus sign, the others get a space.
    void align_signs() {
        for (Column& column : columns) {
            for (std::size_t row = 0; row < rows() && !column.aligns_signs; ++row) {
                column.aligns_signs = column.cell(row).starts_with('-');
            }
        }
    }

    /// Pads the columns so that they line up. A cell too long for any screen does not count.
    void pad() {
        constexpr std::size_t widest = 120;
        for (Column& column : columns) {
            column.width = column.head.size();
            for (std::size_t row = 0; row < rows(); ++row) {
                const std::size_t size = column.indent(row) + column.cell(row).size();
                if (size <= widest) column.width = std::max(column.width, size);
            }
        }
    }

    /// Makes room in the text for all the rows, so that a large table is never copied.
    void reserve(std::string& text, const RowForm& form) const {
        std::size_t size = text.size() + (rows() + 2) * (form.open.size() + form.close.size() + 1);
        for (const Column& column : columns) {
            size +=
                2 * std::max(column.width, column.head.size()) + (rows() + 2) * form.between.size();
            for (std::size_t row = 0; row < rows(); ++row) {
                size += std::max(column.width, column.indent(row) + column.cell(row).size());
            }
        }
        limits::text_bytes.check(static_cast<double>(size));
        text.reserve(size);
    }

    void append_heads(std::string& text, const RowForm& form) const {
        append_line(text, form, [&](const Column& column) { text += column.head; });
    }

    void append_rows(std::string& text, const RowForm& form, std::size_t first,
                     std::size_t end) const {
        for (std::size_t row = first; row < end; ++row) {
            append_line(text, form, [&](const Column& column) {
                text.append(column.indent(row), ' ').append(column.cell(row));
            });
        }
    }

    /// The text, then the heads, then all the rows.
    std::string after(std::string text, const RowForm& form) const {
        reserve(text, form);
        append_heads(text, form);
        append_rows(text, form, 0, rows());
        return text;
    }

    struct Column {
        std::string_view cell(std::size_t row) const { return array->at(row, index); }
        std::size_t indent(std::size_t row) const {
            return aligns_signs && !cell(row).starts_with('-') ? 1 : 0;
        }

        const Array* array;
        std::size_t index;
        std::string head;
        std::size_t width = 0;
        bool aligns_signs = false;
    };
    std::vector<Column> columns;

  private:
    template <class AppendCell>
    void append_line(std::string& text, const RowForm& form, const AppendCell& append_cell) const {
        for (const Column& column : columns) {
            text += &column == columns.data() ? form.open : form.between;
            const std::size_t padded = text.size() + column.width;
            append_cell(column);
            if (text.size() < padded) text.resize(padded, ' ');
        }
        text.append(form.close) += '\n';
    }

    std::vector<Array> arrays_;
};

void append_json_array(std::string& text, const Array& array, std::string_view quote) {
    text += '[';
    for (std::size_t row = 0; row < array.rows(); ++row) {
        text.append(row > 0 ? ",\n    " : "\n    ").append(array.is_matrix ? "[" : "");
        for (std::size_t column = 0; column < array.columns.size(); ++column) {
            text.append(column > 0 ? ", " : "").append(quote).append(array.at(row, column)) +=
                quote;
        }
        if (array.is_matrix) text += ']';
    }
    text += "\n  ]";
}

}  // namespace

std::string write_text(const TableSource& source, const TableOptions& options) {
    Grid grid(spelled_arrays(source, options));
    // The heads are a comment too, so that any loader of columns takes the file as it is.
    grid.columns.front().head.insert(0, "# ");
    grid.align_signs();
    grid.pad();
    grid.columns.back().width = 0;
    return grid.after(comment_lines(heading(source, options), "# "), {"", "  ", ""});
}

std::string write_csv(const TableSource& source, const TableOptions& options) {
    const Notation notation{.exact = [](const Expr& x) {
        std::string text = x.to_string();
        if (contains(text, ",")) text = in_double_quotes(text);
        return text;
    }};
    return Grid(spelled_arrays(source, options, notation)).after("", {"", ",", ""});
}

std::string write_json(const TableSource& source, const TableOptions& options) {
    // Parsers read a number as a double, so whatever a double cannot hold is a string.
    const bool as_numbers = options.type && *options.type <= FloatType::binary64;
    const std::vector<Array> arrays =
        spelled_arrays(source, options, {.infinity = as_numbers ? "1e999" : "inf"});

    std::string text = "{";
    const auto add = [&](const std::string& key, const std::string& value) {
        text += (text.size() > 1 ? ",\n  " : "\n  ") + in_double_quotes(key) + ": " + value;
    };
    add("format", in_double_quotes("exquad-table"));
    add("version", std::to_string(json_version));
    if (options.name) add("name", in_double_quotes(*options.name));
    for (const Fact& fact : heading(source, options)) {
        for (const auto& [key, value] : fact.json) add(key, value);
    }
    reserve_for(text, arrays);
    for (const Array& array : arrays) {
        add(array.name, "");
        append_json_array(text, array, as_numbers || array.holds_integers ? "" : "\"");
    }
    text += "\n}\n";
    return text;
}

std::string write_markdown(const TableSource& source, const TableOptions& options) {
    // Outside code, the asterisks of products would turn into italics.
    const Notation notation{.exact = [](const Expr& x) {
        return x.is_rational() ? x.to_string() : "`" + x.to_string() + "`";
    }};
    constexpr RowForm form{"| ", " | ", " |"};
    Grid grid(spelled_arrays(source, options, notation));
    grid.pad();
    std::string text = comment_lines(heading(source, options), "    # ") + "\n";
    grid.reserve(text, form);
    grid.append_heads(text, form);
    // The line under the heads is a row of dashes.
    for (Grid::Column& column : grid.columns) column.head.assign(column.width, '-');
    grid.append_heads(text, form);
    grid.append_rows(text, form, 0, grid.rows());
    return text;
}

std::string write_latex(const TableSource& source, const TableOptions& options) {
    // A tabular cannot break across pages, so a long table is several. This many rows of fractions
    // fit a page of the standard classes at 12 points.
    constexpr std::size_t rows_on_a_page = 32;
    Grid grid(spelled_arrays(source, options,
                             {.exact = [](const Expr& x) { return latex(x); },
                              .rounded = [](const Decimal& x) { return latex(x); },
                              .infinity = "\\infty"}));
    for (Grid::Column& column : grid.columns) {
        std::replace(column.head.begin(), column.head.end(), '_', ' ');
    }
    constexpr RowForm form{"$", "$ & $", "$ \\\\"};
    std::string text = comment_lines(heading(source, options), "% ");
    grid.reserve(text, form);
    for (std::size_t first = 0; first < grid.rows(); first += rows_on_a_page) {
        if (first > 0) text += '\n';
        text += "\\begin{tabular}{" + std::string(grid.columns.size(), 'r') + "}\n\\hline\n";
        grid.append_heads(text, {"", " & ", " \\\\\n\\hline"});
        grid.append_rows(text, form, first, std::min(first + rows_on_a_page, grid.rows()));
        text += "\\hline\n\\end{tabular}\n";
    }
    return text;
}

}  // namespace exquad::io
