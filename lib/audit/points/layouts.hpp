#pragma once

#include <functional>
#include <vector>

#include "audit/read/source.hpp"

// The ways in which the numbers of a text may be the rows of a table of points.
namespace exquad::auditing {

/// Rows of coordinates, each with its weight last.
using CellRows = std::vector<Cells>;

/// Four barycentric coordinates. A row may also have a weight, and a number or a count.
constexpr std::size_t most_axes = 4;
constexpr std::size_t longest_row = most_axes + 2;

/// How many coordinates each weight has, if they are listed point by point. It is 0 if the counts
/// do not fit, or a cell is no number.
std::size_t coordinates_per_weight(const Cells& points, const Cells& weights);
/// The coordinates that go with one of the weights, and then that weight.
Cells row_of_point(const Cells& points, const Cells& weights, std::size_t index);

/// Whether the row is (0, 0, -1), with which some arrays end.
bool is_end_mark(const Cells& row);

/// Offers each table that has its weights in this block, the likeliest first, until one is
/// accepted. The coordinates are in the same block, or in others near it, or if they
/// `may_be_far`, in one of the next few dozen.
bool any_layout(const std::vector<Block>& blocks, std::size_t block, bool may_be_far,
                const std::function<bool(const CellRows&)>& accept);

}  // namespace exquad::auditing
