#pragma once

#include <vector>

#include "audit/scan/survey.hpp"

namespace exquad::auditing {

/// The common rules on elements, recognised by their values among the free literals, whatever the
/// layout is.
std::vector<FoundTable> orbits_by_value(const Source& source, std::vector<bool> is_taken,
                                        const AuditOptions& options);

}  // namespace exquad::auditing
