#include "cubature/tables/judge.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "cubature/tables/fit.hpp"

namespace exquad {
namespace elements {
namespace {

/// With more than this many unknowns to an equation, most digits of a table could be anything.
constexpr std::size_t most_unknowns_per_equation = 6;
/// If no more than one entry in so many is wrong, those say nothing of the table's other digits.
constexpr std::size_t entries_per_slip = 16;

std::string symmetry_text(const Shape& shape, std::size_t symmetries) {
    if (symmetries == shape.symmetries().size()) return "fully symmetric";
    if (symmetries == 1) return "not symmetric";
    return "symmetric under " + std::to_string(symmetries) + " of the " +
           std::to_string(shape.symmetries().size()) + " symmetries of the " +
           std::string(shape.name());
}

/// A point counts as outside only if it is so as written and as it should be, and if the rounding
/// of its coordinates cannot explain that. The same goes for a negative weight.
void find_negative_and_outside(const PointTable& table, const TableFit& fit,
                               PointVerdict& verdict) {
    const Convention& convention = *table.survey.convention;
    const Affine<Rational> inverse = convention.frame.inverse();
    const std::vector<Shape::Face>& faces = convention.shape->faces();
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const auto is_outside = [&](const std::vector<Rational>& row) {
            const Triple<Rational> p = inverse(
                Triple<Rational>{row[0], row[1], convention.shape->dimension() == 3 ? row[2] : 0});
            return std::any_of(faces.begin(), faces.end(), [&](const Shape::Face& face) {
                const auto& [normal, offset] = face;
                return offset + normal[0] * p[0] + normal[1] * p[1] + normal[2] * p[2] <
                       -2 * table.precision.unit(i, 0);
            });
        };
        std::vector<Rational> written;
        for (const WrittenNumber& entry : table.rows[i]) written.push_back(entry.value);
        const std::vector<Rational>& right = fit.right.empty() ? written : fit.right[i];
        if (written.back() < 0 && right.back() < 0) verdict.negative_rows.push_back(i);
        if (is_outside(written) && is_outside(right)) verdict.outside_rows.push_back(i);
    }
}

// Ill-conditioned equations that were solved in doubles leave all the entries somewhat off, in ways
// that cancel. If the moments are as good as the tolerance asks, an entry is wrong only if it
// stands out from the others. Slips do not count among those.
Rational allowed_units(const PointTable& table, int degree, std::vector<Rational> errors) {
    const double allowed_error =
        approximate(table.tolerance * table.precision.unit(0, 0)) * (degree + 1);
    if (table.survey.error_up_to(degree) > allowed_error) return table.tolerance;
    const std::size_t columns = table.rows[0].size();
    for (std::size_t k = 0; k < errors.size(); ++k) {
        const Rational& written = table.rows[k / columns][k % columns].value;
        if (table.survey.values[k / columns][k % columns] != approximate(written)) errors[k] = 0;
    }
    std::sort(errors.begin(), errors.end());
    return table.tolerance * std::max(Rational(1), errors[errors.size() / 2]);
}

void compare_entries(const PointTable& table, const TableFit& fit, PointVerdict& verdict) {
    verdict.right = fit.right;
    const std::size_t columns = table.rows[0].size();
    std::vector<Rational> errors;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        for (std::size_t c = 0; c < columns; ++c) {
            errors.push_back(abs(fit.right[i][c] - table.rows[i][c].value) /
                             table.precision.unit(i, c));
        }
    }
    const Rational allowed =
        fit.is_named ? table.tolerance : allowed_units(table, verdict.degree, errors);
    // A table that is rounded from one member of a family is a little farther from the nearest.
    const Rational rounding = verdict.spare_unknowns > 0 ? 2 : Rational(1, 2);
    const auto wrong_count = static_cast<std::size_t>(
        std::count_if(errors.begin(), errors.end(),
                      [&](const Rational& error) { return error > std::max(allowed, rounding); }));
    verdict.has_slips = wrong_count > 0 && wrong_count * entries_per_slip <= errors.size();
    double right_digits = verdict.written_digits;
    for (std::size_t k = 0; k < errors.size(); ++k) {
        if (errors[k] <= rounding) continue;
        const std::size_t i = k / columns;
        const std::size_t c = k % columns;
        verdict.wrong.push_back({i, c, errors[k] <= allowed});
        if (verdict.has_slips && errors[k] > allowed) continue;
        right_digits = std::min(
            right_digits, table.precision.digits_above(errors[k] * table.precision.unit(i, c), c));
    }
    verdict.right_digits = std::max(0, static_cast<int>(right_digits));
}

}  // namespace

PointVerdict verdict_on(const PointTable& table, const TableFit& fit, int degree) {
    const Convention& convention = *table.survey.convention;
    PointVerdict verdict;
    verdict.shape = convention.shape;
    verdict.convention = convention.description;
    verdict.degree = degree;
    verdict.symmetry =
        symmetry_text(*convention.shape,
                      fit.is_named ? table.named->symmetries : std::popcount(fit.orbits.group));
    find_negative_and_outside(table, fit, verdict);
    if (table.is_exact_to(verdict.degree)) {
        verdict.is_proved = true;
        return verdict;
    }
    verdict.written_digits = table.precision.digits();
    verdict.judged_digits = table.precision.judged_digits();
    if (fit.is_named) {
        verdict.name = table.named->name;
        verdict.is_proved = true;
        compare_entries(table, fit, verdict);
        return verdict;
    }
    if (!fit.system) {
        verdict.problem = fit.problem;
        return verdict;
    }
    const std::size_t unknowns = fit.orbits.sources.size();
    if (unknowns > most_unknowns_per_equation * fit.system->rank()) {
        verdict.problem =
            "at degree " + std::to_string(verdict.degree) + " the moment equations fix only " +
            std::to_string(fit.system->rank()) + " of its " + std::to_string(unknowns) +
            " unknowns. If it is meant to have a higher degree, several entries are far off";
        return verdict;
    }
    verdict.spare_unknowns = unknowns - fit.system->rank();
    verdict.is_proved = fit.covers_all || table.proved(fit, "the table");
    compare_entries(table, fit, verdict);
    return verdict;
}

}  // namespace elements

std::optional<PointVerdict> judge_points(const PointRows& rows, const JudgeOptions& options) {
    using namespace elements;
    const std::optional<PointTable> table = PointTable::of(rows, options);
    if (!table) return std::nullopt;
    return verdict_on(*table, table->fit(table->survey.degree), table->survey.degree);
}

bool might_be_cubature(std::span<const double> values, std::size_t columns, bool is_precise) {
    return !elements::likely_conventions(values, columns, is_precise).empty();
}

}  // namespace exquad
