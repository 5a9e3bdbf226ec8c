#pragma once

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// Whether to write out lazy sums, which may take long.
enum class Effort { quick, thorough };

/// True only if x is zero, for all values of its symbols. Within the stated limit the test is
/// complete for algebraic numbers. It knows the rewritings of identities.hpp, and otherwise takes
/// transcendental quantities as unrelated, so it misses atan(1/2) + atan(1/3) = pi/4.
bool provably_zero(const Expr& x, Effort effort);

}  // namespace exquad
