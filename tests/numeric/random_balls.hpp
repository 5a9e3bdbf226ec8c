#pragma once

#include <algorithm>

#include "algebra/integer.hpp"
#include "numeric/balls/ball.hpp"
#include "seeded_integers.hpp"

namespace exquad {

/// Seeded balls of every shape: exact, narrow and wide, short and long.
class RandomBalls : public SeededIntegers<long> {
  public:
    using SeededIntegers::SeededIntegers;

    /// Its size is between 2^-spread and 2^spread.
    Ball ball(long spread, long most_bits = 200) {
        const long precision = integer(2, most_bits);
        Integer mantissa = integer(-9, 9);
        for (long words = integer(0, most_bits / 32); words > 0; --words) {
            // Runs of zeros and of ones make carries run far.
            const long kind = integer(0, 3);
            mantissa = (mantissa << 32) + (kind < 2 ? -kind : integer(0, 1L << 32));
        }
        const long size = integer(-spread, spread);
        Ball middle = Ball::dyadic(mantissa, size - bit_length(mantissa), precision).midpoint();
        if (integer(0, 3) == 0) return middle;
        const long accuracy = integer(0, 1) == 0 ? integer(-3, 12) : integer(0, 300);
        return middle.widened(Magnitude(integer(1, 1L << 32), size - accuracy - 32));
    }

    /// A point of the ball, often an end.
    Rational point(const Ball& x) {
        const Rational share(std::clamp(integer(-8, 24), 0L, 16L), 16);
        return x.lower() + share * (x.upper() - x.lower());
    }
};

}  // namespace exquad
