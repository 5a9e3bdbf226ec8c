#pragma once

#include <string>
#include <vector>

#include "exquad/numeric/expr.hpp"

// Checks on values that may hold symbols.
namespace exquad {

/// Throws `InputError` if a value holds t, which would be captured when a rule is applied.
void reject_integration_variable(const std::vector<Expr>& values, const std::string& role);

/// True only if no real values of the symbols make x positive. It decides constants and rational
/// functions of one symbol, and beyond those it knows squares and functions that keep one sign.
bool is_never_positive(const Expr& x);

}  // namespace exquad
