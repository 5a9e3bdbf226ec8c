#pragma once

#include <vector>

#include "audit/scan/survey.hpp"

namespace exquad::auditing {

/// The common rules on elements, recognised by their values among the free literals, whatever the
/// layout is.
std::vector<FoundTable> orbits_by_value(const Source& source, std::vector<bool> is_taken,
                                        const AuditOptions& options);
/// The rules of up to five points have only simple fractions, which prove nothing. They are
/// believed beside a table that was found on the same element.
std::vector<FoundTable> fractions_beside(const std::vector<FoundTable>& found, const Source& source,
                                         std::vector<bool> is_taken, const AuditOptions& options);

}  // namespace exquad::auditing
