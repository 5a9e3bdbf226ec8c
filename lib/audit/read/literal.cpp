#include "audit/read/literal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <initializer_list>

#include "algebra/numeral.hpp"
#include "support/limits.hpp"

namespace exquad::auditing {
namespace {

constexpr std::array<std::string_view, 6> spaces{" ", "\t", "\f", "\u00A0", "\u2009", "\u202F"};

[[gnu::always_inline]] inline bool take(std::string_view& text, std::string_view start) {
    // The first byte nearly always decides, and saves a call.
    if (text.empty() || text.front() != start.front() || !text.starts_with(start)) return false;
    text.remove_prefix(start.size());
    return true;
}

bool take_any(std::string_view& text, std::initializer_list<std::string_view> starts) {
    for (const std::string_view start : starts) {
        if (take(text, start)) return true;
    }
    return false;
}

void skip_blanks(std::string_view& text) {
    while (take(text, " ")) continue;
}

[[gnu::always_inline]] inline std::size_t leading(std::string_view text, bool (*belongs)(char)) {
    std::size_t count = 0;
    while (count < text.size() && belongs(text[count])) ++count;
    return count;
}

/// Whether the sign is a minus.
bool take_sign(std::string_view& text) {
    const std::size_t length = minus_length(text);
    text.remove_prefix(length > 0 ? length : text.starts_with('+') ? 1 : 0);
    return length > 0;
}

/// The length of what may stand between two digits of one number in source code.
std::size_t joint_length(std::string_view text) {
    if (text.starts_with('&')) {  // Fortran goes on in the next line.
        const std::size_t next = text.find_first_not_of(" \n", 1);
        return next != text.npos && text[next] == '&' ? next + 1 : 0;
    }
    if (!text.starts_with('_') && !text.starts_with('\'')) return 0;
    return leading(text.substr(1), is_digit) >= 3 ? 1 : 0;  // Fortran's _8 and _16 are kinds.
}

/// Rust's and Python's last group may be short, as in 0.295_524_7e-1. A Fortran kind never follows
/// another underscore.
bool has_digit_groups(std::string_view text) {
    long underscores = 0;
    for (const char c : text) {
        if (is_digit(c) || c == '.') continue;
        if (c != '_' || ++underscores == 2) break;
    }
    return underscores == 2;
}

std::size_t underscore_length(std::string_view text) {
    return text.size() > 1 && text[0] == '_' && is_digit(text[1]) ? 1 : 0;
}

void skip_joint(std::string_view& text) { text.remove_prefix(joint_length(text)); }

/// Digits with perhaps a decimal mark. The exponent is left, since tables spell it in many ways.
std::optional<Numeral> take_numeral(std::string_view& text, std::string_view marks) {
    std::optional<Numeral> numeral =
        scan_numeral(text, {marks, "", has_digit_groups(text) ? underscore_length : joint_length});
    if (numeral) text.remove_prefix(numeral->text.size());
    return numeral;
}

/// Printed tables, and QUADPACK, set decimals in groups: 0.57735 02691 89626.
bool take_groups(std::string_view& text, Literal& literal) {
    const auto decimals = [&] { return static_cast<std::size_t>(-literal.last_place); };
    const std::size_t size = decimals();
    if (size != 3 && size != 5 && size != 10) return false;
    while (decimals() % size == 0 && !text.starts_with('\t') && space_length(text) > 0) {
        const std::string_view rest = text.substr(space_length(text));
        const std::size_t count = leading(rest, is_digit);
        const bool fits = count == size || (count > 0 && count < size && decimals() > size);
        const std::string_view after = rest.substr(count);
        const bool next_number =
            after.size() > 1 && is_one_of(after[0], ".,/") && is_digit(after[1]);
        if (!fits || next_number) break;
        literal.digits += rest.substr(0, count);
        literal.last_place -= static_cast<long>(count);
        text = after;
    }
    return decimals() > size;
}

std::optional<FloatType> take_type_name(std::string_view& text) {
    if (!text.starts_with('f') && !text.starts_with('F')) return std::nullopt;
    if (take_any(text, {"f32", "F32"})) return FloatType::binary32;
    if (take_any(text, {"f64", "F64"})) return FloatType::binary64;
    if (take_any(text, {"f128", "F128"})) return FloatType::binary128;
    return std::nullopt;
}

/// A whole number with its sign. One past the limit stays just past it, and is refused when used.
std::optional<long> take_power(std::string_view& text) {
    const bool negative = take_sign(text);
    skip_joint(text);
    const std::optional<Numeral> numeral = take_numeral(text, "");
    if (!numeral) return std::nullopt;
    long size = 0;
    for (const char digit : numeral->digits) {
        size = std::min(10 * size + (digit - '0'), limits::table_exponent.most + 1);
    }
    return negative ? -size : size;
}

std::optional<long> take_exponent(std::string_view& text, bool has_point) {
    std::string_view rest = text;
    if (rest.empty() || is_one_of(rest.front(), ",\n")) return std::nullopt;
    if (std::string_view copy = text; take_type_name(copy)) return std::nullopt;
    bool braced = false;
    if (is_one_of(rest.front(), "eEdDqQf")) {
        const bool may_be_fortran = !is_one_of(rest.front(), "fqQ");
        rest.remove_prefix(1);
        skip_joint(rest);
        // Old Fortran prints a blank for the plus sign.
        const std::size_t digits = rest.starts_with(' ') ? leading(rest.substr(1), is_digit) : 0;
        if (may_be_fortran && has_point && (digits == 1 || digits == 2) &&
            !rest.substr(1 + digits).starts_with('.'))
            rest.remove_prefix(1);
    } else if (has_point && is_one_of(rest.front(), "+-")) {
        // Fortran drops the letter to make room for a third digit.
        if (leading(rest.substr(1), is_digit) != 3 || rest.substr(4).starts_with('.')) return {};
    } else {
        skip_blanks(rest);
        if (!take_any(rest, {"\\times", "\\cdot", "\u00D7", "*"})) return std::nullopt;
        skip_blanks(rest);
        if (!take(rest, "10^") && !take(rest, "^")) return std::nullopt;
        braced = take(rest, "{");
    }
    const std::optional<long> power = take_power(rest);
    if (!power || (braced && !take(rest, "}"))) return std::nullopt;
    text = rest;
    return power;
}

/// 1.0f, 1.0L, 1.0_wp, 1.0f64.
void take_suffix(std::string_view& text, Literal& literal) {
    const bool is_kind = take(text, "_");
    literal.type = take_type_name(text);
    if (literal.type || text.empty() || (!is_kind && !is_letter(text.front()))) return;
    if (is_kind) {
        literal.has_kind = true;
        for (std::size_t count = 0; (count = leading(text, is_word_character)) > 0;) {
            text.remove_prefix(count);
            skip_joint(text);
        }
    } else if (take_any(text, {"f", "F"})) {
        literal.type = FloatType::binary32;
    } else if (take_any(text, {"l", "L"})) {
        literal.type = FloatType::extended80;
    } else if (take_any(text, {"q", "Q"}) || literal.exponent.starts_with('q') ||
               literal.exponent.starts_with('Q')) {
        literal.type = FloatType::binary128;
    } else {
        take_any(text, {"d", "D"});
    }
}

std::string_view between(std::string_view from, std::string_view rest) {
    return from.substr(0, from.size() - rest.size());
}

bool is_hex_digit(char c) { return is_digit(c) || is_one_of(c, "abcdefABCDEF"); }

/// 0x1.8p-1. Without the exponent it would be an integer, which no table is written in.
bool take_hexadecimal(std::string_view& text, Literal& literal) {
    std::string_view rest = text.substr(2);
    std::string digits(rest.substr(0, leading(rest, is_hex_digit)));
    rest.remove_prefix(digits.size());
    const std::size_t places = take(rest, ".") ? leading(rest, is_hex_digit) : 0;
    digits += rest.substr(0, places);
    rest.remove_prefix(places);
    const std::string_view after_digits = rest;
    const std::optional<long> power = take_any(rest, {"p", "P"}) ? take_power(rest) : std::nullopt;
    constexpr std::size_t longest = 64;  // Twice the digits of the widest type.
    if (!power || digits.empty() || digits.size() > longest) return false;

    const long twos = *power - 4 * static_cast<long>(places);
    const Rational units = Integer(digits, 16) * pow(Rational(twos < 0 ? 5 : 2), std::abs(twos));
    literal.digits = units.to_string();
    literal.last_place = std::min(twos, 0L);
    literal.exponent = between(after_digits, rest);
    literal.is_hexadecimal = true;
    text = rest;
    return true;
}

bool take_decimal(std::string_view& rest, DecimalMark mark, Literal& literal) {
    const std::size_t whole = leading(rest, is_digit);
    const bool has_comma = mark == DecimalMark::point_or_comma && whole > 0 &&
                           rest.substr(whole).starts_with(',') &&
                           leading(rest.substr(whole + 1), is_digit) > 0;
    std::optional<Numeral> numeral = take_numeral(rest, has_comma ? "," : ".");
    if (!numeral) return false;
    const bool has_point = numeral->has_point;
    literal.digits = std::move(numeral->digits);
    literal.last_place = numeral->last_place;
    if (take_groups(rest, literal) && rest.size() > 2 && rest[0] == ' ' &&
        is_one_of(rest[1], "eEdDqQ") && !is_letter(rest[2])) {
        rest.remove_prefix(1);
    }
    const std::string_view after_digits = rest;
    const std::optional<long> exponent = take_exponent(rest, has_point);
    literal.last_place += exponent.value_or(0);
    literal.is_integer = !has_point && !exponent;
    literal.exponent = between(after_digits, rest);
    return true;
}

}  // namespace

double rough_power_of_ten(long exponent) {
    constexpr long most = 64;
    static const auto usual = [] {
        std::array<double, 2 * most + 1> powers{};
        for (long k = -most; k <= most; ++k) powers[k + most] = std::pow(10.0, k);
        return powers;
    }();
    return std::abs(exponent) <= most ? usual[exponent + most] : std::pow(10.0, exponent);
}

Rational Literal::value() const {
    if (digits.empty()) return 0;
    limits::digits.check(static_cast<double>(digits.size()));
    limits::table_exponent.check(std::abs(static_cast<double>(leading_exponent())));
    const Rational size = Integer(digits, 10) * pow(Rational(10), last_place);
    return negative ? -size : size;
}

double Literal::rough() const {
    constexpr std::size_t digits_in_a_word = 19;
    const std::string_view first = std::string_view(digits).substr(0, digits_in_a_word);
    unsigned long units = 0;
    for (const char digit : first) units = 10 * units + (digit - '0');
    const long place = last_place + std::ssize(digits) - std::ssize(first);
    auto size = static_cast<double>(units);
    if (place != 0 && units != 0) {
        // Two steps, so that the power of ten stays within range wherever the number does.
        size = size * rough_power_of_ten(place / 2) * rough_power_of_ten(place - place / 2);
    }
    return negative ? -size : size;
}

bool Literal::is_long() const {
    constexpr long fewest_digits = 4;
    return telling_digits() >= std::max(fewest_digits, leading_exponent() + 2);
}

std::optional<Literal> take_literal(std::string_view& text, DecimalMark mark) {
    std::string_view rest = text;
    Literal literal;
    const bool is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    if (!(is_hexadecimal ? take_hexadecimal(rest, literal) : take_decimal(rest, mark, literal))) {
        return std::nullopt;
    }
    literal.digits.erase(0, literal.digits.find_first_not_of('0'));
    literal.text = between(text, rest);
    take_suffix(rest, literal);
    const std::size_t suffix_length = between(text, rest).size() - literal.text.size();
    literal.suffix_length = suffix_length <= UINT8_MAX ? suffix_length : 0;
    const bool calls_method = rest.size() > 1 && rest[0] == '.' && is_letter(rest[1]);
    if (!rest.empty() && !calls_method && (is_word_character(rest[0]) || rest[0] == '.')) return {};
    text = rest;
    return literal;
}

bool resembles_number(std::string_view text) {
    take_sign(text);
    const std::string word = lower_case(text.substr(0, 9));
    if (word == "nan" || word == "inf" || word == "infinity" || word.starts_with("#")) return true;
    if (text.starts_with("\xEF\xBC")) return true;  // Full-width digits.
    return 2 * std::count_if(text.begin(), text.end(), is_digit) > std::ssize(text);
}

std::size_t minus_length(std::string_view text) {
    const std::size_t size = text.size();
    take_any(text, {"-", "\u2212", "\u2013", "\u2010", "\u2011"});
    return size - text.size();
}

std::size_t space_length(std::string_view text) {
    for (const std::string_view space : spaces) {
        if (take(text, space)) return space.size();
    }
    return 0;
}

std::string_view trimmed(std::string_view text) {
    while (const std::size_t length = space_length(text)) text.remove_prefix(length);
    while (true) {
        const auto* const space =
            std::find_if(spaces.begin(), spaces.end(),
                         [&](std::string_view end) { return text.ends_with(end); });
        if (space == spaces.end()) return text;
        text.remove_suffix(space->size());
    }
}

bool is_among(std::string_view word, std::string_view list) {
    for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != list.npos;) {
        if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
    }
    return false;
}

}  // namespace exquad::auditing
