#include "audit/values/likeness.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "audit/values/atlas.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// The edits that turn one string into the other: a digit changed, lost, added or swapped.
long edits_between(std::string_view a, std::string_view b, long most) {
    while (!a.empty() && !b.empty() && a.front() == b.front()) {
        a.remove_prefix(1);
        b.remove_prefix(1);
    }
    // The last digit may be rounded.
    if (a.size() <= 1 || b.size() <= 1) return 0;
    if (most == 0) return 1;
    long fewest = most;
    const auto consider = [&](std::size_t i, std::size_t j) {
        fewest = std::min(fewest, edits_between(a.substr(i), b.substr(j), most - 1));
    };
    consider(1, 1);
    consider(1, 0);
    consider(0, 1);
    if (a[0] == b[1] && a[1] == b[0]) consider(2, 2);
    return fewest + 1;
}

/// Whether the first digit of the value became 0, and the zeros after it hide that from a
/// comparison of digits: 0.0081 for 0.1081.
bool has_lost_first_digit(const Cell& cell, double value) {
    const double size = std::abs(value);
    const double place = std::pow(10, std::floor(std::log10(size)));
    const double rest = std::fmod(size, place);
    return cell.steps.empty() && rest < place / 10 && rest > place / 1000 &&
           std::abs(std::abs(cell.rough) - rest) < 1e-7 * rest;
}

}  // namespace

std::string leading_digits(double x, std::size_t count, bool is_hexadecimal) {
    std::array<char, 32> text{};
    std::to_chars(text.data(), text.data() + text.size() - 1, std::abs(x),
                  is_hexadecimal ? std::chars_format::hex : std::chars_format::scientific,
                  static_cast<int>(count) - 1);
    return text[0] + std::string(std::string_view(text.data()).substr(2, count - 1));
}

double unit_of(const Cell& cell) {
    if (!cell.is_literal()) return 0;
    const double factor =
        cell.steps.empty() ? 1 : rough_value(cell.steps, 1) - rough_value(cell.steps, 0);
    return std::abs(factor) * rough_power_of_ten(cell.number.last_place);
}

double evidence_of(const Cell& cell) {
    const double all = evidence_in(std::abs(cell.rough));
    if (!cell.is_long()) return all;
    const Rational simplest =
        rationalize(cell.number.value(), power_of_ten(cell.number.last_place));
    return std::min(all, 2 * std::log10(to_double(Rational(simplest.denominator()))));
}

bool is_near(const Cell& cell, double value) {
    if (value == 0) return std::abs(cell.rough) < 1e-14;
    const bool is_rounded = cell.kind == Cell::Kind::decimal && cell.number.telling_digits() >= 3;
    const double reach = is_rounded ? std::max(lookup_reach * std::abs(value), unit_of(cell))
                                    : 1e-12 * std::abs(value);
    return std::abs(cell.rough - value) <= reach;
}

bool is_mistyped(const Cell& cell, double value) {
    // The values of the atlas are good to about this many digits.
    constexpr std::size_t compared_digits = 12;
    constexpr std::size_t fewest_digits = 8;
    const bool is_hexadecimal = cell.number.is_hexadecimal;
    if (!cell.is_long() || cell.number.digits.size() < fewest_digits || !std::isnormal(value))
        return false;
    if (has_lost_first_digit(cell, value)) return true;
    if (!cell.steps.empty()) {
        const double offset = rough_value(cell.steps, 0);
        value = (value - offset) / (rough_value(cell.steps, 1) - offset);
    }
    const auto digits_of = [&](double x) {
        return leading_digits(x, is_hexadecimal ? 14 : 15, is_hexadecimal)
            .substr(0, compared_digits + 1);
    };
    const std::string written = is_hexadecimal ? digits_of(cell.number.rough())
                                               : cell.number.digits.substr(0, compared_digits);
    // A run of one digit, as in 0.55555, is within two slips of many fractions.
    const bool is_periodic = written.substr(3, 4) == written.substr(4, 4);
    const double ratio = std::abs(cell.number.rough() / value);
    if (is_periodic && (ratio < 0.5 || ratio > 2)) return false;
    // Two changes at the front are what adding a simple fraction does.
    const bool may_have_two =
        cell.number.digits.size() > compared_digits && !is_periodic && std::abs(ratio - 1) < 0.01;
    const long most = may_have_two ? 2 : 1;
    // Rounding may carry into the digits before the last.
    return edits_between(written, digits_of(value), most) <= most ||
           (!is_hexadecimal && cell.number.digits.size() <= compared_digits &&
            edits_between(written, leading_digits(value, written.size()), most) <= most);
}

