#pragma once

#include <vector>

#include "cubature/solve/equations.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad::elements {

using Balls = std::vector<Ball>;

/// The moment equations in balls, for orbits of given kinds. The unknowns are as in `Candidate`.
/// Each polynomial is summed over the whole orbit, since its coefficients are doubles and leave it
/// only nearly invariant.
Balls enclose_residuals(const MomentEquations& equations, const std::vector<OrbitKindPtr>& kinds,
                        const Balls& unknowns, long precision);
/// Their derivatives, with a row for each unknown. Real is `Ball` or `DoubleBall`.
template <class Real>
std::vector<std::vector<Real>> enclose_derivatives(const MomentEquations& equations,
                                                   const std::vector<OrbitKindPtr>& kinds,
                                                   const Balls& unknowns, long precision);

}  // namespace exquad::elements
