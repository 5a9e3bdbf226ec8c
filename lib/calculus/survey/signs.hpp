#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "calculus/survey/piece.hpp"

namespace exquad {

/// The piece, cut at the zeros of a step, with what could be proved of its sign noted in each part.
/// A step that is constant on a part becomes that constant.
std::vector<Piece> with_sign(const Piece& piece, int step);

/// The value of a step in the middle of a piece, at the first precision that satisfies `enough`.
std::optional<Ball> value_inside(const Piece& piece, int step,
                                 const std::function<bool(const Ball&)>& enough);

/// A point of the piece at which the step is proved to have this sign, if sampling finds one.
std::optional<Expr> point_with_sign(const Piece& piece, int step, int sign);

}  // namespace exquad
