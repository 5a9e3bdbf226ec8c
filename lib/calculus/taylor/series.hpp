#pragma once

#include <vector>

#include "numeric/balls/ball_polynomial.hpp"

namespace exquad {

/// The first `length` Taylor coefficients of a function, about any point of a ball.
///
/// Zeros at the end are not stored, so that a polynomial operand costs its degree and not the
/// length. Where a coefficient may not exist, it and all after it are indeterminate.
class Series {
  public:
    Series() = default;
    Series(std::vector<Ball> coefficients, int length);

    int length() const { return length_; }
    /// The number of coefficients that are stored: all later ones are exactly zero.
    int size() const { return static_cast<int>(coefficients_.size()); }
    const Ball& operator[](int k) const;
    /// All `length` of them.
    std::vector<Ball> coefficients() &&;

    /// Narrows coefficient k with another ball that holds it.
    void tighten(int k, const Ball& bound);

    Series& operator+=(const Series& other);
    Series& operator*=(const Ball& factor);

  private:
    std::vector<Ball> coefficients_;
    int length_ = 0;
};

// Two operands must have one length.
Series operator+(Series a, const Series& b);
Series operator*(const Series& a, const Series& b);
Series operator/(const Series& a, const Series& b);

/// p(x). On a wide ball p is expanded about the midpoint, where its terms do not cancel.
Series value_at(const BallPolynomial& p, const Series& x);
Series pow(const Series& base, const Rational& exponent);
Series exp(const Series& x);
Series log(const Series& x);
Series sin(const Series& x);
Series cos(const Series& x);
Series tan(const Series& x);
Series atan(const Series& x);
Series sinh(const Series& x);
Series cosh(const Series& x);
Series tanh(const Series& x);
Series abs(const Series& x);

}  // namespace exquad
