// A slip in a first digit leaves no reading of the orbits near a rule. But what the other rows lack
// of the true power sums is then the share of one orbit, which has either the weight of the spoiled
// row or its point. Only where that is so are the row's cells changed, digit by digit.

#include "audit/points/orbit_slips.hpp"

#include <algorithm>
#include <cmath>

namespace exquad::auditing {
namespace {

/// Sums seldom agree this well by chance.
constexpr double agreeing_sums = 1e-9;

bool agree(double a, double b) { return std::abs(a - b) < agreeing_sums; }

bool has_weight_or_point(const PowerSums& share, const OrbitRow& row) {
    const double size = share[0] / row.weight->rough;
    const auto has_point = [&](const OrbitReading& reading) {
        return agree(share[1], share[0] * reading.sums[1]) &&
               agree(share[2], share[0] * reading.sums[2]);
    };
    constexpr double largest_orbit = 48;
    if (size > 0.5 && size < largest_orbit + 0.5 &&
        agree(share[0], std::round(size) * row.weight->rough))
        return true;
    return std::any_of(row.readings.begin(), row.readings.end(), has_point);
}

/// The literals that one slip near the front would turn into this one.
std::vector<Literal> literals_before_a_slip(const Literal& written) {
    constexpr std::size_t early_digits = 5;
    // A first digit that became 0 has joined the zeros in front.
    const std::string zeros = "000";
    std::vector<Literal> literals(3, written);
    literals[0].negative = !written.negative;
    ++literals[1].last_place;
    --literals[2].last_place;
    for (std::size_t i = 0; i < zeros.size() + std::min(early_digits, written.digits.size()); ++i) {
        for (char digit = '0'; digit <= '9'; ++digit) {
            std::string& digits = literals.emplace_back(written).digits;
            digits.insert(0, zeros)[i] = digit;
            digits.erase(0, digits.find_first_not_of('0'));
        }
    }
    return literals;
}

std::optional<MendedCell> mend_row(Cells row, const PowerSums& share, const OrbitStyle& style) {
    for (std::size_t column = 0; column < row.size(); ++column) {
        const Cell* const written = row[column];
        if (!written->is_long() || written->is_reference || written->number.is_hexadecimal)
            continue;
        Cell trial = *written;
        row[column] = &trial;
        for (Literal& literal : literals_before_a_slip(written->number)) {
            // The sign of an orbit's only parameter may say what kind of orbit it is.
            if (row.size() == 2 && column == 0 && literal.negative != written->number.negative)
                continue;
            trial.number = std::move(literal);
            trial.rough = rough_value(trial.steps, trial.number.rough());
            const OrbitRow orbit(row, style);
            for (std::size_t k = 0; k < orbit.readings.size(); ++k) {
                const PowerSums own = orbit.share(k, style);
                if (std::equal(own.begin(), own.end(), share.begin(), agree))
                    return MendedCell{0, column, trial};
            }
        }
        row[column] = written;
    }
    return std::nullopt;
}

}  // namespace

std::optional<MendedCell> mend_early_slip(const CellRows& cells, const std::vector<OrbitRow>& rows,
                                          const std::vector<std::size_t>& alike,
                                          const OrbitStyle& style) {
    constexpr std::size_t most_tried = 64;
    const auto is_unread = [](const OrbitRow& row) { return row.readings.empty(); };
    const bool has_unread_row = std::any_of(rows.begin(), rows.end(), is_unread);
    ReadingCombinations combinations(rows, separate_classes(rows), style, most_tried);
    // Large rules are few, and have more kinds of orbit.
    if (combinations.sums().empty())
        combinations = {rows, alike, style, std::max(most_tried, 4 * rows.size() * rows.size())};
    const PowerSums means = style.means();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (has_unread_row && !is_unread(rows[i])) continue;
        for (std::size_t c = 0; c < combinations.sums().size(); ++c) {
            const PowerSums without =
                plus(rows[i].share(combinations.reading(c, i), style), -1, combinations.sums()[c]);
            for (const double total : style.totals()) {
                const PowerSums lacking = plus(without, total, means);
                if (!has_weight_or_point(lacking, rows[i])) continue;
                std::optional<MendedCell> mended = mend_row(cells[i], lacking, style);
                if (!mended) continue;
                mended->row = i;
                return mended;
            }
        }
    }
    return std::nullopt;
}

}  // namespace exquad::auditing
