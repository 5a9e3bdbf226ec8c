#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "exquad/algebra/rational.hpp"
#include "exquad/io/table.hpp"
#include "io/text.hpp"

// Numeric literals, as people and programming languages write them.
namespace exquad::auditing {

using io::contains;
using io::counted;
using io::in_quotes;
using io::is_digit;
using io::is_letter;
using io::is_one_of;
using io::is_word_character;
using io::lower_case;

/// The number ±digits × 10^last_place.
struct Literal {
    /// The part of the text that was read, without a suffix that names the type.
    std::string_view text;
    /// The end of that which is the exponent, with its letter.
    std::string_view exponent;
    /// Without leading zeros, so none for zero. A hexadecimal literal has its exact expansion.
    std::string digits;
    long last_place = 0;
    bool negative = false;
    /// Whether it has neither a decimal mark nor an exponent.
    bool is_integer = false;
    bool is_hexadecimal = false;
    /// Whether it ends in a kind such as `_wp`, which may stand for any type.
    bool has_kind = false;
    std::uint8_t suffix_length = 0;
    /// The type that its suffix names.
    std::optional<FloatType> type;

    std::string_view suffix() const { return {text.data() + text.size(), suffix_length}; }
    /// Whether a compiler takes it for a whole number, as it takes 5 and 5L but not 5f.
    bool has_integer_type() const {
        return is_integer && suffix().find_first_not_of("lL") == text.npos;
    }
    Rational value() const;
    /// Within a few units in the last place of a double, or infinite.
    double rough() const;
    /// The exponent of the first digit, of a number that is not zero.
    long leading_exponent() const { return last_place + std::ssize(digits) - 1; }
    /// The number of digits without the zeros at their end.
    long telling_digits() const { return static_cast<long>(digits.find_last_not_of('0') + 1); }
    /// Whether it has so many digits that it is probably the rounding of another number.
    bool is_long() const;
};

double rough_power_of_ten(long exponent);

enum class DecimalMark { point, point_or_comma };

/// Removes a literal without a sign from the start of the text, if one is there.
std::optional<Literal> take_literal(std::string_view& text, DecimalMark mark);
/// Whether text that is no number was probably meant as one: "0.38183O05", "NaN".
bool resembles_number(std::string_view text);

/// The bytes of the minus sign that opens the text, Unicode's dashes included; 0 if there is none.
std::size_t minus_length(std::string_view text);
/// The same for a space of any kind.
std::size_t space_length(std::string_view text);
std::string_view trimmed(std::string_view text);
/// Whether the word is in a list that has a space before and after each of its words.
bool is_among(std::string_view word, std::string_view list);

/// The text from the start of one part of it to the end of another.
inline std::string_view spanning(std::string_view first, std::string_view last) {
    return {first.data(), static_cast<std::size_t>(last.data() + last.size() - first.data())};
}

}  // namespace exquad::auditing
