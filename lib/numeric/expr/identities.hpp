#pragma once

#include <optional>

#include "algebra/variable.hpp"
#include "exquad/numeric/expr.hpp"

// Rewritings that bring equal values to one form. Values print as they were built, so these run
// only where equality matters. Each keeps the value wherever it is defined.
namespace exquad {

/// x with the multiple of pi in each angle brought into [0, pi/2), and tangents as quotients.
Expr with_reduced_angles(const Expr& x);
/// x with each function that is a short formula in others replaced by that formula: acos, erfc,
/// abs, ceil, min, max, the hyperbolic functions and their inverses. Integers come out of floor.
Expr with_fewer_functions(const Expr& x);
/// The fraction r if the atom is sin(r pi), which is how such cosines are held too. It lies in
/// (0, 1/2), and the sine is an algebraic number.
std::optional<Rational> angle_of_sine(const Variable& atom);
/// A multiple of x by something that is not zero, expanded by the addition theorems of exp, log,
/// sin and cos.
Expr by_addition_theorems(const Expr& x);
/// The constant x with each tanh, erf and atan of a large argument written as its limit less a
/// tail. The limits may then cancel exactly, as in 1 - tanh(10^9), where no precision would do.
Expr with_tails_apart(const Expr& x);

}  // namespace exquad
