#pragma once

#include <optional>

#include "calculus/survey.hpp"

namespace exquad {

/// The integral of a polynomial in t; empty for any other f.
std::optional<Expr> integrate_polynomial(const Expr& f, const Interval& on);

/// The integral over a surveyed interval, if a few simple methods find it: the antiderivative of a
/// trigonometric polynomial or a rational one, or symmetries that cancel all but such a part. They
/// serve to prove what digits never can, that an integral is exactly zero or a rounding tie.
std::optional<Expr> integrate_exactly(const Expr& f, const Interval& on, const Survey& survey);

}  // namespace exquad
