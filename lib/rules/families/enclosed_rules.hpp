#pragma once

#include <string>

#include "orthogonal/classical/classical_rule.hpp"
#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"

// The families whose nodes depend on the weight, derived in balls. `name` is the expression that
// builds the rule on the reference interval.
namespace exquad {

/// The exact rule of a classical model, moved to the weight that it stands for.
FormPointer form_of_model(const Rule& q, const AffineMap& map, const Measure& reference,
                          PrintTree name);

/// The Gauss, Radau or Lobatto rule of n points, for a weight that is proved positive.
FormPointer enclosed_gauss_form(const Measure& reference, int n, FixedNodes fixed, PrintTree name);

/// The rule on ascending nodes, on which some rule has the given degree, and the best k more.
/// Throws `DomainError` if it is proved not to exist, in a message that starts with `subject`.
FormPointer enclosed_extension(const Measure& reference, const std::vector<Expr>& nodes, int degree,
                               int k, PrintTree name, const std::string& subject);

/// The reasons why an extension does not exist, which the exact derivation shares.
[[noreturn]] void refuse_singular_extension(const std::string& subject, int k);
[[noreturn]] void refuse_complex_nodes(const std::string& subject, int complex, int k);

}  // namespace exquad
