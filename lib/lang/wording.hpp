#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// The makings of messages and help.
namespace exquad::lang {

/// The number of characters in UTF-8 text.
std::size_t width(std::string_view text);
/// The text with "?" for each control character and each byte that is not UTF-8.
std::string printable(std::string_view text);
/// In single quotes, printable, and cut short if it is long.
std::string in_quotes(std::string_view text);
/// The candidate that the word is most likely a slip for, if any is close.
std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates);
/// The label, then the words from column `margin` on, wrapped to 80 columns.
std::string hanging(std::string_view label, std::size_t margin, std::string_view words);

/// The length of the UTF-8 character that opens the text; 0 if there is none.
std::size_t character_length(std::string_view text);

}  // namespace exquad::lang
