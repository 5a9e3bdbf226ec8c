#pragma once

#include <string>

#include "audit/points/layouts.hpp"

// Tables that no one array holds.
namespace exquad::auditing {

/// Statements that follow one another, each with a few fractions: `add_orbit(0.44, 0.11);`.
struct Statements {
    /// In the order of the text, without whole numbers.
    CellRows rows;
    /// The words of each statement. Equal words mean orbits of one kind.
    std::vector<std::string> labels;
};

std::vector<Statements> runs_of_statements(const Source& source);
/// The same from pairs of arrays that follow one another, each with the coordinates and the weights
/// of one kind of orbit.
std::vector<Statements> orbits_by_kind(const Source& source);

/// Free numbers between which the same words come again every few, in whatever syntax. Each round
/// is a row, as in `p[n + 3] = 0.25; p[2 * n + 3] = 0.5; w[3] = 0.125;`.
std::vector<Block> refrains(const Source& source, const std::vector<bool>& is_taken);

}  // namespace exquad::auditing
