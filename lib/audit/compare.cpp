#include "audit/compare.hpp"

#include "audit/restyle.hpp"
#include "exquad/numeric/rounding.hpp"
#include "io/write/columns.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/execution.hpp"

namespace exquad::io {
namespace {

/// The distance between a rounded entry and the true value.
class Deviation {
  public:
    Deviation(const Entry& entry, const Expr& truth, long bits)
        : entry_(entry),
          truth_(truth),
          bits_(bits),
          size_(abs(enclose(truth, bits) - enclose(entry.value, bits))) {}

    /// The ball settles all but ties, and values that cancellation has blurred.
    bool exceeds(const Rational& bound) const {
        const std::optional<int> side = (size_ - Ball(bound, bits_)).sign();
        if (side) return *side > 0;
        return truth_ > entry_.value + bound || truth_ < entry_.value - bound;
    }

  private:
    const Entry& entry_;
    const Expr& truth_;
    long bits_;
    Ball size_;
};

/// x as a whole number of units in the place, ties to even.
Integer in_units(const Expr& x, long place) {
    if (sign(x) == 0) return 0;
    const Rational unit = power_of_ten(place);
    const long exponent = to_decimal(abs(x), 1, Rounding::down).exponent;
    if (exponent < place) return 2 * abs(x) > Expr(unit) ? sign(x) : 0;
    return (to_decimal(x, static_cast<int>(exponent - place + 1)).to_rational() / unit).numerator();
}

/// The first digit of `right` that `found` lacks, both in the same units.
long departure(const Integer& found, const Integer& right) {
    if (sgn(found) * sgn(right) <= 0) return 0;
    const std::string a = Integer(abs(found)).get_str();
    const std::string b = Integer(abs(right)).get_str();
    const long first = a.size() != b.size()
                           ? 1
                           : std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin() + 1;
    // 0.7999 is close to 0.8000, though no digit agrees.
    const long by_size = std::ssize(b) - std::ssize(Integer(abs(found - right)).get_str()) + 1;
    return by_size > first + 1 ? by_size : first;
}

std::optional<Discrepancy> check_exact(const Entry& entry, const Expr& truth) {
    if (entry.value == truth) return std::nullopt;
    Discrepancy discrepancy;
    discrepancy.right = restyled(truth, *entry.cell);
    return discrepancy;
}

std::optional<Discrepancy> check_rounded(const Table& table, const Entries& column,
                                         const Entry& entry, const Expr& truth) {
    const Deviation deviation(entry, truth, table.bits);
    if (!deviation.exceeds(power_of_ten(*entry.place) / 2)) return std::nullopt;
    if (table.binary && prints_nearest(entry, truth, *table.binary)) return std::nullopt;

    // A zero has no last digit of its own, and cos(pi/2) is often printed as 6.1e-17.
    const bool is_zero = sign(truth) == 0;
    const Rational& unit = is_zero ? column.coarsest_unit : entry.unit;
    Discrepancy discrepancy;
    discrepancy.is_minor = !deviation.exceeds(table.tolerance * unit);

    const Literal& found = entry.cell->number;
    const long exponent = is_zero ? 0 : to_decimal(abs(truth), 1, Rounding::down).exponent;
    const bool same_size = !found.digits.empty() && leading_exponent(found) == exponent;
    // With a wrong exponent, the digits are as many as they were.
    const long shifted = *entry.place + exponent - leading_exponent(found);
    const bool floats = !entry.cell->exponent.empty() && !found.digits.empty();
    const long place = same_size || floats ? shifted : column.places.at(exponent);
    // Mended, a table of doubles is still a table of doubles.
    const bool as_binary = table.binary && exponent - place + 1 >= table.binary->round_trip_digits;
    const std::optional<Rational> nearest =
        as_binary ? round_to_binary(truth, table.binary->format) : std::nullopt;
    const Integer right = in_units(nearest ? Expr(*nearest) : truth, place);
    discrepancy.digit = departure(in_units(entry.value, place), right);
    discrepancy.right = restyled(right, place, *entry.cell);
    return discrepancy;
}

void check_column(const Table& table, const Entries& column, const std::string& name,
                  const std::vector<Expr>& truths, Comparison& comparison) {
    std::vector<std::optional<Discrepancy>> results =
        parallel_map(column.entries.size(), [&](std::size_t row) {
            const Expr& truth = truths[comparison.alignment.points[row]];
            return column[row].place ? check_rounded(table, column, column[row], truth)
                                     : check_exact(column[row], truth);
        });
    for (std::size_t row = 0; row < results.size(); ++row) {
        if (!results[row]) continue;
        const Cell* cell = column[row].cell;
        Discrepancy& discrepancy = *results[row];
        discrepancy.line = cell->line;
        discrepancy.column = name;
        discrepancy.found = cell->text;
        comparison.wrong += discrepancy.is_minor ? 0 : 1;
        comparison.findings.push_back({cell, std::move(discrepancy)});
    }
}

}  // namespace

Comparison compare(const Table& table, const Rule& q, Part part) {
    Comparison comparison{q, q.points(), part, {}, {}};
    comparison.alignment = align(table, rough_points(comparison.points), part);
    check_column(table, table.nodes, "node", q.nodes(), comparison);
    check_column(table, table.weights, "weight", q.weights(), comparison);
    if (!table.embedded_weights.entries.empty() && q.embedded()) {
        check_column(table, table.embedded_weights, "embedded weight",
                     embedded_weights(q, comparison.points), comparison);
    }
    return comparison;
}

std::optional<Comparison> compare_any_part(const Table& table, const Rule& q, bool half_only) {
    const std::vector<Point> points = q.points();
    if (points.size() == table.rows() && (!half_only || points.size() == 1)) {
        return compare(table, q, Part::whole);
    }
    if (!q.is_symmetric() || points.size() - upper_half(q, points) != table.rows()) return {};
    const std::vector<RoughPoint> rough = rough_points(points);
    const bool lower = align(table, rough, Part::lower_half).misses() <
                       align(table, rough, Part::upper_half).misses();
    return compare(table, q, lower ? Part::lower_half : Part::upper_half);
}

}  // namespace exquad::io
