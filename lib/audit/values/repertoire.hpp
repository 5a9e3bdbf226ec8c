#pragma once

#include <vector>

#include "audit/values/atlas.hpp"

// Which rules are looked for: some always, and others once a text suggests them.
namespace exquad::auditing {

/// The small rules of every usual family and weight. It is built once, in about 0.1 s.
const Atlas& standard_atlas();
/// Those that few codes have. It takes about half as long.
const Atlas& rare_atlas();

/// The large Gauss, Radau and Lobatto rules that have most of these numbers as nodes.
std::vector<const AtlasRule*> large_rules_through(const std::vector<double>& nodes);
/// The rule of its family with another size; null if there is none.
const AtlasRule* sibling_of(const AtlasRule& rule, long points);
/// The next few times larger rules of its family that a column of this length may be, or be half
/// of.
std::vector<const AtlasRule*> larger_siblings(const AtlasRule& rule, long rows);
/// The rules that are in use beside this one in a nested sequence, its extensions first.
std::vector<const AtlasRule*> nested_with(const AtlasRule& rule);

}  // namespace exquad::auditing
