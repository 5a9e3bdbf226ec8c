#pragma once

#include <cstdint>
#include <vector>

#include "cubature/solve/equations.hpp"

namespace exquad::elements {

/// The smallest rule with positive weights and inner points that one run of the search meets, in
/// doubles; empty if it meets none. The equations must be those of the full group. The run uses
/// only the four operations and square roots, so a seed gives the same rule wherever those are
/// rounded one at a time.
std::vector<Orbit> search_orbits(const MomentEquations& equations, std::uint64_t seed);

}  // namespace exquad::elements
