// That an entry is not the correctly rounded value is always proved. How much it matters is a
// judgement, made here in floating point.

#include "audit/scan/severity.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>

#include "audit/values/likeness.hpp"

namespace exquad::auditing {
namespace {

constexpr long digits_of_a_double = 15;

/// The errors of a column in units of the last place, by the size of the entry. Equal entries were
/// copied from one another, and count once.
using ErrorsBySize = std::map<double, double>;

/// Whether it was rounded or computed, as a zero that is written 0.000000000000286 was.
bool is_inexact(const Cell& cell) {
    constexpr long late_place = -10;
    return cell.is_long() || (cell.rough != 0 && cell.number.last_place < late_place);
}

/// The error that is usual around an entry: the second largest among its neighbours.
double usual_error(const ErrorsBySize& errors, double size) {
    constexpr int neighbours_each_side = 4;
    std::vector<double> around;
    const auto own = errors.find(size);
    auto at = own;
    for (int i = 0; i < neighbours_each_side && at != errors.begin(); ++i)
        around.push_back((--at)->second);
    at = own;
    for (int i = 0; i < neighbours_each_side && ++at != errors.end(); ++i)
        around.push_back(at->second);
    std::sort(around.rbegin(), around.rend());
    return around.empty() ? 0 : around[around.size() > 2 ? 1 : 0];
}

bool has_many_errors(const ErrorsBySize& errors) {
    return 3 * std::count_if(errors.begin(), errors.end(),
                             [](const auto& entry) { return entry.second > 0; }) >
           std::ssize(errors) + 1;
}

double last_bit_of(FloatType type) { return std::ldexp(1.0, 1 - traits(type).format.precision); }

/// The moment equations on an element are ill conditioned. A table that was solved for in doubles
/// may meet them well and still be off throughout, by about this many units.
double noise_on_element(const ErrorsBySize& errors) {
    std::vector<double> units;
    units.reserve(errors.size());
    for (const auto& [size, error] : errors) units.push_back(error);
    std::sort(units.begin(), units.end());
    constexpr std::size_t fewest_values = 4;
    return units.size() < fewest_values ? 0 : units[units.size() / 2];
}

/// The relative error that a table on an element may have because many of its entries are short.
/// Its long ones were then computed from those, or are moved along with them.
double error_of_short_entries(const FoundTable& table) {
    constexpr long fewest_digits = 6;
    std::vector<long> digits;
    std::size_t faults = 0;
    for (const CheckedColumn& column : table.columns) {
        faults += column.faults.size();
        for (const Cell* cell : column.cells) {
            if (cell->is_long() && cell->number.telling_digits() >= fewest_digits)
                digits.push_back(cell->number.telling_digits());
        }
    }
    if (digits.empty() || 4 * faults < digits.size()) return 0;
    std::sort(digits.begin(), digits.end());
    return rough_power_of_ten(1 - digits[digits.size() / 4]);
}

/// What the errors of a column have in common.
struct ColumnErrors {
    ColumnErrors(const CheckedColumn& column, const FoundTable& table) {
        for (const Cell* cell : column.cells) {
            if (is_inexact(*cell)) by_size[std::abs(cell->rough)] = 0;
        }
        for (const FaultyCell& fault : column.faults) {
            if (is_inexact(*fault.cell)) by_size[std::abs(fault.cell->rough)] = fault.units;
        }
        is_computed = has_many_errors(by_size);
        is_in_family = table.is_in_family;
        if (!table.is_solved) return;
        noise = noise_on_element(by_size);
        inherited = error_of_short_entries(table);
    }

