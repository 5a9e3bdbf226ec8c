#pragma once

#include <array>

#include "rules/forms/rule_form.hpp"

namespace exquad {

/// The two rules, for one functional with one mass factor. A weight that is given by moments gives
/// way to a fuller one with the same moments. Throws `DomainError`, with the reason, if the rules
/// approximate different things.
std::array<Rule, 2> on_one_functional(const Rule& a, const Rule& b);
/// The sum of factor × rule, over at least one term. The rules must be on one functional.
Rule linear_combination(const std::vector<ScaledRule>& terms);

}  // namespace exquad
