#pragma once

#include <functional>

#include "numeric/roots/isolation.hpp"

namespace exquad {

/// Evaluates a function at exact points, and learns how many bits it loses to cancellation.
class PointEvaluator {
  public:
    /// The function works to the precision of its argument.
    explicit PointEvaluator(std::function<Ball(const Ball&)> f) : f_(std::move(f)) {}

    /// The value at a point that is not a zero, with at least this relative accuracy.
    Ball accurate(const Ball& x, long accuracy);
    /// One try at that, at any point.
    Ball tentative(const Ball& x, long accuracy) const;
    void double_guard_bits() { guard_bits_ *= 2; }

  private:
    std::function<Ball(const Ball&)> f_;
    long guard_bits_ = 32;
};

/// Narrows a bracket on demand. The zero in it is not 0 itself.
class Refinement {
  public:
    Refinement(PointEvaluator f, ZeroBracket bracket) : f_(std::move(f)), on_(std::move(bracket)) {}

    /// The zero, with about this many correct bits.
    Ball enclose(long precision);

  private:
    void narrow(long missing_bits);
    int probe(const Ball& x, long accuracy);

    PointEvaluator f_;
    ZeroBracket on_;
    Ball at_low_ = Ball::indeterminate();
    Ball at_high_ = Ball::indeterminate();
    long step_bits_ = 2;
};

}  // namespace exquad
