#pragma once

#include "orthogonal/pearson.hpp"

namespace exquad {

struct ZeroGuess {
    double x = 0;
    /// log2 |p'(x)| for the monic polynomial p.
    double log2_monic_slope = 0;
};

/// The zeros of the recurrence's last polynomial from number `first` up, in double. They are
/// starting values: nothing is proved, and on extreme input they may be wrong.
std::vector<ZeroGuess> approximate_zeros(const Recurrence<double>& recurrence, int first);

}  // namespace exquad
