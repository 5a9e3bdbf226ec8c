#pragma once

#include "rules/pearson.hpp"

namespace exquad {

/// The zeros of the recurrence's last polynomial from number `first` up, in double. They are
/// starting values: nothing is proved, and on extreme input they may be wrong.
std::vector<double> approximate_zeros(const Recurrence<double>& recurrence, int first);

}  // namespace exquad
