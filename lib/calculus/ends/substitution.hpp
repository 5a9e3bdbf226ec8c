#pragma once

#include <optional>

#include "calculus/survey/piece.hpp"

namespace exquad {

/// The part of an integral beyond a depth, as the integral of g from `start` to infinity.
struct SubstitutedTail {
    long depth;
    Expr g;
    Expr start;
};

// The new variable is a function of r, the distance from a finite end, or toward an infinite one
// from some fixed point. The depth of the result is at least the given one, beyond which the
// integrand must be defined.

/// The new variable is |log r|, so that a power of a logarithm becomes a power.
std::optional<SubstitutedTail> by_logarithm(const Approach& side, long depth);
/// The new variable is a power of r that makes all phases linear, as r^2 does for sin(t^2).
std::optional<SubstitutedTail> by_phase(const Approach& side, long depth);

}  // namespace exquad
