#pragma once

#include <span>
#include <vector>

#include "numeric/balls/ball_polynomial.hpp"
#include "numeric/expr/function.hpp"

namespace exquad {

/// The first `length` Taylor coefficients of a function, about any point of a ball.
///
/// Zeros at the end are not stored, so that a polynomial operand costs its degree and not the
/// length. Where a coefficient may not exist, it and all after it are indeterminate.
class Series {
  public:
    Series() = default;
    Series(std::vector<Ball> coefficients, int length);

    static Series constant(const Ball& value, int length) { return {{value}, length}; }
    /// A function of this series that has the value, but may have no derivative.
    Series with_kink(const Ball& value) const { return {{value, Ball::indeterminate()}, length_}; }

    int length() const { return length_; }
    /// The number of coefficients that are stored: all later ones are exactly zero.
    int size() const { return static_cast<int>(coefficients_.size()); }
    /// How many coefficients a function of this series needs: one, if it is constant.
    int extent() const { return size() <= 1 ? 1 : length_; }
    const Ball& operator[](int k) const;
    std::span<const Ball> stored() const { return coefficients_; }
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

/// The sum of a_j b_(k-j) for j from `first` on, over the coefficients that both have.
Ball convolution(std::span<const Ball> a, std::span<const Ball> b, int k, int first = 0);

// Two operands must have one length.
Series operator-(Series x);
Series operator+(Series a, const Series& b);
Series operator*(const Series& a, const Series& b);
Series operator/(const Series& a, const Series& b);

/// p(x). On a wide ball p is expanded about the midpoint, where its terms do not cancel.
Series value_at(const BallPolynomial& p, const Series& x);
Series pow(const Series& base, const Rational& exponent);
/// For the functions that a `Step` may call.
Series call(Function function, const Series& x);
Series max(const Series& a, const Series& b);

}  // namespace exquad
