#pragma once

#include <optional>
#include <vector>

#include "cubature/tables/judge.hpp"
#include "exquad/cubature/cubature.hpp"

namespace exquad {

struct RefinedPoints {
    /// On the table's element, with its sum of weights and its order of rows. A barycentric table
    /// loses its last coordinate.
    Cubature rule;
    /// The rows and columns of the entries that were held, where a family of rules passes through.
    std::vector<std::pair<std::size_t, std::size_t>> held;
    PointVerdict verdict;
};

/// The exact rule behind a table, of the degree that its digits support unless one is given. Throws
/// `InputError` if the rows are no rule, `DomainError` if they are far from any of that degree, and
/// `UndecidedError` if nothing can be proved.
RefinedPoints refine_points(const PointRows& rows, std::optional<int> degree = std::nullopt);

}  // namespace exquad
