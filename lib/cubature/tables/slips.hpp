#pragma once

#include <optional>

#include "cubature/solve/equations.hpp"
#include "cubature/tables/convention.hpp"

namespace exquad::elements {

/// A table in doubles, with a few of its values changed.
struct Mending {
    Matrix values;
    /// How many values were changed, and in how many entries. It may be none.
    std::size_t slips = 0, entries = 0;
};

/// Looks for at most `most_slips` wrong values that explain why a table misses the moments up to a
/// degree by more than `noise`. Each stands in one entry, or in all the entries that share it, as
/// those of an orbit do. Empty if no change of one value even helps.
std::optional<Mending> mend_slips(const Convention& convention, const Matrix& values, int degree,
                                  double noise, std::size_t most_slips);

}  // namespace exquad::elements
