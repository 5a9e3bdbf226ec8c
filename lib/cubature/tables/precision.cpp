#include "cubature/tables/precision.hpp"

#include <algorithm>
#include <cmath>

namespace exquad::elements {

namespace {

/// Entries of up to this many digits say nothing of a table's precision if there are longer ones.
constexpr double few_digits = 4;
/// An entry is short if it has less than this part of the typical digits.
constexpr double short_part = 0.6;
/// A table of fractions alone is compared with the true rule to this many digits.
constexpr double digits_of_fractions = 40;
/// A table of up to this many digits has passed through doubles, which hold only the second number.
constexpr double printed_double_digits = 17;
constexpr int double_digits = 16;

double digits_of(const WrittenNumber& entry) {
    if (entry.unit.is_zero() || entry.value.is_zero()) return 0;
    // The small excess makes 0.100 count as three digits.
    return std::floor(rough_log10(entry.value) - rough_log10(entry.unit) + 1e-9) + 1;
}

/// The last place of a number with this many digits.
Rational last_place(const Rational& x, double digits) {
    return pow(Rational(10), std::lround(std::floor(rough_log10(x)) + 1 - digits));
}

/// Three entries in four have at most this many digits. The others may be exceptions.
double typical_digits_of(const PointRows& rows) {
    std::vector<double> counts;
    for (const auto& row : rows) {
        for (const WrittenNumber& entry : row) counts.push_back(digits_of(entry));
    }
    std::sort(counts.begin(), counts.end());
    if (counts.back() <= 0) return digits_of_fractions;
    if (counts.back() <= few_digits) return counts.back();
    std::erase_if(counts, [](double count) { return count <= few_digits; });
    return counts[counts.size() * 3 / 4];
}

}  // namespace

double rough_log10(const Rational& x) {
    const auto log10_of = [](const Integer& n) {
        long exponent = 0;
        const double mantissa = mpz_get_d_2exp(&exponent, n.get_mpz_t());
        return std::log10(std::abs(mantissa)) + static_cast<double>(exponent) * std::log10(2.0);
    };
    return log10_of(x.numerator()) - log10_of(x.denominator());
}

TablePrecision::TablePrecision(const PointRows& rows, std::optional<int> most_digits)
    : units_(rows.size()),
      typical_digits_(typical_digits_of(rows)),
      digits_(static_cast<int>(typical_digits_)) {
    if (typical_digits_ <= printed_double_digits) {
        most_digits = std::min(most_digits.value_or(double_digits), double_digits);
    }
    const std::size_t last = rows[0].size() - 1;
    const auto add_columns = [&](std::size_t begin, std::size_t end) {
        // Coordinates are rounded against the size of the element, even if they are all small.
        Rational largest = begin == 0 ? Rational(1, 2) : 0;
        for (const auto& row : rows) {
            for (std::size_t c = begin; c < end; ++c)
                largest = std::max(largest, abs(row[c].value));
        }
        if (begin == 0) largest = std::min(largest, Rational(9, 10));
        std::vector<Rational> places;
        for (const auto& row : rows) {
            for (std::size_t c = begin; c < end; ++c) {
                const bool is_large = last_place(largest, 1) <= abs(row[c].value);
                if (is_large && !is_short(row[c])) places.push_back(row[c].unit);
            }
        }
        std::sort(places.begin(), places.end());
        Rational shared =
            places.empty() ? last_place(largest, typical_digits_) : places[places.size() / 2];
        digits_ = std::min(digits_, static_cast<int>(digits_of({largest, shared})));
        if (most_digits) shared = std::max(shared, last_place(largest, *most_digits));
        for (std::size_t i = 0; i < rows.size(); ++i) {
            for (std::size_t c = begin; c < end; ++c) {
                units_[i].push_back(is_short(rows[i][c]) ? shared
                                                         : std::max(shared, rows[i][c].unit));
            }
        }
        return largest;
    };
    largest_coordinate_ = add_columns(0, last);
    largest_weight_ = add_columns(last, last + 1);
    judged_digits_ = std::min(digits_, most_digits.value_or(digits_));
}

bool TablePrecision::is_short(const WrittenNumber& entry) const {
    return digits_of(entry) < short_part * typical_digits_;
}

double TablePrecision::digits_above(const Rational& error, std::size_t column) const {
    const Rational& largest =
        column + 1 == units_[0].size() ? largest_weight_ : largest_coordinate_;
    // An error of a unit or two in a place leaves that digit right, but for rounding.
    return std::floor(rough_log10(largest)) + 1 - rough_log10(error / 2);
}

}  // namespace exquad::elements
