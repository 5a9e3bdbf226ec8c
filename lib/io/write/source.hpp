#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/write/columns.hpp"

// What the writers of source code share.
namespace exquad::io {

/// Values that are rounded to digits are declared as doubles.
FloatType declared_type(const TableOptions& options);
/// A floating-point literal without its suffix: "2.0", never "2".
std::string float_literal(const Decimal& x);
/// The columns as literals with a suffix, each under the name of its array.
std::vector<TableColumn> source_arrays(const Rule& q, const TableOptions& options,
                                       const Notation& notation);
Notation with_suffix(std::string_view suffix, std::string infinity);
/// What the names in a file start with.
std::string name_prefix(const TableOptions& options);

}  // namespace exquad::io
