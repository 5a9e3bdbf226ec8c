#pragma once

#include <vector>

#include "audit/scan/survey.hpp"

namespace exquad::auditing {

/// The small symmetric rules on the triangle and the tetrahedron, recognised by the values of their
/// orbits among the free literals, whatever the layout is.
std::vector<FoundTable> orbits_by_value(const Source& source, const std::vector<bool>& is_taken,
                                        const AuditOptions& options);

}  // namespace exquad::auditing
