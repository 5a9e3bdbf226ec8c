#pragma once

#include <limits>

#include "numeric/balls/ball.hpp"

// Interval arithmetic in doubles, for bounds that must be proved but need not be sharp. Only the
// correctly rounded operations of IEEE 754 are trusted: the elementary functions are summed here.
// A bound may be infinite, but it is never NaN.
namespace exquad::outward {

constexpr double infinite = std::numeric_limits<double>::infinity();

/// Bounds of the number that one or two correctly rounded operations, with no underflow, gave as x.
double up(double x);
double down(double x);

/// Bounds of a × b. Zero times an infinite bound is zero, since the numbers themselves are finite.
double times_up(double a, double b);
double times_down(double a, double b);

double exp_up(double x);
double exp_down(double x);
/// For x >= 0.
double log_up(double x);
double log_down(double x);

/// An upper bound of x, and bounds of its natural logarithm.
double up(const Magnitude& x);
double log_up(const Magnitude& x);
double log_down(const Magnitude& x);
/// An upper bound of e^x.
Magnitude magnitude_of_exp(double x);

/// The real numbers from `low` to `high`.
struct Range {
    double low = -infinite;
    double high = infinite;

    static Range of(const Ball& x);

    /// The greatest and the least absolute value.
    double most() const;
    double least() const;
};

Range operator-(const Range& x);
Range operator+(const Range& a, const Range& b);
Range operator*(const Range& a, const Range& b);
Range intersection(const Range& a, const Range& b);
Range cos(const Range& x);
Range sin(const Range& x);

}  // namespace exquad::outward
