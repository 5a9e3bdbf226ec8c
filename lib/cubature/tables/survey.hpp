#pragma once

#include <optional>
#include <vector>

#include "cubature/solve/equations.hpp"
#include "cubature/tables/convention.hpp"

namespace exquad::elements {

/// What doubles make of a table. It only proposes what a proof is then to be tried on.
struct TableSurvey {
    const Convention* convention;
    /// The table's values, with the gross slips mended that were found.
    Matrix values;
    /// The errors on the orthonormal polynomials of each degree, as far as they are small.
    Vector errors;
    /// The degree after which those leap, and by what factor.
    int degree = -1;
    double leap = 0;

    /// The largest error up to a degree, which may lie beyond `errors`.
    double error_up_to(int degree) const;
};

/// Empty if the errors leap under no convention. `unit` is the table's last place.
std::optional<TableSurvey> survey_table(const Matrix& values, double unit, std::size_t most_slips);

}  // namespace exquad::elements
