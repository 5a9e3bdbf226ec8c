#pragma once

#include <string>
#include <vector>

#include "exquad/rules/functional.hpp"

// Writing rules as the language would.
namespace exquad {

/// "[1/3, 4/3, 1/3]"
std::string list_text(const std::vector<Expr>& values);
/// "gauss(5, on=[0, 1], weight=chebyshev1())"; what `usual` already says of the interval is left
/// out.
std::string call_text(const std::string& function, std::string arguments, const Measure& measure,
                      const Measure& usual);
/// The same, where the usual interval is the weight's own.
std::string call_text(const std::string& function, std::string arguments, const Measure& measure);
/// "rule(arguments, on=[0, 1])" for an integral, or "stencil(arguments, at=1)" for a derivative.
std::string rule_text(const std::string& arguments, const Functional& functional);
/// A name, cut short for a message or a heading.
std::string brief_name(const std::string& name);

}  // namespace exquad
