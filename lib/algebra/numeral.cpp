#include "algebra/numeral.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/integer.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

bool take(std::string_view& text, std::string_view any_of) {
    if (text.empty() || any_of.find(text.front()) == std::string_view::npos) return false;
    text.remove_prefix(1);
    return true;
}

/// Moves the digits that open the text to the end of `digits`, and returns their number.
long take_digits(std::string_view& text, const NumeralSyntax& syntax, std::string& digits) {
    const std::size_t before = digits.size();
    const auto is_digit = [](char c) { return '0' <= c && c <= '9'; };
    while (const auto run = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin()) {
        digits += text.substr(0, run);
        text.remove_prefix(run);
        if (syntax.separator_length != nullptr) text.remove_prefix(syntax.separator_length(text));
    }
    return static_cast<long>(digits.size() - before);
}

long take_exponent(std::string_view& text, const NumeralSyntax& syntax) {
    std::string_view rest = text;
    if (!take(rest, syntax.exponent_letters)) return 0;
    const bool is_negative = rest.starts_with('-');
    take(rest, "+-");
    std::string digits;
    if (take_digits(rest, syntax, digits) == 0) return 0;
    text = rest;
    long size = 0;
    for (const char c : digits)
        size = std::min(10 * size + (c - '0'), limits::decimal_exponent.most + 1);
    return is_negative ? -size : size;
}

}  // namespace

Rational Numeral::value() const {
    limits::number_bits.check(static_cast<double>(digits.size()) * std::log2(10.0));
    limits::decimal_exponent.check(static_cast<double>(std::abs(exponent)));
    if (digits.empty()) return 0;
    const Integer mantissa(digits, 10);
    const Integer scale = power(10, std::abs(last_place));
    return last_place >= 0 ? Rational(Integer(mantissa * scale)) : Rational(mantissa, scale);
}

std::optional<Numeral> scan_numeral(std::string_view text, const NumeralSyntax& syntax) {
    Numeral numeral;
    std::string_view rest = text;
    take_digits(rest, syntax, numeral.digits);
    numeral.has_point = take(rest, syntax.points);
    const long decimals = numeral.has_point ? take_digits(rest, syntax, numeral.digits) : 0;
    if (numeral.digits.empty()) return std::nullopt;
    numeral.digits.erase(0, numeral.digits.find_first_not_of('0'));
    const std::size_t mantissa_length = text.size() - rest.size();
    numeral.exponent = take_exponent(rest, syntax);
    numeral.last_place = numeral.exponent - decimals;
    numeral.text = text.substr(0, text.size() - rest.size());
    numeral.exponent_text = numeral.text.substr(mantissa_length);
    return numeral;
}

}  // namespace exquad