    ErrorsBySize by_size;
    /// Whether it was computed in floating point.
    bool is_computed = false;
    bool is_in_family = false;
    /// Both are 0 on an interval.
    double noise = 0;
    double inherited = 0;
};

/// The relative error of a literal that is a shorter one with zeros added; 0 if it is none. In a
/// column that is off throughout, it may also be the double nearest to such a literal.
double error_of_padded(const Literal& number, bool is_off_throughout) {
    constexpr long fewest_zeros = 4;
    constexpr long fewest_digits = 6;
    long length = std::ssize(number.digits);
    long digits = number.telling_digits();
    if (is_off_throughout && digits > digits_of_a_double && digits <= digits_of_a_double + 2) {
        length = digits_of_a_double;
        digits =
            static_cast<long>(leading_digits(number.rough(), length).find_last_not_of('0') + 1);
    }
    if (digits < fewest_digits || length < digits + fewest_zeros) return 0;
    return rough_power_of_ten(2 - digits);
}

/// Noise changes all the digits from some place on. A slip changes one, and those after it are as
/// right as usual, or are those of the other copies of the entry.
bool is_slip_in_noise(const FaultyCell& fault, double usual, const Cells& column) {
    const Literal& found = fault.cell->number;
    const auto is_twin = [&](const Cell* other) { return differ_by_a_slip(found, other->number); };
    if (std::count_if(column.begin(), column.end(), is_twin) > 1) return true;
    const double place = rough_power_of_ten(std::lround(std::floor(std::log10(fault.units + 1))));
    const double noise = std::max(usual, 0.5);
    return 200 * noise <= place && std::abs(std::remainder(fault.units, place)) <= noise;
}

FaultKind kind_of(const FaultyCell& fault, const ColumnErrors& errors,
                  const CheckedColumn& column) {
    // Errors of computation vary by about this factor from one entry to the next.
    constexpr double spread = 30;
    // A careless computation loses up to four digits. A table that has lost more is wrong.
    constexpr double most_lost = 1e4;
    constexpr double negligible_error = 1e-9;
    // In double, small weights and nodes near zero lose digits that their neighbours keep.
    constexpr double error_of_small_entries = 1e-12;
    constexpr double smallest_outer_entry = 1e-5;
    const Cell& cell = *fault.cell;
    if (fault.discrepancy.is_minor) return FaultKind::misrounded;
    // A double loses its digits where it underflows. The error of a zero is absolute.
    if (std::abs(cell.rough) < DBL_MIN && cell.type == FloatType::binary64 && cell.is_literal() &&
        (cell.rough != 0 || fault.relative_error < DBL_MIN))
        return FaultKind::past_its_type;
    if (!is_inexact(cell)) return FaultKind::wrong;
    const double last_bit = cell.type ? last_bit_of(*cell.type) : 0;
    const double usual = usual_error(errors.by_size, std::abs(cell.rough));
    const bool is_usual = usual > 1 && fault.units <= spread * usual;
    if (fault.relative_error <= last_bit * (is_usual ? default_tolerance : 1))
        return FaultKind::past_its_type;

    if (fault.relative_error > last_bit_of(FloatType::binary64) &&
        is_slip_in_noise(fault, usual, column.cells))
        return FaultKind::wrong;
    if (errors.noise > 1 && fault.units <= spread * std::max(errors.noise, usual) &&
        fault.relative_error <= negligible_error)
        return FaultKind::inaccurate;
    if (fault.relative_error <= errors.inherited ||
        ((errors.is_computed || cell.number.telling_digits() >= digits_of_a_double) &&
         fault.relative_error <= error_of_padded(cell.number, errors.is_computed)))
        return FaultKind::inaccurate;

    // An entry that is shorter than its neighbours is held to its own last place.
    const double own_units =
        cell.number.telling_digits() >= digits_of_a_double ? default_tolerance : 1;
    const double own_place =
        own_units * rough_power_of_ten(cell.number.last_place) / std::abs(cell.number.rough());
    const bool is_as_usual =
        is_usual && fault.relative_error <= negligible_error &&
        (fault.units <= most_lost || fault.relative_error <= most_lost * last_bit);
    const bool is_computed_entry =
        errors.is_computed && (fault.units <= most_lost * std::max(usual, 1.0) ||
                               cell.number.telling_digits() <= digits_of_a_double + 2);
    // In a family of rules, the noise of all the entries may be put down to a few.
    const bool is_small_entry =
        fault.relative_error <= error_of_small_entries &&
        (is_computed_entry || (errors.is_in_family && cell.type == FloatType::binary64));
    // A node near 0 that was moved to [0, 1] in doubles has the absolute error of one near 1. The
    // outer weights of a computed rule have that of the inner ones.
    const bool is_outer_entry = errors.is_computed && std::abs(cell.rough) > smallest_outer_entry &&
                                fault.units <= 6 * spread * usual;
    if (cell.type == FloatType::binary64 && (column.are_nodes || is_outer_entry) &&
        fault.relative_error * std::abs(cell.rough) <=
            last_bit * (is_outer_entry ? default_tolerance : 1))
        return FaultKind::inaccurate;
    // Past what any built-in type holds, a computed column may lose any number of digits.
    if ((errors.is_computed || fault.units <= most_lost) &&
        fault.relative_error <= last_bit_of(FloatType::binary128))
        return FaultKind::inaccurate;
    return is_as_usual || is_small_entry || fault.relative_error <= own_place
               ? FaultKind::inaccurate
               : FaultKind::wrong;
}

}  // namespace

std::vector<FaultKind> kinds_of_faults(const CheckedColumn& column, const FoundTable& table) {
    if (column.faults.empty()) return {};
    const ColumnErrors errors(column, table);
    std::vector<FaultKind> kinds;
    kinds.reserve(column.faults.size());
    for (const FaultyCell& fault : column.faults) kinds.push_back(kind_of(fault, errors, column));
    return kinds;
}

}  // namespace exquad::auditing