bool differ_by_a_slip(const Literal& a, const Literal& b) {
    constexpr long fewest_digits_after = 3;
    if (a.last_place != b.last_place) return false;
    // A first digit that became 0 is gone, so digits are counted from the end.
    const long length = std::max(std::ssize(a.digits), std::ssize(b.digits));
    const auto digit = [](const Literal& number, long k) {
        return k < std::ssize(number.digits) ? number.digits.rbegin()[k] : '0';
    };
    long k = 0;
    while (k < length && digit(a, k) == digit(b, k)) ++k;
    const long zeros = std::ssize(a.digits) - a.telling_digits();
    if (k == length || k < zeros + fewest_digits_after) return false;
    const bool is_swap = digit(a, k) == digit(b, k + 1) && digit(a, k + 1) == digit(b, k);
    for (k += is_swap ? 2 : 1; k < length; ++k) {
        if (digit(a, k) != digit(b, k)) return false;
    }
    return true;
}

bool is_moved(const Cell& cell, double value) {
    const double size = std::abs(cell.rough);
    const double reach = std::max(1e-9, 2 * unit_of(cell));
    const auto differ_by_whole = [](double a, double b, double within) {
        return std::abs(a - b) > 0.5 && std::abs(std::remainder(a - b, 1)) < within;
    };
    return value < 1 &&
           (differ_by_whole(size, value, reach) || differ_by_whole(10 * size, value, 10 * reach) ||
            differ_by_whole(100 * size, value, 100 * reach) ||
            differ_by_whole(size, 10 * value, reach));
}

bool shares_its_shift(const Cell& cell, double value, const Cells& others,
                      const std::vector<double>& values) {
    const double shift = std::abs(cell.rough) - value;
    return std::abs(shift) > 1e-7 &&
           std::any_of(others.begin(), others.end(), [&](const Cell* other) {
               return std::any_of(values.begin(), values.end(), [&](double x) {
                   return std::abs(std::abs(x) - value) > 1e-9 &&
                          std::abs(std::abs(other->rough) - std::abs(x) - shift) <
                              1e-7 * std::abs(shift);
               });
           });
}

bool may_be_shape_value(const Cell& cell, double node, bool is_node_there) {
    const double shift = std::abs(std::abs(cell.rough) - node);
    return shift > 0.09 && (is_node_there || std::abs(std::remainder(shift, 0.5)) < 1e-7);
}

bool has_slip_in_zeros(const Cell& cell, double value) {
    constexpr long fewest_digits = 10;
    if (!cell.steps.empty() || cell.number.telling_digits() < fewest_digits) return false;
    const double place = rough_power_of_ten(cell.number.leading_exponent());
    const double rest = std::abs(cell.rough) - (cell.number.digits[0] - '0') * place;
    return place < 1 && std::abs(rest - value) < std::min(1e-9 * place, 1e-6 * value);
}

bool is_one_slip_from(const Cell& cell, double value) {
    const double ratio = std::abs(cell.rough / value);
    if (cell.number.is_hexadecimal || !(ratio > 0.1 && ratio < 10)) return false;
    const std::string right =
        leading_digits(value, std::min<std::size_t>(cell.number.digits.size(), 15));
    return edits_between(std::string_view(cell.number.digits).substr(0, right.size()), right, 1) ==
               1 &&
           std::abs(std::abs(cell.rough) - value) > std::max(50 * unit_of(cell), 1e-13);
}

}  // namespace exquad::auditing
