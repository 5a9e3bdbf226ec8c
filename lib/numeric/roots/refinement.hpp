#pragma once

#include <functional>
#include <optional>

#include "numeric/roots/isolation.hpp"

namespace exquad {

/// Evaluates a function at exact points, and learns how many bits it loses to cancellation.
class PointEvaluator {
  public:
    /// The function works to the precision of its argument. If it is itself known only to some
    /// precision, as a polynomial with balls for coefficients is, it is always evaluated at that.
    explicit PointEvaluator(std::function<Ball(const Ball&)> f,
                            std::optional<long> fixed_precision = std::nullopt)
        : f_(std::move(f)), fixed_precision_(fixed_precision) {}

    /// The value at a point that is not a zero, with at least this relative accuracy unless the
    /// precision is fixed.
    Ball accurate(const Ball& x, long accuracy);
    /// One try at that, at any point.
    Ball tentative(const Ball& x, long accuracy) const;
    void double_guard_bits() { guard_bits_ *= 2; }

  private:
    std::function<Ball(const Ball&)> f_;
    std::optional<long> fixed_precision_;
    long guard_bits_ = 32;
};

/// Narrows a bracket on demand. The zero in it is not 0 itself.
class Refinement {
  public:
    Refinement(PointEvaluator f, ZeroBracket bracket) : f_(std::move(f)), on_(std::move(bracket)) {}

    /// The zero, with about this many correct bits.
    Ball enclose(long precision);
    /// For a function of this fixed precision: as narrow a ball as its signs can prove. Empty if
    /// they do not show a zero between the ends of the bracket.
    std::optional<Ball> enclose_as_far_as_known(long precision);

  private:
    long known_bits() const;
    Ball bracket_as_ball(long precision) const;
    void narrow(long missing_bits);
    int probe(const Ball& x, long accuracy);

    PointEvaluator f_;
    ZeroBracket on_;
    Ball at_low_ = Ball::indeterminate();
    Ball at_high_ = Ball::indeterminate();
    long step_bits_ = 2;
};

}  // namespace exquad
