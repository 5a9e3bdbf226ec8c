// A rule's errors on orthonormal polynomials are rounding errors up to its degree, and near 1 just
// beyond. That leap shows the degree even if the table's last digits are wrong, or it has a small
// slip. A gross slip hides it, so each entry in turn is set free to see whether the leap comes
// back.
#include "cubature/tables/survey.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::elements {

namespace {

/// Errors below the first are those of doubles, and those above the second are no rounding errors.
constexpr double error_floor = 1e-15;
constexpr double large_error = 0.1;
/// The least leap that marks a degree, and one that leaves no doubt.
constexpr double least_leap = 20;
constexpr double clear_leap = 1e4;
/// Mending a slip must cut the errors by this factor.
constexpr double least_gain = 300;
/// Any four equations that one free value meets at once are no accident. A symmetric table that is
/// sound up to degree 1 has shown that many by this degree.
constexpr int convincing_degree = 4;

Orbit point_of(const Convention& convention, const Vector& row) {
    const Triple<double> point{row[0], row[1], convention.shape->dimension() == 3 ? row[2] : 0};
    return {nullptr, convention.rough_inverse(point), row.back() / convention.rough_weight_sum};
}

Vector errors_by_degree(const Shape& shape, const std::vector<Orbit>& points) {
    const auto most = static_cast<int>(limits::table_degree.most) + 1;
    for (int degree = 6;; degree = std::min(most, degree * 3 / 2)) {
        checkpoint();
        const MomentEquations equations(shape, trivial_group, degree);
        const Vector residuals = equations.residuals(points);
        Vector errors(degree + 1);
        for (std::size_t k = 0; k < residuals.size(); ++k) {
            errors[equations.polynomials()[k].degree] += residuals[k] * residuals[k];
        }
        for (double& error : errors) error = std::sqrt(error);
        const auto large = std::find_if(errors.begin(), errors.end(),
                                        [](double error) { return !(error < large_error); });
        if (large != errors.end()) return {errors.begin(), large + 1};
        if (degree == most) return errors;
    }
}

TableSurvey survey_as_written(const Convention& convention, Matrix values) {
    TableSurvey survey{&convention, std::move(values), {}};
    survey.errors = errors_by_degree(*convention.shape, survey.points());
    // The highest clear leap counts, or else the largest. Symmetry alone can explain the one after
    // degree 1, so any later one goes before it.
    for (int degree = 1; degree + 1 < std::ssize(survey.errors); ++degree) {
        const double leap = survey.errors[degree + 1] / survey.error_up_to(degree);
        if (leap >= least_leap &&
            (survey.degree <= 1 || leap >= std::min(survey.leap, clear_leap))) {
            survey.degree = degree;
            survey.leap = leap;
        }
    }
    return survey;
}

/// Entries that may share a slip: they have one absolute value. Each is a row and a column.
using Places = std::vector<std::pair<std::size_t, std::size_t>>;

std::vector<Places> suspect_places(const TableSurvey& survey) {
    const std::size_t last = survey.values[0].size() - 1;
    std::vector<Places> suspects;
    std::map<std::pair<bool, double>, Places> by_value;
    for (std::size_t i = 0; i < survey.values.size(); ++i) {
        for (std::size_t c = 0; c <= last; ++c) {
            if (survey.convention->is_barycentric && c + 1 == last) continue;
            suspects.push_back({{i, c}});
            by_value[{c == last, std::abs(survey.values[i][c])}].emplace_back(i, c);
        }
    }
    for (auto& [value, places] : by_value) {
        if (places.size() > 1) suspects.push_back(std::move(places));
    }
    return suspects;
}

/// The table with the one value at these places that meets the equations, if there is one.
std::optional<Matrix> with_value_fitted(const TableSurvey& survey, const Places& places,
                                        const MomentEquations& equations, const Vector& residuals) {
    const auto rows_with = [&](double size) {
        std::map<std::size_t, Vector> rows;
        for (const auto& [i, c] : places) {
            rows.try_emplace(i, survey.values[i]).first->second[c] =
                survey.values[i][c] < 0 ? -size : size;
        }
        return rows;
    };
    const auto contribution = [&](double size) {
        Vector sum(equations.size());
        for (const auto& [i, row] : rows_with(size)) {
            const Orbit point = point_of(*survey.convention, row);
            add_multiple(sum, point.mass, equations.values(point.point));
        }
        return sum;
    };
    double size = std::abs(survey.values[places[0].first][places[0].second]);
    Vector others = residuals;
    add_multiple(others, -1, contribution(size));

    // Gauss and Newton's method. The equations are quadratic, so a central difference is exact.
    constexpr int most_steps = 20;
    Vector misses = residuals;
    for (int count = 0; count < most_steps; ++count) {
        Vector slope = contribution(size + 0.5);
        add_multiple(slope, -1, contribution(size - 0.5));
        const double step = dot(slope, misses) / dot(slope, slope);
        if (!(std::abs(step) > error_floor)) break;
        size -= step;
        misses = others;
        add_multiple(misses, 1, contribution(size));
    }
    if (!(length(misses) * least_gain < length(residuals))) return std::nullopt;
    Matrix values = survey.values;
    for (auto& [i, row] : rows_with(size)) values[i] = std::move(row);
    return values;
}

TableSurvey with_slip_mended(TableSurvey survey, double unit) {
    const MomentEquations equations(*survey.convention->shape, trivial_group, 2);
    const Vector residuals = equations.residuals(survey.points());
    // Smaller slips are found later, in exact arithmetic.
    constexpr double small_slip = 1e-9;
    if (!(length(residuals) > std::max(small_slip, least_leap * unit))) return survey;

    const bool is_sound_at_first = survey.error_up_to(1) < std::max(small_slip, least_leap * unit);
    TableSurvey best = survey;
    for (const Places& places : suspect_places(survey)) {
        checkpoint();
        const std::optional<Matrix> values =
            with_value_fitted(survey, places, equations, residuals);
        if (!values) continue;
        TableSurvey mended = survey_as_written(*survey.convention, *values);
        if (mended.degree >= (is_sound_at_first ? convincing_degree : 2) &&
            mended.leap > least_gain &&
            std::pair(mended.degree, mended.leap) >
                std::pair(best.degree, best.leap * least_leap)) {
            best = std::move(mended);
        }
    }
    return best;
}

}  // namespace

std::vector<Orbit> TableSurvey::points() const {
    std::vector<Orbit> points;
    points.reserve(values.size());
    for (const Vector& row : values) points.push_back(point_of(*convention, row));
    return points;
}

double TableSurvey::error_up_to(int degree) const {
    const auto count = std::min(std::ssize(errors), std::ptrdiff_t{degree} + 1);
    return std::max(error_floor, *std::max_element(errors.begin(), errors.begin() + count));
}

std::optional<TableSurvey> survey_table(const Matrix& values, double unit) {
    Vector flat;
    for (const Vector& row : values) flat.insert(flat.end(), row.begin(), row.end());
    std::optional<TableSurvey> best;
    for (const Convention* convention : likely_conventions(flat, values[0].size())) {
        TableSurvey survey = with_slip_mended(survey_as_written(*convention, values), unit);
        if (survey.degree > (best ? best->degree : 0)) best = std::move(survey);
        if (best && best->degree > 1) break;
    }
    return best;
}

}  // namespace exquad::elements
