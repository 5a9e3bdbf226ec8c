#pragma once

#include <optional>
#include <vector>

#include "calculus/survey/piece.hpp"

namespace exquad {

/// The piece, cut wherever the result of a step equals a level, so that it does so inside none of
/// the parts. They ascend. Empty if those points could not all be found.
std::optional<std::vector<Piece>> cut_at_level(const Piece& piece, const StepValue& level);

}  // namespace exquad
