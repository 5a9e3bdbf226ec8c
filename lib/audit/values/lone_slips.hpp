#pragma once

#include <vector>

#include "audit/values/matching.hpp"

namespace exquad::auditing {

/// The literals outside the tables that are one slip from a node or a weight of the smallest Gauss,
/// Radau and Lobatto rules, each as a run of its own.
std::vector<Run> lone_slips(const Source& source, const Mentions& mentions,
                            const std::vector<Sighting>& sightings,
                            const std::vector<MatchedTable>& tables);

}  // namespace exquad::auditing
