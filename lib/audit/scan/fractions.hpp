#pragma once

#include "audit/scan/survey.hpp"

namespace exquad::auditing {

/// The smallest rules have only simple fractions, which show no rule. But one that stands beside a
/// table and has a slip, as 0.333337333333333 has, shows that by itself.
std::vector<FoundTable> mistyped_fractions(const std::vector<FoundTable>& tables,
                                           const Source& source, std::vector<bool> is_taken,
                                           const AuditOptions& options);

}  // namespace exquad::auditing
