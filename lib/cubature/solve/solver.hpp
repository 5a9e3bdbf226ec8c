#pragma once

#include <vector>

#include "cubature/solve/equations.hpp"

// The one solver of moment equations in doubles, for every shape and group.
namespace exquad::elements {

/// Moves the orbits toward a solution, with masses that stay positive and points that stay inside
/// the shape. Says whether they reached one.
bool solve_inside(const MomentEquations& equations, std::vector<Orbit>& orbits);

/// The same with no bounds. It moves only the unknowns listed, numbered as the rows of
/// `MomentEquations::derivatives`.
bool solve_freely(const MomentEquations& equations, std::vector<Orbit>& orbits,
                  const std::vector<std::size_t>& unknowns);

}  // namespace exquad::elements
