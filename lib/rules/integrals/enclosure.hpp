#pragma once

#include "exquad/rules/integrals.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// The ends of a finite ball, rounded outward, with digits enough to show three of its width.
Enclosure round_outward(const Ball& x);

}  // namespace exquad
