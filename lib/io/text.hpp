#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exquad/io/wording.hpp"

// Small tools for text. They know ASCII alone, so that no locale changes what a file means.
namespace exquad::io {

using wording::counted;
using wording::in_quotes;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
constexpr bool is_one_of(char c, std::string_view set) {
    // The sets are so short that a call of memchr would cost more.
    for (const char member : set) {
        if (member == c) return true;
    }
    return false;
}
constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != text.npos;
}

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace exquad::io
