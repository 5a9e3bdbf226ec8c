#pragma once

#include "audit/points/layouts.hpp"

namespace exquad::auditing {

/// The tables that lie end to end in one array of rows, or in one of weights and one of points.
std::vector<CellRows> packed_tables(const Source& source);

}  // namespace exquad::auditing
