#pragma once

#include <optional>

#include "audit/read/names.hpp"

namespace exquad::auditing {

/// Reads the constant that starts at a token, and moves past it. It is a literal or a formula, in
/// any casts and macros, and may mention the names that are bound. `in_row` is for a row of a data
/// file, where the end of the line ends it.
std::optional<Cell> read_constant(const Tokens& tokens, std::size_t& at, const Bindings& bindings,
                                  bool in_row);
/// A quick test, which rules out most names in code.
bool may_start_constant(const NameInText& found, const Tokens& tokens, const Bindings& bindings);
/// The literal at a token, whatever stands around it.
Cell read_literal(const Token& token);

/// Whether it is a function or a constant that the exact tables of exquad may hold.
bool is_word_of_formulas(std::string_view word);

}  // namespace exquad::auditing
