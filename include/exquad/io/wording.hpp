#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// For front ends: the tools with which the library words its own messages and help. All text is
// UTF-8, and any bytes are safe to pass.
namespace exquad::wording {

/// "1 point", "7 points".
std::string counted(long count, std::string_view one, std::string_view many);
/// A user's text, fit for a message: in single quotes, short, and without control characters.
std::string in_quotes(std::string_view text);
/// The text with a replacement for each control character and each stray byte.
std::string printable(std::string_view text);
/// The text as character data or an attribute value of XML or HTML.
std::string xml_escaped(std::string_view text);
/// The number of characters.
std::size_t width(std::string_view text);
/// The label, then the words from column `margin` on, wrapped to 80 columns.
std::string hanging(std::string_view label, std::size_t margin, std::string_view words);
/// The candidate that the word is most likely a slip for, if any is close.
std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates);

}  // namespace exquad::wording
