#pragma once

#include <array>

#include "orthogonal/classical/equation.hpp"

namespace exquad {

/// The bits beyond those wanted that a march along this equation works with.
long march_guard_bits(const ClassicalEquation& equation);

/// Finds the zeros of y one after another from u = 0, each at a cost that does not depend on the
/// degree, and proves that it skips none.
class ZeroMarch {
  public:
    /// Zeros will be right to about 2^-bits times the gap between them, and slopes to about `bits`.
    ZeroMarch(const ClassicalEquation& equation, long bits);

    /// There must be one more. If the call is interrupted, it can be made again.
    SimpleZero next();

  private:
    /// The energy norm at a place, as the head of march.cpp defines it.
    struct Norm {
        Magnitude least_frequency;
        Magnitude frequency;
        /// Infinite where the norm does not exist.
        Magnitude distortion = Magnitude::infinity();
    };
    /// A station whose radii hold only the error of the step that led to it.
    struct Position {
        Station station;
        Norm norm;
        /// The sum of distortion × relative error over the steps so far. It is infinite if the
        /// station was evaluated directly, and cannot be marched from.
        Magnitude carried = Magnitude::infinity();
    };

    Norm norm_at(const Abscissa& place) const;
    void move(Position& position, const Ball& target) const;
    static Station enclosed(const Position& position);
    std::optional<SimpleZero> leap();
    SimpleZero crawl();
    std::optional<SimpleZero> accept(const Position& position, const Ball& cleared);

    ClassicalEquation equation_;
    long bits_;
    long precision_;
    /// 4 Lambda, and 4 lambda - 2 g'.
    Ball level_;
    Ball stiffness_;
    Magnitude most_first_distortion_;

    Position position_;
    long found_ = 0;
    Ball last_zero_;
    /// No zero lies strictly between the last one and this point.
    Ball cleared_;
    /// The latest gaps between zeros, newest first.
    std::array<double, 4> gaps_{};
};

}  // namespace exquad
