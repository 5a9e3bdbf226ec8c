#include "audit/read/cell.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "exquad/support/errors.hpp"
#include "io/text.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

constexpr std::array<std::string_view, 6> spaces{" ", "\t", "\f", "\u00A0", "\u2009", "\u202F"};

bool take(std::string_view& text, std::string_view start) {
    if (!text.starts_with(start)) return false;
    text.remove_prefix(start.size());
    return true;
}

bool take_any(std::string_view& text, std::initializer_list<std::string_view> starts) {
    return std::any_of(starts.begin(), starts.end(),
                       [&](std::string_view start) { return take(text, start); });
}

void skip_blanks(std::string_view& text) {
    while (take(text, " ")) continue;
}

std::size_t leading(std::string_view text, bool (*belongs)(char)) {
    return std::find_if_not(text.begin(), text.end(), belongs) - text.begin();
}

/// Whether the sign is a minus. A half table may mark its nodes with ±.
bool take_sign(std::string_view& text) {
    if (take_any(text, {"-", "\u2212", "\u2013", "\u2010", "\u2011"})) return true;
    take_any(text, {"+/-", "+", "\u00B1", "\\pm"});
    return false;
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

void skip_joint(std::string_view& text) { text.remove_prefix(joint_length(text)); }

std::string take_digits(std::string_view& text) {
    std::string digits;
    while (const std::size_t count = leading(text, is_digit)) {
        digits += text.substr(0, count);
        text.remove_prefix(count);
        skip_joint(text);
    }
    return digits;
}

/// Printed tables, and QUADPACK, set decimals in groups: 0.57735 02691 89626.
bool take_groups(std::string_view& text, std::string& decimals) {
    const std::size_t size = decimals.size();
    if (size != 3 && size != 5 && size != 10) return false;
    while (decimals.size() % size == 0 && !text.starts_with('\t') && space_length(text) > 0) {
        const std::string_view rest = text.substr(space_length(text));
        const std::size_t count = leading(rest, is_digit);
        const bool fits = count == size || (count > 0 && count < size && decimals.size() > size);
        const std::string_view after = rest.substr(count);
        const bool next_number =
            after.size() > 1 && is_one_of(after[0], ".,/") && is_digit(after[1]);
        if (!fits || next_number) break;
        decimals += rest.substr(0, count);
        text = after;
    }
    return decimals.size() > size;
}

bool take_type_name(std::string_view& text) {
    return take_any(text, {"f32", "f64", "f128", "F32", "F64", "F128"});
}

std::optional<long> take_exponent(std::string_view& text, bool has_point) {
    std::string_view rest = text;
    if (std::string_view copy = text; rest.empty() || take_type_name(copy)) return std::nullopt;
    bool braced = false;
    if (is_one_of(rest.front(), "eEdDqQf")) {
        rest.remove_prefix(1);
        skip_joint(rest);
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
    const bool negative = take_sign(rest);
    skip_joint(rest);
    const std::string digits = take_digits(rest);
    if (digits.empty() || (braced && !take(rest, "}"))) return std::nullopt;
    long size = 0;
    for (const char digit : digits) {
        size = 10 * size + (digit - '0');
        if (size > limits::table_exponent.most) size = limits::table_exponent.most + 1;
    }
    text = rest;
    return negative ? -size : size;
}

/// 1.0f, 1.0L, 1.0_wp, 1.0f64.
void skip_suffix(std::string_view& text) {
    if (text.starts_with('_')) {
        for (std::size_t count = 0; (count = leading(text, is_word_character)) > 0;) {
            text.remove_prefix(count);
            skip_joint(text);
        }
    } else if (!take_type_name(text) && !text.empty() && is_one_of(text.front(), "fFlLqQdD")) {
        text.remove_prefix(1);
    }
}

std::string_view between(std::string_view from, std::string_view rest) {
    return from.substr(0, from.size() - rest.size());
}

std::optional<Cell> take_decimal(std::string_view& text, DecimalMark mark) {
    std::string_view rest = text;
    Cell cell;
    cell.number.negative = take_sign(rest);
    if (rest.size() < text.size()) skip_blanks(rest);
    std::string digits = take_digits(rest);
    const bool comma = mark == DecimalMark::point_or_comma && !digits.empty() && rest.size() > 1 &&
                       rest[0] == ',' && is_digit(rest[1]);
    const bool has_point = take(rest, comma ? "," : ".");
    if (has_point) {
        std::string decimals = take_digits(rest);
        if (take_groups(rest, decimals) && rest.size() > 2 && rest[0] == ' ' &&
            is_one_of(rest[1], "eEdDqQ") && !is_letter(rest[2])) {
            rest.remove_prefix(1);
        }
        digits += decimals;
        cell.number.last_place = -std::ssize(decimals);
    }
    if (digits.empty()) return std::nullopt;
    const std::string_view after_digits = rest;
    const std::optional<long> exponent = take_exponent(rest, has_point);
    cell.number.last_place += exponent.value_or(0);
    cell.number.digits = digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
    cell.kind = has_point || exponent ? Cell::Kind::decimal : Cell::Kind::integer;
    cell.exponent = between(after_digits, rest);
    cell.text = between(text, rest);
    skip_suffix(rest);
    if (!rest.empty() && (is_word_character(rest.front()) || rest.front() == '.')) return {};
    text = rest;
    return cell;
}

std::optional<Cell> take_latex_fraction(std::string_view& text) {
    std::string_view rest = text;
    const bool negative = take_sign(rest);
    if (!take_any(rest, {"\\frac{", "\\tfrac{", "\\dfrac{"})) return std::nullopt;
    std::optional<Cell> cell = take_decimal(rest, DecimalMark::point);
    if (!cell || !take(rest, "}{")) return std::nullopt;
    const std::optional<Cell> below = take_decimal(rest, DecimalMark::point);
    if (!below || below->number.digits.empty() || !take(rest, "}")) return std::nullopt;
    cell->kind = Cell::Kind::fraction;
    cell->number.negative = cell->number.negative != negative;
    cell->denominator = below->number;
    cell->text = between(text, rest);
    text = rest;
    return cell;
}

/// Whether the text is made of the words and signs that exact tables hold.
bool is_formula(std::string_view text) {
    constexpr std::string_view constants =
        " pi sqrt root subs gamma_function exp log sin cos atan ";
    bool has_constant = false;
    long depth = 0;
    while (!text.empty()) {
        const char c = text.front();
        if (is_letter(c)) {
            const std::string word(text.substr(0, leading(text, is_word_character)));
            const bool constant = contains(constants, " " + word + " ");
            text.remove_prefix(word.size());
            if (constant && word != "pi" && !text.starts_with('(')) return false;
            if (!constant && depth == 0) return false;
            has_constant = has_constant || constant;
            continue;
        }
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (!is_digit(c) && !is_one_of(c, depth > 0 ? " .+-*/^()[],=" : " .+-*/^()")) return false;
        has_constant = has_constant || c == '^';
        text.remove_prefix(1);
    }
    return has_constant && depth == 0;
}

}  // namespace

Rational Literal::value() const {
    if (digits.empty()) return 0;
    limits::digits.check(static_cast<double>(digits.size()));
    limits::table_exponent.check(
        std::abs(static_cast<double>(last_place + std::ssize(digits) - 1)));
    const Rational size = Integer(digits, 10) * pow(Rational(10), last_place);
    return negative ? -size : size;
}

Rational Cell::value() const {
    return kind == Kind::fraction ? number.value() / denominator.value() : number.value();
}

std::optional<Cell> take_number(std::string_view& text, DecimalMark mark) {
    const std::string_view start = text;
    std::optional<Cell> cell = take_decimal(text, mark);
    if (!cell) return take_latex_fraction(text);

    std::string_view rest = text;
    skip_blanks(rest);
    if (!take(rest, "//") && !take(rest, "/")) return cell;
    // Julia writes 1//3, and C starts a comment so.
    if (between(text, rest).ends_with("//") && cell->kind != Cell::Kind::integer) return cell;
    if (!between(text, rest).ends_with("//")) skip_blanks(rest);
    const std::optional<Cell> below = take_decimal(rest, mark);
    if (!below || below->number.digits.empty()) return cell;
    cell->kind = Cell::Kind::fraction;
    cell->denominator = below->number;
    cell->text = start.substr(0, below->text.data() + below->text.size() - start.data());
    text = rest;
    return cell;
}

std::optional<Cell> read_cell(std::string_view text, DecimalMark mark) {
    text = unwrapped(text);
    std::string_view rest = text;
    if (std::optional<Cell> cell = take_number(rest, mark); cell && rest.empty()) return cell;
    if (!is_formula(text)) return std::nullopt;
    Cell cell;
    cell.kind = Cell::Kind::formula;
    cell.text = text;
    return cell;
}

bool resembles_number(std::string_view text) {
    text = unwrapped(text);
    take_sign(text);
    const std::string word = lower_case(text.substr(0, 9));
    if (word == "nan" || word == "inf" || word == "infinity" || word.starts_with("#")) return true;
    if (text.starts_with("\xEF\xBC")) return true;  // Full-width digits.
    return 2 * std::count_if(text.begin(), text.end(), is_digit) > std::ssize(text);
}

std::size_t space_length(std::string_view text) {
    for (const std::string_view space : spaces) {
        if (text.starts_with(space)) return space.size();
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

std::string_view unwrapped(std::string_view text) {
    text = trimmed(text);
    // A spreadsheet keeps all the digits of a number only as text: ="0.5" or '0.5.
    if (text.starts_with("=\"") || (text.starts_with('\'') && !text.ends_with('\''))) {
        text.remove_prefix(1);
    }
    while (text.size() >= 2 && text.front() == text.back() && is_one_of(text.front(), "\"'`$*")) {
        text = trimmed(text.substr(1, text.size() - 2));
    }
    return text;
}

}  // namespace exquad::io
