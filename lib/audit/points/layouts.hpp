#pragma once

#include <functional>
#include <string>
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

/// Statements that follow one another, each with a few fractions: `add_orbit(0.44, 0.11);`.
struct Statements {
    /// In the order of the text, without whole numbers.
    CellRows rows;
    /// The words of each statement. Equal words mean orbits of one kind.
    std::vector<std::string> labels;
};

std::vector<Statements> runs_of_statements(const Source& source);

}  // namespace exquad::auditing
