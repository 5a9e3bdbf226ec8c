#include "audit/judge/compare.hpp"

#include <cmath>
#include <set>

#include "audit/judge/restyle.hpp"
#include "exquad/numeric/rounding.hpp"
#include "io/write/columns.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

/// The distance between a rounded entry and the true value.
class Deviation {
  public:
    Deviation(const Rational& written, const Expr& truth, long bits)
        : written_(written),
          truth_(truth),
          bits_(bits),
          size_(abs(enclose(truth, bits) - Ball(written, bits))) {}

    /// The ball settles all but ties, and values that cancellation has blurred.
    bool exceeds(const Rational& bound) const {
        const Ball excess = size_ - Ball(bound, bits_);
        if (excess.sign()) return excess.is_positive();
        return truth_ > written_ + bound || truth_ < written_ - bound;
    }

    double in_units_of(const Rational& unit) const {
        return (size_ / Ball(unit, bits_)).approximate();
    }

  private:
    Rational written_;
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

std::optional<FaultyCell> check_exact(const Entry& entry, const Expr& truth) {
    if (entry.value == truth) return std::nullopt;
    FaultyCell fault{entry.cell, {}, HUGE_VAL};
    fault.discrepancy.right = restyled(truth, *entry.cell);
    return fault;
}

std::optional<FaultyCell> check_rounded(const Entries& column, const Entry& entry,
                                        const Expr& true_value, const Rational& tolerance) {
    const Cell& cell = *entry.cell;
    const Literal& found = cell.number;
    const Expr truth = cell.steps.empty() ? true_value
                                          : (true_value - cell.value_with(0)) /
                                                (cell.value_with(1) - cell.value_with(0));
    const Rational written = found.value();
    const std::optional<FloatTraits>& binary = column.binary;
    const Deviation deviation(written, truth,
                              bits_for(std::max(column.places.digits, std::ssize(found.digits))));
    if (!deviation.exceeds(power_of_ten(*entry.place) / 2)) return std::nullopt;
    if (binary && prints_nearest(entry, truth, *binary)) return std::nullopt;

    // A zero has no last digit of its own, and cos(pi/2) is often printed as 6.1e-17.
    const bool is_zero = sign(truth) == 0;
    const Rational& unit = is_zero ? column.coarsest_unit : entry.literal_unit;
    FaultyCell fault{&cell, {}, deviation.in_units_of(unit)};
    Discrepancy& discrepancy = fault.discrepancy;
    discrepancy.is_minor = !deviation.exceeds(tolerance * unit);
    fault.relative_error = deviation.in_units_of(is_zero || written.is_zero() ? 1 : abs(written));

    const long exponent = is_zero ? 0 : to_decimal(abs(truth), 1, Rounding::down).exponent;
    const bool same_size = !found.digits.empty() && found.leading_exponent() == exponent;
    // With a wrong exponent, the digits are as many as they were.
    const long shifted = *entry.place + exponent - found.leading_exponent();
    const bool floats = !found.exponent.empty() && !found.digits.empty();
    const long place = same_size || floats ? shifted : column.places.at(exponent);
    // Mended, a table of doubles is still a table of doubles.
    const bool as_binary =
        binary && (found.is_hexadecimal || exponent - place + 1 >= binary->round_trip_digits);
    const std::optional<Rational> nearest =
        as_binary ? round_to_binary(truth, binary->format) : std::nullopt;
    const Integer right = in_units(nearest ? Expr(*nearest) : truth, place);
    discrepancy.digit = departure(in_units(written, place), right);
    discrepancy.right =
        cell.is_reference
            ? typed_like(to_decimal(true_value, static_cast<int>(column.places.digits)).to_string(),
                         cell)
        : found.is_hexadecimal && nearest ? in_hexadecimal(*nearest, cell)
                                          : restyled(right, place, cell);
    return fault;
}

}  // namespace

std::vector<FaultyCell> faults_in(const Entries& column, const std::vector<Expr>& truths,
                                  const std::string& name, const Rational& tolerance) {
    std::vector<std::optional<FaultyCell>> results =
        parallel_map(truths.size(), [&](std::size_t i) {
            return column[i].place ? check_rounded(column, column[i], truths[i], tolerance)
                                   : check_exact(column[i], truths[i]);
        });
    std::set<const char*> faulty_literals;
    std::set<const char*> wrong_literals;
    for (const std::optional<FaultyCell>& fault : results) {
        if (!fault || fault->cell->is_reference) continue;
        faulty_literals.insert(fault->cell->number.text.data());
        if (!fault->discrepancy.is_minor) wrong_literals.insert(fault->cell->number.text.data());
    }
    std::vector<FaultyCell> faults;
    for (std::optional<FaultyCell>& fault : results) {
        if (!fault) continue;
        const Cell& cell = *fault->cell;
        // A misrounded literal does not explain a formula that is far off.
        constexpr double most_magnified = 1e3;
        if (cell.draws_on(fault->units < most_magnified ? faulty_literals : wrong_literals))
            continue;
        fault->discrepancy.line = cell.line;
        fault->discrepancy.column = name;
        fault->discrepancy.found = cell.text;
        faults.push_back(std::move(*fault));
    }
    return faults;
}

Comparison compare(const Table& table, const Rule& q, Listed listed, const Expr& factor) {
    Comparison comparison{q, q.points(), listed, factor, {}, {}};
    comparison.alignment = align(table, rough_points(comparison.points), listed, to_double(factor));
    std::vector<Expr> nodes;
    std::vector<Expr> weights;
    const bool is_scaled = factor != 1;
    for (const std::size_t index : comparison.alignment.points) {
        const Point& point = comparison.points[index];
        nodes.push_back(point.node);
        weights.push_back(is_scaled ? factor * point.weight : point.weight);
    }
    comparison.faulty = faults_in(table.nodes, nodes, "node", table.tolerance);
    for (FaultyCell& fault : faults_in(table.weights, weights, "weight", table.tolerance)) {
        comparison.faulty.push_back(std::move(fault));
    }
    comparison.wrong =
        std::count_if(comparison.faulty.begin(), comparison.faulty.end(),
                      [](const FaultyCell& fault) { return !fault.discrepancy.is_minor; });
    return comparison;
}

std::optional<Comparison> compare_any_part(const Table& table, const Rule& q, bool half_only,
                                           const Expr& factor) {
    const std::vector<Point> points = q.points();
    if (points.size() == table.rows() && (!half_only || points.size() == 1)) {
        return compare(table, q, Listed::whole, factor);
    }
    if (!q.is_symmetric() || points.size() - io::upper_half(q, points) != table.rows()) return {};
    const std::vector<RoughPoint> rough = rough_points(points);
    const bool lower = align(table, rough, Listed::lower_half).misses() <
                       align(table, rough, Listed::upper_half).misses();
    return compare(table, q, lower ? Listed::lower_half : Listed::upper_half, factor);
}

}  // namespace exquad::auditing
