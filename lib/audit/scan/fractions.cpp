#include "audit/scan/fractions.hpp"

#include <algorithm>
#include <cmath>

#include "audit/values/neighbourhoods.hpp"

namespace exquad::auditing {
namespace {

/// The number whose digits end in a run of one digit, if the literal has that run with one other
/// digit in it. Fewer digits before that one would do for a fraction such as 0.33133333 as well, so
/// they count only if the right literal is there too.
std::optional<Rational> unbroken_fraction(const Cell& cell, const Cells& neighbours) {
    constexpr long fewest_digits = 12;
    constexpr std::size_t digits_of_a_double = 15;
    constexpr std::size_t shortest_run = 3;
    const Literal& number = cell.number;
    if (number.telling_digits() < fewest_digits || number.is_hexadecimal) return std::nullopt;
    // The last digit may be rounded, and so may those that a double does not hold.
    const std::string_view digits =
        std::string_view(number.digits)
            .substr(0, std::min<std::size_t>(number.telling_digits() - 1, digits_of_a_double));
    const char digit = digits.back();
    const std::size_t slip = digits.find_last_not_of(digit);
    if (digit == '0' || digit == '9' || slip == digits.npos || slip + shortest_run > digits.size())
        return std::nullopt;
    // A power of ten more or less is a step of a difference quotient, or a test of a tolerance.
    if (std::abs(digits[slip] - digit) == 1) return std::nullopt;

    Literal meant = number;
    meant.digits[slip] = digit;
    const std::size_t start = meant.digits.find_last_not_of(digit, slip) + 1;
    const auto is_twin = [&](const Cell* other) { return other->number.digits == meant.digits; };
    if (start > 3 || slip == start ||
        (slip < start + shortest_run &&
         std::none_of(neighbours.begin(), neighbours.end(), is_twin)))
        return std::nullopt;
    meant.digits.resize(slip + 1);
    meant.last_place = number.leading_exponent() - static_cast<long>(slip);
    const Rational tail = Rational(digit - '0', 9) * power_of_ten(meant.last_place);
    return meant.value() + (number.negative ? -tail : tail);
}

}  // namespace

std::vector<FoundTable> mistyped_fractions(const std::vector<FoundTable>& tables,
                                           const Source& source, std::vector<bool> is_taken,
                                           const AuditOptions& options) {
    constexpr std::size_t reach_of_a_twin = 4;
    constexpr long reach_in_lines = 60;
    std::vector<FoundTable> fractions;
    for (const FoundTable& table : tables) {
        if (table.columns.empty()) continue;
        const Cells own = table.cells();
        for (const Cell* end : {own.front(), own.back()}) {
            for (const Cell* cell :
                 numbers_around(source, end->index, end->index, Neighbourhoods::reach)) {
                if (is_taken[cell->index] || !cell->is_long() || cell->is_reference ||
                    !(std::abs(cell->rough) < 10) ||
                    std::abs(cell->line - end->line) > reach_in_lines)
                    continue;
                const std::optional<Rational> meant = unbroken_fraction(
                    *cell, numbers_around(source, cell->index, cell->index, reach_of_a_twin));
                if (!meant) continue;
                is_taken[cell->index] = true;
                // It is a table of its own, so that a mark on it leaves the other checked.
                fractions.push_back({table.name, table.degree});
                fractions.back().columns.push_back(check_column({cell}, {cell->value_with(*meant)},
                                                                "fraction beside it", options));
            }
        }
    }
    return fractions;
}

}  // namespace exquad::auditing
