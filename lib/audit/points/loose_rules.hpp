#pragma once

#include "audit/points/proposal.hpp"

namespace exquad::auditing {

/// Offers the symmetric rules on a triangle or a tetrahedron whose barycentric coordinates and
/// weights are among the free numbers, whatever the layout is. `take` says whether it has taken the
/// cells of a rule, and then marks them in `is_taken`.
void offer_loose_rules(const Source& source, const std::vector<bool>& is_taken,
                       const ReadFormula& read_formula, const std::function<bool(Proposal)>& take);

}  // namespace exquad::auditing
