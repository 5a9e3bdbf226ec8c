#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/text.hpp"

// The makings of messages and help.
namespace exquad::lang {

using io::in_quotes;

/// The number of characters in UTF-8 text.
std::size_t width(std::string_view text);
/// The text with a replacement for each control character and each stray byte.
std::string printable(std::string_view text);
/// The candidate that the word is most likely a slip for, if any is close.
std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates);
/// The label, then the words from column `margin` on, wrapped to 80 columns.
std::string hanging(std::string_view label, std::size_t margin, std::string_view words);

}  // namespace exquad::lang
