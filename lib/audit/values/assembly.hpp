#pragma once

#include <algorithm>
#include <vector>

#include "audit/values/matching.hpp"

namespace exquad::auditing {

inline std::size_t distance_between(std::size_t a, std::size_t b) {
    return std::max(a, b) - std::min(a, b);
}

/// Adds the runs that have no partner to the tables of their rules, or makes tables of them.
std::vector<MatchedTable> with_runs_added(std::vector<MatchedTable> tables, std::vector<Run> runs);

}  // namespace exquad::auditing
