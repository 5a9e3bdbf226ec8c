#pragma once

#include "audit/points/proposal.hpp"

namespace exquad::auditing {

/// Reads each row as an orbit on a triangle, tetrahedron, square or cube: some of the coordinates
/// of one point, and the weight of that point or of the whole orbit. Rows with equal labels are
/// orbits of one kind; there may be no labels. Empty if no reading comes near to a rule.
std::optional<Proposal> as_orbits(const CellRows& rows, const std::vector<std::string>& labels,
                                  const ReadFormula& read_formula);

}  // namespace exquad::auditing
