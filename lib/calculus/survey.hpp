#pragma once

#include <vector>

#include "calculus/stretch.hpp"
#include "exquad/rules/measure.hpp"

namespace exquad {

/// An interval, cut into stretches on each of which an integrand is proved to be bounded, or
/// else absolutely integrable at the anchor.
struct Survey {
    std::vector<Stretch> stretches;
    /// An upper bound of the integral of |f|, and seldom far above it.
    Magnitude area;
};

/// Cuts at the kinks that can be found exactly, and at the points where f has a value only as a
/// limit, or none. Throws `DomainError`, naming the place, if f cannot be bounded.
Survey survey(const Expr& f, const Interval& on);

/// Throws `InputError` if an end holds a symbol.
void require_numeric(const Interval& on);

}  // namespace exquad
