#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calculus/survey/stretch.hpp"

namespace exquad {

/// The fact that the result of a step tends to this value at some point.
struct StepValue {
    int step;
    Rational value;

    friend bool operator==(const StepValue&, const StepValue&) = default;
};

/// An end of a piece.
struct Cut {
    /// Empty for an infinite end.
    std::optional<Expr> place;
    /// What made it a cut. A place with no closed form is known by these facts alone.
    std::vector<StepValue> facts = {};
};

/// What is proved of the sign of a step, inside a piece.
struct StepSign {
    bool is_examined = false;
    /// 1 if the result is never negative, -1 if it is never positive, and 0 if it is zero.
    std::optional<int> sign = std::nullopt;
    /// Whether it has that very sign at every point.
    bool is_strict = false;
};

/// An open interval with at most one infinite end, and the form that the integrand takes on it.
struct Piece {
    Integrand f;
    Cut low;
    Cut high;
    /// By step.
    std::vector<StepSign> signs;
    /// Whether every step examined so far is proved to be defined all over the piece.
    bool is_defined = true;
};

/// The half of a piece that lies toward one end. If that end is finite, the stretch has its origin
/// there, and x runs from 0 to 1. If it is infinite, x runs from 1 up.
struct Approach {
    Stretch stretch;
    Cut end;

    bool is_infinite() const { return !end.place; }
    /// The points that are between `depth` and `depth + 1` doublings closer to the end than x = 1.
    Subinterval octave(long depth) const;
    /// "t = 1/3" or "t = -inf".
    std::string end_text() const;
};

/// The sides toward the low and the high end, with this integrand.
std::array<Approach, 2> sides_of(const Piece& piece, const Integrand& f);

}  // namespace exquad
