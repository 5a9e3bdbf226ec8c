// A rule's errors on orthonormal polynomials are rounding errors up to its degree, and near 1 just
// beyond. That leap shows the degree even if the table's last digits are wrong, or it has a small
// slip. Gross slips hide it, so those are sought, to see whether the leap comes back.
#include "cubature/tables/survey.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cubature/tables/slips.hpp"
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
/// Smaller slips are found later, in exact arithmetic.
constexpr double small_slip = 1e-9;
/// Slips are sought with at most this many equations, which bounds the work.
constexpr std::size_t most_pursuit_equations = 120;
constexpr std::size_t equations_per_slip = 5;
/// A mended table must leap by this much, and meet its equations against these odds.
constexpr double least_mended_leap = 300;
constexpr double least_odds = 1e6;

std::size_t equations_up_to(const Shape& shape, Group group, int degree) {
    const std::vector<std::size_t> counts = shape.invariant_counts(group, degree);
    return std::reduce(counts.begin(), counts.end());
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
    survey.errors = errors_by_degree(*convention.shape, convention.rough_points(survey.values));
    // With no error up to the highest degree that is tested, the degree is at least that.
    const auto last = static_cast<int>(survey.errors.size()) - 1;
    if (last > limits::table_degree.most && survey.error_up_to(last) * clear_leap < large_error) {
        survey.degree = last;
        survey.leap = clear_leap;
        return survey;
    }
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

/// Free values can meet as many equations by themselves, so only the further ones are evidence.
/// Symmetry meets most equations too, if it is kept.
bool is_convincing(const Mending& mending, const TableSurvey& mended, bool has_degree_one) {
    const Shape& shape = *mended.convention->shape;
    if (mended.degree < 2 || mended.leap < least_mended_leap) return false;
    const Group group = mending.entries > mending.slips ? shape.full_group() : trivial_group;
    const double evidence = static_cast<double>(equations_up_to(shape, group, mended.degree)) -
                            static_cast<double>(mending.slips) - (has_degree_one ? 1 : 0);
    // A composite midpoint rule is not a better rule with all its points misplaced.
    const bool is_rewritten =
        mending.slips > 1 && 2 * mending.entries > mended.values.size() * shape.dimension();
    if (has_degree_one && (evidence < 2 || is_rewritten)) return false;
    return std::pow(mended.leap, evidence) > least_odds;
}

// Few equations are quick, and enough for one slip. It takes more to tell several apart.
TableSurvey with_slips_mended(const TableSurvey& written, double unit, std::size_t most_slips) {
    const Convention& convention = *written.convention;
    const double noise = std::max(small_slip, least_leap * unit);
    if (!(written.error_up_to(2) > noise)) return written;
    const std::size_t most_equations =
        std::min(most_pursuit_equations, written.values.size() * convention.columns());
    TableSurvey best = written;
    for (int degree = 2;
         equations_up_to(*convention.shape, trivial_group, degree) <= most_equations; ++degree) {
        // A degree that is low for so many points may come of mending the wrong value.
        const bool is_settled =
            best.error_up_to(2) <= noise &&
            equations_up_to(*convention.shape, trivial_group, best.degree) >= best.values.size();
        if (best.degree > 1 && (is_settled || degree > best.degree + 1)) break;
        const std::optional<Mending> mending =
            mend_slips(convention, written.values, degree, noise, most_slips);
        if (!mending) break;
        if (mending->slips == 0) {
            // With equations to spare, so few slips would have been found if they were the cause.
            const std::size_t equations = equations_up_to(*convention.shape, trivial_group, degree);
            if (equations >= equations_per_slip * most_slips) break;
            continue;
        }
        TableSurvey mended = survey_as_written(convention, mending->values);
        if (is_convincing(*mending, mended, written.error_up_to(1) < noise) &&
            std::pair(mended.degree, mended.leap) >
                std::pair(best.degree, best.leap * least_leap)) {
            best = std::move(mended);
        }
    }
    return best;
}

}  // namespace

double TableSurvey::error_up_to(int degree) const {
    const auto count = std::min(std::ssize(errors), std::ptrdiff_t{degree} + 1);
    return std::max(error_floor, *std::max_element(errors.begin(), errors.begin() + count));
}

std::optional<TableSurvey> survey_table(const Matrix& values, double unit, std::size_t most_slips) {
    Vector flat;
    for (const Vector& row : values) flat.insert(flat.end(), row.begin(), row.end());
    std::optional<TableSurvey> best;
    for (const Convention* convention : possible_conventions(flat, values[0].size())) {
        TableSurvey survey =
            with_slips_mended(survey_as_written(*convention, values), unit, most_slips);
        if (survey.degree > (best ? best->degree : 0)) best = std::move(survey);
        if (best && best->degree > 1) break;
    }
    return best;
}

}  // namespace exquad::elements
