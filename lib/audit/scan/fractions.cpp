#include "audit/scan/fractions.hpp"

#include <algorithm>
#include <cmath>

#include "audit/values/neighbourhoods.hpp"

namespace exquad::auditing {
namespace {

/// The fractions of small rules have denominators that divide this.
constexpr long common_denominator = 16L * 9 * 5 * 7 * 11;

/// The numerator of x over that denominator, if it has one and its decimals do not end.
std::optional<long> numerator_of(double x, double reach) {
    const long numerator = std::lround(x * common_denominator);
    const bool is_it = std::abs(x - static_cast<double>(numerator) / common_denominator) <= reach;
    return is_it && numerator % (9L * 7 * 11) != 0 ? std::optional(numerator) : std::nullopt;
}

/// The fraction that the literal is but for one digit. A change of an early digit, or by a power of
/// ten, may well be meant, so it counts only if the right literal is there too. Early changes
/// lead from one fraction to another, and count only in thirds and sixths.
std::optional<Rational> fraction_before_a_slip(const Cell& cell, const Cells& neighbours) {
    constexpr long fewest_digits = 12;
    constexpr long digits_of_a_double = 15;
    constexpr long fewest_digits_after = 3;
    constexpr long early_digits = 4;
    const Literal& number = cell.number;
    const long digits = std::min(number.telling_digits(), digits_of_a_double);
    if (digits < fewest_digits || number.is_hexadecimal) return std::nullopt;
    const double size = std::abs(number.rough());
    const auto place = [&](long k) { return rough_power_of_ten(number.leading_exponent() - k); };
    const double reach = place(digits - 1);
    if (numerator_of(size, reach)) return std::nullopt;
    for (long k = 2; k + fewest_digits_after < digits; ++k) {
        std::string meant = number.digits;
        const auto is_twin = [&](const Cell* other) { return other->number.digits == meant; };
        for (meant[k] = '0'; meant[k] <= '9'; ++meant[k]) {
            const int change = meant[k] - number.digits[k];
            const std::optional<long> numerator = numerator_of(size + change * place(k), reach);
            if (!numerator) continue;
            const bool is_early = k < early_digits;
            const bool is_step = std::abs(change) == 1;
            if (is_early && (is_step || *numerator % (common_denominator / 6) != 0)) continue;
            if ((!is_early && !is_step) ||
                std::any_of(neighbours.begin(), neighbours.end(), is_twin))
                return Rational(number.negative ? -*numerator : *numerator, common_denominator);
        }
    }
    return std::nullopt;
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
                    !(std::abs(cell->number.rough()) < 10 &&
                      std::abs(cell->number.rough()) > 1e-3) ||
                    std::abs(cell->line - end->line) > reach_in_lines)
                    continue;
                const std::optional<Rational> meant = fraction_before_a_slip(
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
