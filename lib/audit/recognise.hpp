#pragma once

#include <optional>
#include <string>

#include "audit/claims.hpp"
#include "audit/compare.hpp"

namespace exquad::io {

struct Identity {
    std::string family;
    Comparison comparison;
    /// Whether the interval comes from the nodes, rather than being a usual or a stated one.
    bool is_fitted = false;
};

struct Recognition {
    /// The rule that the table is, but for some slips.
    std::optional<Identity> rule;
    /// A rule that it would be nearer to, if its weights were divided by `factor`.
    std::optional<Identity> scaled;
    double factor = 1;
    /// If it is no rule: those that its columns come from.
    std::optional<Identity> nodes_from;
    std::optional<Identity> weights_from;
};

/// Throws `InputError` if the table is one rule as it stands, but as likely another with slips.
Recognition recognise(const Table& table, const Claims& claims, bool half_only);

}  // namespace exquad::io
