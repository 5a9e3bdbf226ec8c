#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/io/table.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::io {

/// How a format spells values. The functions are called from several threads.
struct Notation {
    std::function<std::string(const Expr&)> exact = &Expr::to_string;
    std::function<std::string(const Decimal&)> rounded = &Decimal::to_string;
    std::string infinity = "inf";
};

struct TableColumn {
    /// "node", "weight", "derivative" or "embedded_weight".
    std::string name;
    std::vector<std::string> cells;
    bool holds_integers = false;
};

/// The first row of the upper half of a symmetric rule, given its points.
std::size_t upper_half(const Rule& q, const std::vector<Point>& points);
/// The weight of the embedded rule at each of the points: zero at the nodes that it lacks.
std::vector<Expr> embedded_weights(const Rule& q, const std::vector<Point>& points);

/// The columns of a rule's table, rounded and spelled. `home` is the type that a compiler will
/// turn the values into, if any: its range matters even when they are rounded to digits.
std::vector<TableColumn> tabulate(const Rule& q, const TableOptions& options,
                                  const Notation& notation = {},
                                  std::optional<FloatType> home = std::nullopt);
/// Further values, treated as those of a column are.
std::vector<std::string> spell(const std::vector<Expr>& values, const TableOptions& options);

/// Each row of the columns as a line: `open`, the cells with `between` them, and `close`. Cells
/// are padded to the `widths` given.
void append_rows(std::string& text, const std::vector<TableColumn>& columns, std::string_view open,
                 std::string_view between, std::string_view close,
                 const std::vector<std::size_t>& widths = {});

}  // namespace exquad::io
