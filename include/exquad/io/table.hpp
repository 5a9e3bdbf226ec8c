#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "exquad/cubature/cubature.hpp"
#include "exquad/rules/rule.hpp"
#include "exquad/rules/tableau.hpp"

namespace exquad {

/// `burkardt` is three files: the nodes, the weights and the ends of the interval.
enum class TableFormat {
    text,
    csv,
    json,
    markdown,
    latex,
    c,
    cpp,
    fortran,
    python,
    julia,
    rust,
    burkardt
};

/// C's float, double, long double (as on x86) and __float128, whatever machine writes the table.
enum class FloatType { binary32, binary64, extended80, binary128 };

struct TableOptions {
    TableFormat format = TableFormat::text;
    /// Values are rounded to significant digits, or to a type, but not both. With neither they are
    /// exact, or doubles in a format that holds only numbers.
    std::optional<int> digits = std::nullopt;
    std::optional<FloatType> type = std::nullopt;
    /// Only the nodes from the middle of the interval up. The rule must be symmetric.
    bool half = false;
    /// A further column, with the weights of `Rule::embedded`.
    bool embedded = false;
    /// An identifier, which the names in source code start with.
    std::optional<std::string> name = std::nullopt;
    /// The code that made the rule, for the heading. `Rule::name` stands in if it is missing, or
    /// is more than a plain line.
    std::optional<std::string> code = std::nullopt;
};

/// The table of a rule. Warns of values outside the type's range, and of weights that cancel.
std::string format_table(const Rule& q, const TableOptions& options = {});
/// Writes it to a file, whole or not at all. For `burkardt`, the path is the start of three names.
void write_table(const Rule& q, const std::string& path, const TableOptions& options = {});
/// The same for a cubature rule. Values that have no closed form get 36 digits by default.
std::string format_table(const Cubature& q, const TableOptions& options = {});
void write_table(const Cubature& q, const std::string& path, const TableOptions& options = {});
/// The same for a tableau, as the columns c, a1, a2, ... and b, and for a matrix, given by its
/// rows. The burkardt format holds neither.
std::string format_table(const Tableau& method, const TableOptions& options = {});
void write_table(const Tableau& method, const std::string& path, const TableOptions& options = {});
std::string format_table(const std::vector<std::vector<Expr>>& matrix,
                         const TableOptions& options = {});
void write_table(const std::vector<std::vector<Expr>>& matrix, const std::string& path,
                 const TableOptions& options = {});

/// From the names of the command line, such as "csv" and "long-double".
TableFormat parse_table_format(std::string_view name);
FloatType parse_float_type(std::string_view name);
/// The format that a file's extension stands for, if any.
std::optional<TableFormat> table_format_of(std::string_view path);

}  // namespace exquad
