#pragma once

#include "numeric/balls/quotient_sum.hpp"
#include "rules/forms/rule_form.hpp"

namespace exquad {

/// f as a quotient of polynomials in t with rational coefficients, if it is one.
std::optional<Quotient> as_quotient(const Expr& f);

/// A ball around `sum_over(layout, f)`, in memory that does not grow with the number of panels.
/// Throws `DomainError` if f is undefined at a node.
Ball enclose_sum(const PanelLayout& layout, const Expr& f, long precision);
/// The same for a huge rule, block by block. `parity` is 1 or -1 if the rule is symmetric and f is
/// even or odd about its centre, and else 0.
Ball enclose_sum(const RuleForm& form, const Expr& f, int parity, long precision);

}  // namespace exquad
