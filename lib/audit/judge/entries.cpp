// What is "the last place" of a table? An entry cannot say: 0.8 may be 0.8000000000000000 with its
// zeros trimmed, and a mistyped entry may have a digit too few. So each column's long entries vote
// for a number of decimals or of significant digits, and an entry is judged at that place, or at
// its own if that is finer. A table of printed doubles has no more digits than a double has,
// however many it shows.

#include "audit/judge/entries.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "algebra/integer.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"

#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::auditing {
namespace {

/// An entry with fewer digits may well be exact, as 0.0625 is, and has no vote.
constexpr long long_entry = 6;
constexpr long short_table = 3;

/// The finest place and the most digits that any entry has.
Places extremes(const Cells& cells, Places places = {}) {
    for (const Cell* cell : cells) {
        if (cell->kind != Cell::Kind::decimal) continue;
        places.last_place = std::min(places.last_place, cell->number.last_place);
        places.digits = std::max(places.digits, std::ssize(cell->number.digits));
    }
    return places;
}

/// The commonest value, the largest if several are, after its count.
std::pair<long, long> commonest(const std::map<long, long>& counts) {
    std::pair<long, long> best;
    for (const auto& [value, count] : counts) best = std::max(best, {count, value});
    return best;
}

Places places_of(const Cells& cells, const Places& of_table) {
    std::map<long, long> decimals;
    std::map<long, long> digits;
    long voters = 0;
    for (const Cell* cell : cells) {
        if (cell->kind != Cell::Kind::decimal || std::ssize(cell->number.digits) < long_entry)
            continue;
        ++voters;
        ++decimals[-cell->number.last_place];
        ++digits[std::ssize(cell->number.digits)];
    }
    if (3 * voters < std::ssize(cells) || voters == 0) return of_table;
    const auto [votes_for_decimals, common_decimals] = commonest(decimals);
    const auto [votes_for_digits, common_digits] = commonest(digits);
    Places places = extremes(cells);
    if (votes_for_decimals >= votes_for_digits) places.last_place = -common_decimals;
    if (votes_for_digits >= votes_for_decimals) places.digits = common_digits;
    return places;
}

Expr value_of(const Cell& cell, const ReadFormula& read_formula) {
    if (cell.steps.empty()) return cell.value();
    const std::string where = "line " + std::to_string(cell.line) + ": " + in_quotes(cell.text);
    try {
        Expr value = cell.value(read_formula);
        if (value.is_constant()) return value;
    } catch (const Interrupted&) {
        throw;
    } catch (const Error& error) {
        throw InputError(where + ": " + error.what());
    }
    throw InputError(where + " is not a number");
}

Entries read_entries(const Cells& cells, const Places& of_table, bool is_exact,
                     const ReadFormula& read_formula) {
    Entries result{{}, places_of(cells, of_table), 0, std::nullopt};
    for (const Cell* cell : cells) {
        checkpoint();
        Entry& entry = result.entries.emplace_back();
        entry.cell = cell;
        entry.value = value_of(*cell, read_formula);
        entry.rough = to_double(entry.value);
        if (is_exact || !cell->is_literal()) continue;
        const Literal& number = cell->number;
        const long place = number.digits.empty() ? result.places.last_place
                                                 : result.places.at(number.leading_exponent());
        entry.place = number.digits.empty() ? place : std::min(place, number.last_place);
        // The 1 beside 0.5 is not rounded to a whole number.
        if (cell->kind == Cell::Kind::integer && of_table.digits <= short_table)
            entry.place = of_table.last_place;
        entry.literal_unit = power_of_ten(*entry.place);
    }
    return result;
}

/// The narrowest type that holds every hexadecimal literal, if there are some.
std::optional<FloatTraits> hexadecimal_type(std::initializer_list<const Entries*> columns) {
    long bits = 0;
    for (const Entries* column : columns) {
        for (const Entry& entry : column->entries) {
            if (!entry.cell->number.is_hexadecimal) continue;
            bits = std::max(bits, bit_length(entry.cell->number.value().numerator()));
        }
    }
    for (const FloatTraits& type : float_types) {
        if (bits > 0 && bits <= type.format.precision) return type;
    }
    return std::nullopt;
}

/// The type that most long entries are printed values of, if chance would not explain that.
std::optional<FloatTraits> binary_type(std::initializer_list<const Entries*> columns, long digits) {
    if (const std::optional<FloatTraits> type = hexadecimal_type(columns)) return type;
    for (const FloatTraits& type : float_types) {
        // Floats that pose as doubles are a fault to find. Doubles are often printed at any length.
        const bool too_long = type.type == FloatType::binary32 && digits > type.round_trip_digits;
        if (digits < type.round_trip_digits - 1 || too_long) continue;
        long count = 0;
        long printed = 0;
        for (const Entries* column : columns) {
            for (const Entry& entry : column->entries) {
                // 0.5000 is a value of every type, and says nothing.
                const long telling = entry.cell->number.telling_digits();
                if (!entry.place || telling < type.round_trip_digits - 1) continue;
                ++count;
                printed += prints_nearest(entry, entry.cell->number.value(), type) ? 1 : 0;
            }
        }
        if (count > 0 && 3 * printed >= 2 * count) return type;
    }
    return std::nullopt;
}

void settle_units(Entries& column, const std::optional<FloatTraits>& binary) {
    column.binary = binary;
    for (Entry& entry : column.entries) {
        const Cell& cell = *entry.cell;
        if (binary && entry.place && !cell.number.digits.empty()) {
            entry.literal_unit =
                std::max(entry.literal_unit, binary_unit(cell.number.value(), binary->format));
        }
        entry.unit = entry.literal_unit;
        if (entry.place && !cell.steps.empty()) {
            entry.unit *= to_decimal(abs(cell.value_with(1) - cell.value_with(0)), 3, Rounding::up)
                              .to_rational();
        }
        entry.rough_unit = to_double(entry.unit);
        column.coarsest_unit = std::max(column.coarsest_unit, entry.unit);
    }
}

int derivative_of(const Cell& cell) {
    const bool whole = cell.is_literal() && cell.steps.empty() &&
                       cell.number.value().is_integer() && cell.rough >= 0;
    if (!whole) {
        throw InputError("line " + std::to_string(cell.line) + ": " + in_quotes(cell.text) +
                         " is not the order of a derivative");
    }
    const double order = std::round(cell.rough);
    limits::derivative_order.check(order);
    return static_cast<int>(order);
}

bool mostly_descends(const Entries& nodes) {
    long balance = 0;
    for (std::size_t i = 1; i < nodes.entries.size(); ++i) {
        balance += nodes[i].rough < nodes[i - 1].rough   ? 1
                   : nodes[i].rough > nodes[i - 1].rough ? -1
                                                         : 0;
    }
    return balance > 0;
}

}  // namespace

