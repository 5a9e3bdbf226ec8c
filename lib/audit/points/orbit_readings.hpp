#pragma once

#include <array>
#include <utility>
#include <vector>

#include "audit/read/cell.hpp"

// The kinds of orbit that one row of a table may stand for.
namespace exquad::auditing {

/// How the rows of a table are all to be read.
struct OrbitStyle {
    /// A point of a simplex has barycentric coordinates that sum to 1, or those moved to [-1, 1].
    /// A point of the box [-1, 1]^d stands for those with other signs as well.
    enum class Frame { simplex, centred_simplex, box };

    Frame frame = Frame::simplex;
    std::size_t dimension = 2;
    /// Whether three different coordinates are only rotated, and not mirrored.
    bool is_cyclic = false;
    bool has_weights_of_orbits = false;

    /// The coordinates of a point.
    std::size_t places() const { return frame == Frame::box ? dimension : dimension + 1; }
    /// The coordinate in a cell, on a scale on which the element spans [0, 1].
    double position(const Cell* cell) const {
        return frame == Frame::centred_simplex ? (1 + cell->rough) / 2 : cell->rough;
    }
};

/// Sums over the points of a rule: of the weights, and of the weights times two polynomials that
/// have the element's symmetry. On a simplex these are the sums of the squares and of the cubes of
/// the coordinates, and on a box the first of those and its square.
using PowerSums = std::array<double, 3>;

/// One reading of a row.
struct OrbitReading {
    /// For each coordinate, the index of its value. The index past the last stands for the value
    /// that is implied: the one that completes the sum on a simplex, and 0 on a box.
    std::vector<std::size_t> places;
    double size = 1;
    /// Of one point of weight 1.
    PowerSums sums{};
};

struct OrbitRow {
    /// The last cell is the weight.
    OrbitRow(const Cells& cells, const OrbitStyle& style);

    const Cell* weight = nullptr;
    /// The different coordinates, without the zeros that pad the row.
    Cells values;
    /// The other cells, each with the value that it should repeat.
    std::vector<std::pair<const Cell*, std::size_t>> repeats;
    std::vector<OrbitReading> readings;
};

/// Coordinates that sum to 1 within this are all there.
constexpr double certain_sum = 1e-6;
/// Few rules have points farther outside than this.
constexpr double lowest_coordinate = -0.1;

}  // namespace exquad::auditing
