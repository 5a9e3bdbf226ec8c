#pragma once

#include <optional>

#include "audit/points/layouts.hpp"
#include "audit/points/orbit_readings.hpp"

namespace exquad::auditing {

/// One cell of a table, as it was probably meant.
struct MendedCell {
    std::size_t row = 0;
    std::size_t column = 0;
    Cell cell;
};

/// The change of a sign, an exponent or one early digit that gives the orbits the right power sums.
/// `rows` are the cells, read in that style.
std::optional<MendedCell> mend_early_slip(const CellRows& cells, const std::vector<OrbitRow>& rows,
                                          const std::vector<std::size_t>& alike,
                                          const OrbitStyle& style);

}  // namespace exquad::auditing
