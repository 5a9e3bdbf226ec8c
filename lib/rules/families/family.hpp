#pragma once

#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"
#include "support/limits.hpp"

// What the named families share.
namespace exquad {

/// Throws unless the family has a rule of n points within the limit.
void check_points(const std::string& family, int n, int fewest, const Limit& limit);
/// The rule of a form on the reference interval, moved to the measure and named family(arguments).
Rule family_rule(FormPointer form, const std::string& family,
                 const std::vector<PrintTree>& arguments, const Measure& measure,
                 std::optional<Rule> embedded = std::nullopt);
/// `patterson`, without the exact polynomial of 127 points, which takes far longer than its digits.
Rule patterson_for_digits(int n, const Measure& measure);
/// The map from [-1, 1] onto the reference interval, which the family needs to be bounded.
AffineMap standard_to_reference(const std::string& family, const Measure& measure);

}  // namespace exquad
