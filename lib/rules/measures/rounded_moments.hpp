#pragma once

#include <functional>
#include <string>
#include <vector>

#include "exquad/rules/rule.hpp"

// A list of moments is taken as exact. If it holds rounded decimals, the rule is then that of a
// slightly different weight, and the map from moments to rules magnifies the difference.
namespace exquad {

/// Whether the weight is a list of moments, some of which look like rounded decimals.
bool has_rounded_moments(const Measure& measure);

/// Lists of numbers that depend on a measure, such as the nodes and the weights of a rule.
using Derivation = std::function<std::vector<std::vector<Expr>>(const Measure&)>;

/// If there are such moments, warns how many digits of the result they support. That is an estimate
/// to first order, for the reader alone.
void warn_of_rounded_moments(const std::string& subject, const Measure& measure,
                             const Derivation& derive);
void warn_of_rounded_moments(const std::string& subject, const Measure& measure,
                             const std::function<Rule(const Measure&)>& derive);

}  // namespace exquad
