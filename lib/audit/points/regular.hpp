#pragma once

#include "audit/points/proposal.hpp"

namespace exquad::auditing {

/// Reads the rows as a table in the conventions of Xiao and Gimbutas: on a regular simplex about
/// the origin, or with a root as the sum of its weights. On the triangle they may be one point of
/// each orbit. Empty unless that brings them near a rule.
std::optional<Proposal> as_regular(const CellRows& rows, const ReadFormula& read_formula);

}  // namespace exquad::auditing
