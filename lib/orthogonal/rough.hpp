#pragma once

#include "orthogonal/recurrence.hpp"

// The Gauss rule of a recurrence, in double. These are proposals: nothing is proved, and on extreme
// input they may be wrong or not finite. Zeros are those of the last polynomial, counted from 0.
namespace exquad {

/// The number of zeros below x, by Sturm's theorem. O(n).
int zeros_below(const Recurrence<double>& recurrence, double x);
/// One zero. O(n).
double rough_zero(const Recurrence<double>& recurrence, int index);
/// The zeros from number `first` up. O(n^2), and far quicker than one at a time.
std::vector<double> rough_zeros(const Recurrence<double>& recurrence, int first = 0);
/// The weight at a zero, or 0 if it is too small for a double. O(n).
double rough_weight(const Recurrence<double>& recurrence, double zero);

}  // namespace exquad