Entries entries_of(const Cells& cells, const ReadFormula& read_formula) {
    const Places finest = extremes(cells);
    Entries entries = read_entries(cells, finest, finest.last_place == 0, read_formula);
    settle_units(entries, binary_type({&entries}, finest.digits));
    return entries;
}

Table::Table(const Choice& choice, const AuditOptions& options) {
    limits::listed_points.check(static_cast<double>(choice.nodes.size()));
    const Places finest = extremes(choice.weights, extremes(choice.nodes));
    bool has_decimals = false;
    bool has_exact_values = false;
    for (const Cells* cells : {&choice.nodes, &choice.weights}) {
        for (const Cell* cell : *cells) {
            // Nobody rounds a rule to whole numbers, so `1.` is exact.
            has_decimals =
                has_decimals || (cell->kind == Cell::Kind::decimal && cell->number.last_place != 0);
            has_exact_values = has_exact_values || !cell->is_literal();
        }
    }
    // Beside a fraction such as 1/3, a short decimal such as 0.5 is exact, and not a rounding.
    is_exact = !has_decimals || (has_exact_values && finest.digits <= short_table);
    is_short = !is_exact && finest.digits <= short_table;
    tolerance = options.tolerance.value_or(is_short ? 0 : default_tolerance);
    digits = finest.digits;
    bits = bits_for(digits);

    nodes = read_entries(choice.nodes, finest, is_exact, options.read_formula);
    weights = read_entries(choice.weights, finest, is_exact, options.read_formula);
    derivatives.resize(rows());
    std::transform(choice.derivatives.begin(), choice.derivatives.end(), derivatives.begin(),
                   [](const Cell* cell) { return derivative_of(*cell); });

    const std::optional<FloatTraits> binary = binary_type({&nodes, &weights}, digits);
    is_reversed = mostly_descends(nodes);
    for (Entries* column : {&nodes, &weights}) {
        settle_units(*column, binary);
        if (is_reversed) std::reverse(column->entries.begin(), column->entries.end());
    }
    if (is_reversed) std::reverse(derivatives.begin(), derivatives.end());
    by_node.resize(rows());
    std::iota(by_node.begin(), by_node.end(), 0);
    std::stable_sort(by_node.begin(), by_node.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(nodes[a].rough, derivatives[a]) <
               std::pair(nodes[b].rough, derivatives[b]);
    });
}

Entries Table::further_column(const Cells& cells, const ReadFormula& read_formula) const {
    Entries entries = read_entries(cells, extremes(cells, weights.places), is_exact, read_formula);
    settle_units(entries, weights.binary);
    return entries;
}

bool Table::uses_derivatives() const {
    return std::any_of(derivatives.begin(), derivatives.end(), [](int order) { return order > 0; });
}

std::string Table::precision() const {
    if (is_exact) return "exact";
    const Places& places = weights.places;
    const auto has_fewer_digits = [&](const Entry& entry) {
        const Literal& number = entry.cell->number;
        return !number.digits.empty() &&
               number.leading_exponent() - places.digits + 1 < places.last_place;
    };
    const bool fixed =
        std::any_of(weights.entries.begin(), weights.entries.end(), has_fewer_digits);

    const std::optional<FloatTraits>& binary = weights.binary;
    if (binary && digits >= binary->round_trip_digits) {
        return "printed from the type " + std::string(binary->name);
    }
    return "to " + (fixed ? counted(-places.last_place, "decimal place", "decimal places")
                          : counted(places.digits, "digit", "digits"));
}

Rational binary_unit(const Rational& x, const BinaryFormat& format) {
    long exponent = bit_length(x.numerator()) - bit_length(x.denominator());
    if (abs(x) >= power_of_two(exponent)) ++exponent;
    return power_of_two(std::max(exponent, format.min_exponent) - format.precision);
}

Rational power_of_ten(long exponent) { return pow(Rational(10), exponent); }

bool prints_nearest(const Entry& entry, const Expr& x, const FloatTraits& type) {
    const std::optional<Rational> nearest = round_to_binary(x, type.format);
    const Rational printed = entry.cell->number.value();
    return nearest && round_to_binary(printed, type.format) == nearest &&
           2 * abs(printed - *nearest) <=
               power_of_ten(std::max(entry.cell->number.last_place, *entry.place));
}

}  // namespace exquad::auditing
