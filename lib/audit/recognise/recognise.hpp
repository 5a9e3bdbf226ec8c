#pragma once

#include <optional>
#include <string>

#include "audit/judge/compare.hpp"
#include "audit/recognise/claims.hpp"
#include "audit/recognise/conventions.hpp"

namespace exquad::auditing {

struct Identity {
    std::string family;
    Comparison comparison;
    /// Whether the interval comes from the nodes, rather than being a usual or a stated one.
    bool is_fitted = false;
    Convention convention = {};
    /// The rule for the weight function of that convention, if it has a name of its own.
    std::optional<Rule> conventional_rule = std::nullopt;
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

/// A quick search leaves out the rules for other weights than 1 that it would have to derive to
/// compare, which is most of the work.
enum class Search { thorough, quick };

/// Throws `AmbiguousTable` if the table is one rule as it stands, but as likely another with slips.
Recognition recognise(const Table& table, const Claims& claims, bool half_only,
                      Search search = Search::thorough);

}  // namespace exquad::auditing
