#pragma once

#include "orthogonal/classical/classical_rule.hpp"
#include "rules/forms/rule_form.hpp"

namespace exquad {

/// The Gauss, Radau or Lobatto rule of n points for a classical reference measure. `name` is the
/// expression that builds it, which stands for its values where they are too large to write.
FormPointer classical_form(const Measure& reference, int n, FixedNodes fixed, PrintTree name);

}  // namespace exquad
