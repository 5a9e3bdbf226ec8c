#pragma once

#include <vector>

#include "audit/scan/survey.hpp"
#include "exquad/audit/scan.hpp"

namespace exquad::auditing {

using FaultKind = ScannedFile::Fault::Kind;

/// For each fault of a column of the table, whether it is a slip or only worth a note.
std::vector<FaultKind> kinds_of_faults(const CheckedColumn& column, const FoundTable& table);

}  // namespace exquad::auditing
