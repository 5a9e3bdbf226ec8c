#pragma once

#include <span>

#include "audit/points/layouts.hpp"

// Quick looks, in floating point, that spare the judge the many arrays that are no rule.
namespace exquad::auditing {

/// The weights on the cube [-1, 1]^3 sum to 8, and no entry of a usual table is larger.
constexpr double largest_entry = 8.5;

double rough_sum(std::span<const Cell* const> cells);
/// Whether the numbers have the sizes of coordinates and weights.
bool may_hold_entries(const Block& block);
bool may_be_weights(std::span<const Cell* const> cells);
/// Those of the smallest Gauss rule on the square or the cube, which need no decimal point.
bool are_unit_weights(const Cells& cells);
/// The rule (1/3, 1/3; 1/2) looks like the weights of the rule of three points, with a slip.
bool is_centroid_rule(const Cells& cells);

/// A quick first look at rows that are too few to be a rule as they stand.
bool may_be_orbits(const CellRows& rows);
/// Whether the weights have so many digits that no exact sum of them is an accident, and a gross
/// slip is worth looking for.
bool has_telling_weights(const CellRows& rows);
/// Whether the rows are near a rule, but for one slip at most. This is quick.
bool looks_like_points(const CellRows& rows);

}  // namespace exquad::auditing
