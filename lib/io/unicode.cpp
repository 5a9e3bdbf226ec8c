#include "io/unicode.hpp"

#include <bit>

namespace exquad {
namespace {

bool is_character(char32_t c) { return c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF); }

int utf8_length(char32_t c) { return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4; }

}  // namespace

std::optional<char32_t> take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const int length = std::countl_one(lead);
    if (length == 0) {
        text.remove_prefix(1);
        return lead;
    }
    if (length == 1 || length > 4 || length > std::ssize(text)) return std::nullopt;
    char32_t c = lead & 0x7FU >> length;
    for (int i = 1; i < length; ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if (byte >> 6 != 2) return std::nullopt;
        c = c << 6 | (byte & 0x3FU);
    }
    if (!is_character(c) || utf8_length(c) != length) return std::nullopt;
    text.remove_prefix(length);
    return c;
}

std::u32string characters(std::string_view text) {
    std::u32string result;
    while (!text.empty()) {
        const std::optional<char32_t> c = take_utf8(text);
        if (!c) text.remove_prefix(1);
        result += c.value_or(replacement_character);
    }
    return result;
}

void append_utf8(std::string& text, char32_t c) {
    if (!is_character(c)) c = replacement_character;
    const int length = utf8_length(c);
    const char32_t lead = length == 1 ? 0 : 0xFF00U >> length;
    text += static_cast<char>(lead | c >> 6 * (length - 1));
    for (int i = length - 2; i >= 0; --i) text += static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
}

}  // namespace exquad
