#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace exquad {

constexpr char32_t replacement_character = 0xFFFD;

constexpr bool is_control(char32_t c) { return c < 0x20 || (c >= 0x7F && c < 0xA0); }

/// Removes the first character of non-empty text and returns it. If the text does not start with
/// well-formed UTF-8, it stays as it is.
std::optional<char32_t> take_utf8(std::string_view& text);
/// The characters of the text, with the replacement character for each stray byte.
std::u32string characters(std::string_view text);
/// A value that is no character comes out as the replacement character.
void append_utf8(std::string& text, char32_t c);

}  // namespace exquad
