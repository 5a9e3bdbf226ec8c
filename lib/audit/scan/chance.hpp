#pragma once

#include "audit/scan/survey.hpp"

// Tables that were recognised by their values, and are none.
namespace exquad::auditing {

/// Weights at an unusual scale must be mostly right to count. The sines of pi/2^k, for one, are
/// near to a Chebyshev weight at every scale.
bool is_chance_match(const FoundTable& table);

/// Meshes, matrices and time series are full of the roots and fractions that small rules have, and
/// of numbers that are nearly those. So a few values that no layout binds are no table where they
/// are a small part of a mass of data.
void drop_tables_amid_data(std::vector<FoundTable>& tables, const Source& source,
                           const std::vector<bool>& is_taken);

}  // namespace exquad::auditing
