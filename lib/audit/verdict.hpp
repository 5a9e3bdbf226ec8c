#pragma once

#include <vector>

#include "audit/claims.hpp"
#include "audit/compare.hpp"

namespace exquad::io {

/// The audit of one way of reading a file, before it is put in terms of the file.
struct Verdict {
    Audit audit;
    std::vector<Finding> findings;
    /// Whether the findings are all that parts the table from a rule.
    bool is_mendable = false;
    /// Whether some rule accounts for the table, or for its nodes.
    bool is_explained = false;
    bool is_fitted = false;
};

Verdict judge(const Table& table, const Claims& claims, const AuditOptions& options);

}  // namespace exquad::io
