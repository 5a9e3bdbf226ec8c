#pragma once

#include "orthogonal/classical/equation.hpp"

// What a station says about the zeros around it.
namespace exquad {

/// Bounds and proposals need no more bits than this.
constexpr long rough_bits = 62;

/// Halley's step toward the nearest zero: a proposal of this length, which triples the correct
/// bits.
Ball halley_step(const Station& station, long bits);
/// The zero next to the station, with an error of about 2^-bits times the gap between zeros, if the
/// station's own accuracy allows. Empty unless the station is much nearer to it than that gap.
std::optional<SimpleZero> prove_zero(const ClassicalEquation& equation, Station station, long bits);

/// No zero is nearer to the station than this.
Magnitude zero_free_radius(const ClassicalEquation& equation, const Station& station);
/// No other zero is nearer than this to the zero in the ball. It is over half the usual gap.
Magnitude isolation_radius(const ClassicalEquation& equation, const Ball& zero);
/// Exact positive numbers below the first zero, and below the second.
Ball below_first_zero(const ClassicalEquation& equation, long precision);
Ball below_second_zero(const ClassicalEquation& equation, const Ball& first_zero);

}  // namespace exquad
