#pragma once

#include <functional>
#include <vector>

#include "audit/read/source.hpp"

// The ways in which the numbers of a text may be the rows of a table of points.
namespace exquad::auditing {

/// Rows of coordinates, each with its weight last.
using CellRows = std::vector<Cells>;

/// Offers each table that has its weights in this block, the likeliest first, until one is
/// accepted. The coordinates are in the same block, or in others near it, or if they
/// `may_be_far`, in one of the next few dozen.
bool any_layout(const Source& source, std::size_t block, bool may_be_far,
                const std::function<bool(const CellRows&)>& accept);

}  // namespace exquad::auditing
