#pragma once

#include "audit/points/proposal.hpp"

namespace exquad::auditing {

/// Reads each row as one point of an orbit on [-1, 1]^2 or [-1, 1]^3, whose other points differ in
/// the signs and the order of the coordinates. Empty if no group of those brings it near a rule.
std::optional<Proposal> as_reflections(const CellRows& rows, const ReadFormula& read_formula);

}  // namespace exquad::auditing
