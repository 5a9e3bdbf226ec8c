#pragma once

#include <vector>

#include "numeric/balls/ball.hpp"

namespace exquad {

/// A fraction times powers of rising factorials x (x + 1) ... (x + n - 1), for x > 0. The gamma
/// function and the constants of classical rules have this form. At a million points, writing one
/// out takes millions of digits.
class RisingProduct {
  public:
    RisingProduct(Rational factor = 1) : factor_(std::move(factor)) {}

    RisingProduct& times(const Rational& x, long n) { return join({x, n, 1, true}); }
    RisingProduct& over(const Rational& x, long n) { return join({x, n, -1, true}); }
    RisingProduct& times_power(const Rational& x, long n) { return join({x, n, 1, false}); }
    RisingProduct& times(const Rational& x);

    /// About how many bits `exact` works with.
    double bits() const;
    Rational exact() const;
    Ball enclose(long precision) const;

  private:
    struct Run {
        Rational first;
        long count;
        /// 1 above the line, -1 below.
        int side;
        bool rises;
    };

    RisingProduct& join(Run run);

    Rational factor_;
    std::vector<Run> runs_;
};

}  // namespace exquad
