#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lang/lexer.hpp"

// Messages for what people type when they come from another language, or from a paper.
namespace exquad::lang {

/// The message for a text whose first character the language does not use.
std::string about_stray_character(std::string_view text);
/// The message for a token that cannot follow a value, if the mistake is a common one.
std::optional<std::string> about_neighbours(const Token& left, const Token& right,
                                            bool in_brackets);
/// The message for a name that has no value.
std::string about_unknown_name(std::string_view name, std::vector<std::string_view> variables);
std::string about_unknown_function(std::string_view name);
/// The message for `help NAME` with an unknown name.
std::string about_unknown_topic(std::string_view name);
/// The message for `name[...]`, if the name is close to a function's.
std::optional<std::string> about_square_call(std::string_view name);

}  // namespace exquad::lang
