#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lang/lexer.hpp"

// Messages for what people type when they come from another language, or from a paper.
namespace exquad::lang {

/// About the first character of the text.
std::string about_stray_character(std::string_view text);
/// About a token that cannot follow the one that ends a value, if the slip is a known one.
std::optional<std::string> about_neighbours(const Token& left, const Token& right,
                                            bool in_brackets);
/// About a name that has no value.
std::string about_unknown_name(std::string_view name, std::vector<std::string_view> variables);
std::string about_unknown_function(std::string_view name);
/// About `help NAME`.
std::string about_unknown_topic(std::string_view name);
/// About `name[...]`, if the name is close to a function's.
std::optional<std::string> about_square_call(std::string_view name);

}  // namespace exquad::lang
