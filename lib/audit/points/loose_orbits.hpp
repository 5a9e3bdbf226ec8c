#pragma once

#include <vector>

#include "audit/read/source.hpp"

// The orbits on a triangle or a tetrahedron that values alone show.
namespace exquad::auditing {

/// Neighbouring numbers that sum to 1, some of them taken several times. Long ones never do so by
/// chance, so they are the barycentric coordinates of a point.
struct LooseOrbit {
    /// One for each corner, in ascending order.
    std::vector<double> coordinates;
    /// The first cell with each of those values but 0.
    Cells cells;
    /// A further cell that would complete the sum but for a slip, and the value that it would have.
    const Cell* suspect = nullptr;
    double meant = 0;
};

/// In the order of the text, and cut where they lie too far apart to be one rule's. `numbers`
/// ascend by their index.
std::vector<std::vector<LooseOrbit>> chains_of_orbits(const Cells& numbers, std::size_t corners);

}  // namespace exquad::auditing
