#pragma once

#include <string>

#include "exquad/rules/measure.hpp"
#include "rules/measures/refined_balls.hpp"

// The orthogonal polynomials of a reference measure.
namespace exquad {

/// Up to this many points, a Gauss rule of rational moments is found exactly. The polynomial has
/// about n^3 bits, so beyond that the rule is found in balls.
constexpr int most_exact_points = 200;

/// Throws `DomainError`, with the cause, unless the weight can have a Gauss rule of n points: it
/// must be positive, on at least n points. A list of moments is left for the derivation to judge,
/// and so is a polynomial. `subject` names the rule in the message.
void require_positive_weight(const std::string& subject, int n, const Measure& reference);
/// Throws `DomainError` for moments that give a non-negative polynomial of this degree an integral
/// that is not positive.
[[noreturn]] void refuse_moments(const std::string& subject, const Measure& reference, int degree,
                                 bool uses_ends);
/// For a rule that exists: warns if its weight is not positive all the same.
void warn_of_sign(const std::string& subject, const Measure& reference);

/// For a positive weight: n alphas, less `anchor_of` the interval, and then n reduced betas.
/// Without `needs_last_alpha`, that one is of no use, and takes no moment.
SharedBalls enclose_recurrence(const Measure& reference, int n, bool needs_last_alpha = true);

}  // namespace exquad
