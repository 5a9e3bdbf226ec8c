#pragma once

#include <optional>

#include "exquad/numeric/interval.hpp"

namespace exquad {

/// The integral of a polynomial in t over a bounded interval; empty for any other f.
std::optional<Expr> integrate_polynomial(const Expr& f, const Interval& on);

/// An integral that is known to converge, if a few simple methods find it: the antiderivative of a
/// polynomial in t, sines, cosines and exponentials, or a rational one, or symmetries that cancel
/// all but such a part. An empty end is infinite.
std::optional<Expr> integrate_exactly(const Expr& f, const std::optional<Expr>& low,
                                      const std::optional<Expr>& high);

}  // namespace exquad
