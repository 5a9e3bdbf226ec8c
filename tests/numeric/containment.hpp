#pragma once

#include <doctest/doctest.h>

#include <vector>

#include "numeric/balls/elementary.hpp"
#include "random_balls.hpp"

// The one contract of a function of balls: its image of a ball holds its images of the ball's
// points.
namespace exquad {

/// Balls where functions go wrong: at precisions from 2 bits, with radii from 0 to huge, about
/// huge and tiny values, and about zeros, extrema, poles and the ends of domains.
class HardBalls {
  public:
    explicit HardBalls(unsigned seed) : random_(seed) {}

    Ball next() {
        const long precision = random_.integer(2, random_.integer(0, 1) == 0 ? 40 : 200);
        landmark_ = landmark();
        const long size = landmark_.is_zero() ? 0 : landmark_.magnitude().log2_upper();
        // The last bit is where rounding moves an end across a landmark.
        const auto distance = [&] {
            const long kind = random_.integer(0, 9);
            const long scale = kind < 3   ? size - precision + random_.integer(-6, 3)
                               : kind < 6 ? random_.integer(-10, 2)
                               : kind < 9 ? size - random_.integer(0, 220)
                                          : random_.integer(-1, 1) * (1L << random_.integer(3, 59));
            return Magnitude(random_.integer(1, 1L << 32), scale - 32);
        };
        const Ball shift = random_.integer(-1, 1) * Ball::exactly(distance(), 64);
        const Ball middle = (landmark_ + shift).with_precision(precision).midpoint();
        return random_.integer(0, 5) == 0 ? middle : middle.widened(distance());
    }

    /// Exact points of the last ball, with many more bits: its ends, its landmark, and others.
    std::vector<Ball> points(const Ball& x) {
        const Ball middle = x.midpoint().with_precision(point_bits);
        if (x.is_exact()) return {middle};
        const Ball reach = Ball::exactly(x.radius(), point_bits);
        const Ball step = reach * Ball::dyadic(random_.integer(-255, 255), -8, 8);
        std::vector<Ball> inside;
        for (const Ball& point :
             {middle - reach, middle + reach, middle + step, middle, landmark_}) {
            if (x.contains(point.midpoint())) inside.push_back(point.midpoint());
        }
        return inside;
    }

  private:
    static constexpr long point_bits = 380;

    Ball landmark() {
        const long kind = random_.integer(0, 9);
        const long bound = 1L << (random_.integer(0, 1) == 0 ? 2 : random_.integer(0, 60));
        const Ball centre =
            kind < 3   ? Ball(random_.integer(-1, 1))
            : kind < 6 ? random_.integer(-bound, bound) * pi_ball(point_bits).scaled(-1)
            : kind < 9 ? random_.ball(kind == 8 ? 100 : 4)
                       : random_.ball(4).scaled(8 * random_.integer(-bound, bound) / 16);
        return centre.with_precision(point_bits).midpoint();
    }

    RandomBalls random_;
    Ball landmark_;
};

/// Checks `count` balls. `f` returns a ball, or a vector of them, such as Taylor coefficients.
/// Wherever it gives a finite value over a ball, it must overlap the value at each point, which has
/// far more bits.
template <class Function>
void check_containment(const Function& f, unsigned seed, int count) {
    HardBalls balls(seed);
    int finite = 0;
    for (int i = 0; i < count; ++i) {
        const Ball x = balls.next();
        const std::vector<Ball> over{f(x)};
        for (const Ball& point : balls.points(x)) {
            const std::vector<Ball> at{f(point)};
            for (std::size_t k = 0; k < over.size(); ++k) {
                // A radius reaches further than a midpoint, so a point's value may be out of range.
                if (!over[k].is_finite() || over[k].radius().log2_upper() >= Ball::max_top)
                    continue;
                ++finite;
                if (at.at(k).is_finite() && over[k].overlaps(at[k])) continue;
                FAIL("ball " << i << ", value " << k << ": about " << x.approximate()
                             << " with radius 2^" << x.radius().log2_upper() << " at "
                             << x.precision() << " bits");
            }
        }
    }
    // A function that always gives up would hold anything.
    CHECK(finite >= count / 10);
}

}  // namespace exquad
