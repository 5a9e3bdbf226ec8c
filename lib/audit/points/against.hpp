#pragma once

#include "audit/judge/verdict.hpp"
#include "exquad/cubature/cubature.hpp"

namespace exquad::auditing {

/// Compares the table of a text with a rule, row by row. Any element and any dimension will do.
/// Empty if no arrays of the text have the rule's size and most of its values, in its order.
std::optional<Verdict> compare_points(const Source& source, const Cubature& q,
                                      const AuditOptions& options);

}  // namespace exquad::auditing
