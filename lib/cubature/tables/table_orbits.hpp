#pragma once

#include <functional>
#include <vector>

#include "cubature/proof/candidate.hpp"
#include "cubature/tables/precision.hpp"
#include "cubature/tables/survey.hpp"

namespace exquad::elements {

/// A table's rows, sorted into the orbits of a group.
struct TableOrbits {
    /// The entry that an unknown is read from.
    struct Source {
        std::size_t row, column;
        /// The unknown is this times the entry.
        Rational factor;
        /// Whether the survey found it wrong in every row that shows it.
        bool is_slip;
    };

    Group group;
    /// Where the rows of an orbit disagree, the candidate follows most of them.
    Candidate candidate;
    std::vector<Source> sources;
    /// The row of each point, orbit after orbit.
    std::vector<std::size_t> rows;
};

/// The ways to read a table as symmetric: first under the group that it has roughly, which a small
/// slip does not break, and then under the group that it has to its last digits, if that is
/// another. Each is offered in turn, until one is taken. There is always at least one.
void offer_orbits(const PointRows& rows, const TablePrecision& precision, const TableSurvey& survey,
                  const Rational& tolerance, const std::function<bool(TableOrbits)>& take);

}  // namespace exquad::elements
