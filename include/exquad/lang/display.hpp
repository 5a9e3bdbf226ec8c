#pragma once

#include <string>
#include <string_view>

#include "exquad/lang/value.hpp"

// Text for people to read.
namespace exquad {

/// The derivation of a rule: basis, moments, triangular system, weights and degree.
std::string explain(const Rule& q);
/// Any value, for math mode. A list of lists of one length is a matrix.
std::string latex_of(const Value& value);
/// Whether the value holds a rule's sum that is too large to write out, and so prints as a call.
bool holds_unwritten_sum(const Value& value);
/// What `help NAME` prints, or `help` for no name. Throws `InputError` at an unknown name.
std::string help(std::string_view name = {});
/// Every built-in with its example and that example's output, in Markdown.
std::string reference_page();

}  // namespace exquad
