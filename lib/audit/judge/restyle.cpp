#include "audit/judge/restyle.hpp"

#include <algorithm>

#include "algebra/integer.hpp"

#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// digits × 10^place, without an exponent.
std::string positional(std::string digits, long place, char mark) {
    if (place >= 0) return digits == "0" ? digits : digits.append(place, '0');
    if (std::ssize(digits) <= -place) digits.insert(0, 1 - place - digits.size(), '0');
    return digits.insert(digits.size() + place, 1, mark);
}

/// The exponent that the cell shows: that of its last digit, less the digits after its mark.
long shown_exponent(const Cell& cell) {
    const std::string_view mantissa =
        cell.text.substr(0, cell.text.size() - cell.number.exponent.size());
    const std::size_t mark = std::min(mantissa.find_first_of(".,"), mantissa.size());
    return cell.number.last_place +
           std::count_if(mantissa.begin() + mark, mantissa.end(), is_digit);
}

/// The cell's way of writing an exponent, for another value.
std::string exponent_like(const Cell& cell, long exponent) {
    const std::string value = std::to_string(exponent);
    if (contains(cell.number.exponent, "{")) return " \\times 10^{" + value + "}";
    const bool lettered = !cell.number.exponent.empty() && is_letter(cell.number.exponent.front());
    return (lettered ? cell.number.exponent.front() : 'e') + std::string(exponent > 0 ? "+" : "") +
           value;
}

/// The cell's own text with other digits in their places, which keeps its groups, its zeros in
/// front and its exponent. Empty if they do not fit there.
std::optional<std::string> overwritten(std::string_view digits, const Cell& like) {
    std::string text(like.number.text);
    const bool has_other_length = digits.size() != like.number.digits.size();
    if (like.number.is_hexadecimal || contains(text, "\n") ||
        (has_other_length && !like.number.exponent.empty()))
        return std::nullopt;
    for (auto at = text.rbegin() + std::ssize(like.number.exponent); at != text.rend(); ++at) {
        if (!is_digit(*at)) continue;
        *at = digits.empty() ? '0' : digits.back();
        digits.remove_suffix(digits.empty() ? 0 : 1);
    }
    // Only one zero may stand before the mark.
    const bool has_spare_zero = text.size() > 1 && text[0] == '0' && is_digit(text[1]);
    return digits.empty() && !has_spare_zero ? std::optional(text) : std::nullopt;
}

}  // namespace

std::string restyled(const Integer& units, long place, const Cell& like) {
    constexpr long longest_run_of_zeros = 40;
    const std::string digits = Integer(abs(units)).get_str();
    const std::string sign = sgn(units) < 0 ? "-" : like.text.starts_with('+') ? "+" : "";
    if (const auto text =
            place == like.number.last_place ? overwritten(digits, like) : std::nullopt)
        return sign + *text;
    const char mark = contains(like.text, ",") ? ',' : '.';
    const long exponent = place + std::ssize(digits) - 1;
    if (like.number.exponent.empty() && place <= 0 &&
        (sgn(units) == 0 || exponent > -longest_run_of_zeros)) {
        return sign + positional(digits,
                                 std::max(place, sgn(units) == 0 ? like.number.last_place : place),
                                 mark);
    }
    if (sgn(units) == 0) return positional(digits, -1, mark) + exponent_like(like, 0);
    if (!like.number.exponent.empty() && exponent == like.number.leading_exponent()) {
        return sign + positional(digits, place - shown_exponent(like), mark) +
               std::string(like.number.exponent);
    }
    return sign + positional(digits, place - exponent, mark) + exponent_like(like, exponent);
}

std::string in_hexadecimal(const Rational& value, const Cell& like) {
    if (value.is_zero()) return "0x0.0p+0";
    const Integer units = abs(value.numerator());
    const long places = (bit_length(units) + 2) / 4;
    const long exponent = bit_length(units) - bit_length(value.denominator());
    std::string digits = Integer(units << (4 * places + 1 - bit_length(units))).get_str(16);
    if (like.text.find_first_of("ABCDEF") != like.text.npos) digits = io::upper_case(digits);
    return (value < 0 ? "-0x" : "0x") + digits.insert(1, ".") + (exponent < 0 ? "p" : "p+") +
           std::to_string(exponent);
}

std::string typed_like(std::string decimal, const Cell& like) {
    std::vector<Literal> literals;
    for (const Step& step : like.steps) {
        if (step.op == Step::Op::literal) literals.push_back(step.literal());
    }
    if (like.is_literal()) literals.push_back(like.number);
    // The letter of an exponent names a type in Fortran's 1d0 and Julia's 1f0.
    const auto has_letter = [](const Literal& x) { return x.exponent.find_first_of("dDqQf") == 0; };
    const auto width = [&](const Literal& x) {
        if (x.has_integer_type()) return 0;
        if (x.type == FloatType::binary32 || x.exponent.starts_with('f')) return 1;
        return !x.suffix().empty() ? 4 : has_letter(x) ? 3 : 2;
    };
    const auto widest =
        std::max_element(literals.begin(), literals.end(),
                         [&](const Literal& a, const Literal& b) { return width(a) < width(b); });
    if (widest == literals.end() || widest->has_integer_type()) return decimal;
    if (has_letter(*widest)) {
        if (!contains(decimal, "e")) decimal += "e0";
        decimal[decimal.find('e')] = widest->exponent.front();
    }
    // Rust would read 8.f32 as a field of 8.
    if (decimal.ends_with('.') && !widest->suffix().empty()) decimal += '0';
    return decimal.append(widest->suffix());
}

std::string restyled(const Expr& value, const Cell& like) {
    // In source code the functions have other names than ours, so digits are safer.
    if (!value.is_rational()) {
        constexpr int ample_digits = 36;
        return like.kind == Cell::Kind::formula && !like.type && !contains(like.text, ".")
                   ? value.to_string()
                   : typed_like(to_decimal(value, ample_digits).to_string(), like);
    }
    const Rational x = value.to_rational();
    const std::string above = Integer(abs(x.numerator())).get_str();
    const std::string below = x.denominator().get_str();
    const std::string sign = x < 0 ? "-" : "";
    if (contains(like.text, "frac")) return sign + "\\frac{" + above + "}{" + below + "}";
    // In source code, 5/9 may be zero.
    const std::size_t mark = like.text.find('.');
    const bool has_bare_mark =
        mark != like.text.npos && (mark + 1 == like.text.size() || !is_digit(like.text[mark + 1]));
    const std::string point = has_bare_mark ? "." : like.type || mark != like.text.npos ? ".0" : "";
    const auto typed = [&](const std::string& whole) { return typed_like(whole + point, like); };
    if (x.is_integer()) return sign + typed(above);
    if (contains(like.text, "//")) return sign + above + "//" + below;
    return sign + typed(above) + (contains(like.text, " / ") ? " / " : "/") + typed(below);
}

}  // namespace exquad::auditing
