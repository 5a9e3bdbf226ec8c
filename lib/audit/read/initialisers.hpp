#pragma once

#include <vector>

#include "audit/read/tokens.hpp"

// Ways to fill an array without brackets, rewritten as the usual `x = [a, b]`.
namespace exquad::auditing {

/// Turns `data x(1), x(2) / a, b /, w / c /` into `x(1) = [a, b]; w = [c];`.
std::vector<Token> with_data_as_assignments(const std::vector<Token>& tokens);
/// Turns Eigen's `x << a, b;` into `x = [a, b]`.
void bracket_streamed_lists(std::vector<Token>& tokens);

}  // namespace exquad::auditing
