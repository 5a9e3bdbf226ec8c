#pragma once

#include "numeric/roots/real_zeros.hpp"
#include "rules/forms/rule_form.hpp"

namespace exquad {

/// The interpolatory rule on the nodes, in the form that suits them best.
FormPointer interpolatory_form(const std::vector<Expr>& nodes, const Measure& measure);
/// Distinct algebraic nodes as the zeros of integer polynomials, if every conjugate is among them.
std::optional<std::vector<ZeroGroup>> conjugate_groups(const std::vector<Expr>& nodes);

}  // namespace exquad
