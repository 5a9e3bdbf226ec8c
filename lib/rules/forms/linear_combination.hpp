#pragma once

#include "rules/forms/rule_form.hpp"

namespace exquad {

/// Throws `DomainError`, with the reason, unless the rules approximate one integral.
void require_same_measure(const Rule& a, const Rule& b);
/// The sum of factor × rule, over at least one term.
Rule linear_combination(const std::vector<RuleForm::Part>& terms);

}  // namespace exquad
