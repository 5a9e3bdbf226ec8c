#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exquad/io/table.hpp"

namespace exquad::io {

/// What a table says of itself. Each part is one line of plain ASCII, safe in any comment.
struct Heading {
    Heading(const Rule& q, const TableOptions& options);

    /// "rule: gauss(3)", "degree: 5" and so on, each after the prefix and on a line of its own.
    std::string lines(std::string_view prefix) const;

    std::string rule;
    std::string interval;
    /// Its ends, with "-inf" and "inf" for infinite ones.
    std::string low;
    std::string high;
    std::string weight;
    int degree = 0;
    bool degree_is_lower_bound = false;
    /// "exact", "20 digits" or "double".
    std::string values;
    bool half = false;
    std::string command;
};

/// "[0, 1]" or "[0, inf)"; an empty end is infinite.
std::string interval_text(const std::optional<Expr>& low, const std::optional<Expr>& high);
/// As on the command line.
std::string_view format_name(TableFormat format);

}  // namespace exquad::io
