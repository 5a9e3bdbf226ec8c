// The formats that can hold exact values.

#include <algorithm>

#include "exquad/io/latex.hpp"
#include "io/text.hpp"
#include "io/write/columns.hpp"
#include "io/write/heading.hpp"
#include "io/write/writers.hpp"

namespace exquad::io {
namespace {

std::vector<std::string> names_of(const std::vector<TableColumn>& columns) {
    std::vector<std::string> names;
    names.reserve(columns.size());
    for (const TableColumn& column : columns) names.push_back(column.name);
    return names;
}

void put_names_on_top(std::vector<TableColumn>& columns) {
    for (TableColumn& column : columns) column.cells.insert(column.cells.begin(), column.name);
}

/// Widths that line the columns up. A cell too long for any screen does not count.
std::vector<std::size_t> widths_of(const std::vector<TableColumn>& columns) {
    constexpr std::size_t widest = 120;
    std::vector<std::size_t> widths;
    for (const TableColumn& column : columns) {
        std::size_t& width = widths.emplace_back();
        for (const std::string& cell : column.cells) {
            if (cell.size() <= widest) width = std::max(width, cell.size());
        }
    }
    return widths;
}

/// Where some cells have a minus sign, the others get a space.
void align_signs(TableColumn& column) {
    const auto is_negative = [](const std::string& cell) { return cell.starts_with('-'); };
    if (std::none_of(column.cells.begin(), column.cells.end(), is_negative)) return;
    for (std::string& cell : column.cells) {
        if (!is_negative(cell)) cell.insert(0, " ");
    }
}

/// For text that has no quotes, backslashes or control characters, as ours never does.
std::string in_double_quotes(const std::string& text) { return '"' + text + '"'; }

}  // namespace

std::string write_text(const Rule& q, const TableOptions& options) {
    std::vector<TableColumn> columns = tabulate(q, options);
    for (TableColumn& column : columns) align_signs(column);
    // The names are a comment too, so that any loader of columns takes the file as it is.
    columns.front().name.insert(0, "# ");
    put_names_on_top(columns);
    std::vector<std::size_t> widths = widths_of(columns);
    widths.pop_back();
    std::string text = Heading(q, options).lines("# ");
    append_rows(text, columns, "", "  ", "", widths);
    return text;
}

std::string write_csv(const Rule& q, const TableOptions& options) {
    const Notation notation{.exact = [](const Expr& x) {
        std::string text = x.to_string();
        if (contains(text, ",")) text = in_double_quotes(text);
        return text;
    }};
    const std::vector<TableColumn> columns = tabulate(q, options, notation);
    std::string text = join(names_of(columns), ",") + "\n";
    append_rows(text, columns, "", ",", "");
    return text;
}

std::string write_json(const Rule& q, const TableOptions& options) {
    // Parsers read a number as a double, so whatever a double cannot hold is a string.
    const bool as_numbers = options.type && *options.type <= FloatType::binary64;
    const std::vector<TableColumn> columns =
        tabulate(q, options, {.infinity = as_numbers ? "1e999" : "inf"});
    const Heading heading(q, options);

    std::string text = "{";
    const auto add = [&](const std::string& key, const std::string& value) {
        text += (text.size() > 1 ? ",\n  " : "\n  ") + in_double_quotes(key) + ": " + value;
    };
    add("format", in_double_quotes("exquad-table"));
    add("version", std::to_string(json_version));
    if (options.name) add("name", in_double_quotes(*options.name));
    add("rule", in_double_quotes(heading.rule));
    add("interval",
        "[" + in_double_quotes(heading.low) + ", " + in_double_quotes(heading.high) + "]");
    add("weight_function", in_double_quotes(heading.weight));
    add("degree", std::to_string(heading.degree));
    add("degree_is_lower_bound", heading.degree_is_lower_bound ? "true" : "false");
    add("values", in_double_quotes(heading.values));
    add("half", heading.half ? "true" : "false");
    add("command", in_double_quotes(heading.command));
    for (const TableColumn& column : columns) {
        const std::string_view quote = as_numbers || column.holds_integers ? "" : "\"";
        add(column.name + "s", "[");
        for (const std::string& cell : column.cells) {
            if (&cell != column.cells.data()) text += ',';
            text.append("\n    ").append(quote).append(cell).append(quote);
        }
        text += "\n  ]";
    }
    return text += "\n}\n";
}

std::string write_markdown(const Rule& q, const TableOptions& options) {
    // Outside code, the asterisks of products would turn into italics.
    const Notation notation{.exact = [](const Expr& x) {
        return x.is_rational() ? x.to_string() : "`" + x.to_string() + "`";
    }};
    std::vector<TableColumn> columns = tabulate(q, options, notation);
    put_names_on_top(columns);
    const std::vector<std::size_t> widths = widths_of(columns);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        columns[i].cells.insert(columns[i].cells.begin() + 1, std::string(widths[i], '-'));
    }
    std::string text = Heading(q, options).lines("    # ") + "\n";
    append_rows(text, columns, "| ", " | ", " |", widths);
    return text;
}

std::string write_latex(const Rule& q, const TableOptions& options) {
    std::vector<TableColumn> columns =
        tabulate(q, options,
                 {.exact = [](const Expr& x) { return latex(x); },
                  .rounded = [](const Decimal& x) { return latex(x); },
                  .infinity = "\\infty"});
    std::string names = join(names_of(columns), " & ");
    std::replace(names.begin(), names.end(), '_', ' ');
    std::string text = Heading(q, options).lines("% ") + "\\begin{tabular}{" +
                       std::string(columns.size(), 'r') + "}\n\\hline\n" + names +
                       " \\\\\n\\hline\n";
    append_rows(text, columns, "$", "$ & $", "$ \\\\");
    return text += "\\hline\n\\end{tabular}\n";
}

}  // namespace exquad::io
