#pragma once

#include <vector>

#include "audit/values/ownership.hpp"

namespace exquad::auditing {

/// The free literals that are one slip from a node or a weight of the smallest Gauss, Radau and
/// Lobatto rules, each as a run of its own.
std::vector<Run> lone_slips(const Source& source, const Mentions& mentions,
                            const Ownership& ownership);

}  // namespace exquad::auditing
