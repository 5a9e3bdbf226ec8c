#pragma once

#include <vector>

#include "io/plot/text.hpp"

// A scale turns a value into a fraction of the length of an axis.
namespace exquad::plot {

struct Tick {
    double at;
    Text label;
};

struct Axis {
    Text title;
    std::vector<Tick> ticks;
};

/// Exact, so that it serves values beyond the range and the resolution of doubles.
class LinearScale {
  public:
    /// Covers [low, high] and a margin, given as a fraction of that.
    LinearScale(const Rational& low, const Rational& high,
                const Rational& margin = Rational(1, 25));

    double operator()(const Rational& x) const;
    /// Ticks at multiples of 1, 2 or 5 times a power of ten. What would make their labels long, a
    /// shared offset or exponent, goes into the title.
    Axis axis(Text name, int most_steps) const;

  private:
    Rational low_;
    Rational high_;
};

/// Runs between round powers of ten. Values are given as their decimal logarithms.
class DecadeScale {
  public:
    DecadeScale(double least, double greatest, int most_steps);

    double operator()(double logarithm) const { return (logarithm - low_) / (high_ - low_); }
    /// The exponents of the ticks, ascending from one end to the other.
    std::vector<long> exponents() const;

  private:
    long step_;
    long low_;
    long high_;
};

/// log10 |x|, for x other than zero.
double logarithm(const Decimal& x);

}  // namespace exquad::plot
