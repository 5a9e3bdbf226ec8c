#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/write/table_source.hpp"

// What the writers of source code share.
namespace exquad::io {

/// Values that are rounded to digits are declared as doubles.
FloatType declared_type(const TableOptions& options);
/// A floating-point literal without its suffix: "2.0", never "2".
std::string float_literal(const Decimal& x);
/// The arrays as literals, under their names in the code.
std::vector<Array> source_arrays(const TableSource& source, const TableOptions& options,
                                 const Notation& notation);
Notation with_suffix(std::string_view suffix, const std::string& infinity);
/// Whether some value overflows its type.
bool has_infinity(const std::vector<Array>& arrays);
/// What the names in a file start with.
std::string name_prefix(const TableSource& source, const TableOptions& options);

}  // namespace exquad::io
