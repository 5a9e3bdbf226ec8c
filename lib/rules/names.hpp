#pragma once

#include <string>
#include <vector>

#include "exquad/rules/rule.hpp"
#include "numeric/expr/layout.hpp"

// Writing rules as the language would.
namespace exquad {

/// The call that builds the rule or the weight.
PrintTree name_tree(const Rule& q);
PrintTree name_tree(const Weight& weight);

/// gauss(5, on=[0, 1], weight=chebyshev1()). The interval is left out if it is the usual one.
PrintTree call_tree(const std::string& function, std::vector<PrintTree> arguments,
                    const Measure& measure, const Interval& usual);
/// The same, where the usual interval is the weight's own.
PrintTree call_tree(const std::string& function, std::vector<PrintTree> arguments,
                    const Measure& measure);
/// rule(arguments, on=[0, 1]) for an integral, or stencil(arguments, at=1) for a derivative.
PrintTree rule_tree(std::vector<PrintTree> arguments, const Functional& functional);

/// "[1/3, 4/3, 1/3]"
inline std::string list_text(const std::vector<Expr>& values) { return plain(list_tree(values)); }
/// A name, cut short for a message or a heading.
std::string brief_name(const std::string& name);

}  // namespace exquad
