#pragma once

#include <optional>
#include <string>

#include "exquad/algebra/rational.hpp"
#include "numeric/magnitude.hpp"

namespace exquad {

/// A real number known to lie within `radius` of the midpoint mantissa × 2^exponent.
///
/// Every operation returns a ball that holds the exact result for all points of its operands. A
/// ball carries its precision in bits, and a result is rounded to the larger of its operands'.
/// Where a result may be undefined (a divisor holds zero), the radius is infinite: nothing throws.
class Ball {
  public:
    /// Exactly zero, with no precision of its own.
    Ball() = default;
    /// A small integer, exactly. It takes the precision of whatever it meets.
    Ball(long value);
    Ball(const Rational& value, long precision);
    /// mantissa × 2^exponent, rounded to the precision.
    static Ball dyadic(Integer mantissa, long exponent, long precision);
    /// A ball that holds all of [low, high].
    static Ball between(const Rational& low, const Rational& high, long precision);
    static Ball indeterminate();

    const Integer& mantissa() const { return mantissa_; }
    long exponent() const { return exponent_; }
    const Magnitude& radius() const { return radius_; }
    long precision() const { return precision_; }

    bool is_finite() const;
    bool is_exact() const;
    /// The sign that all its points share, if they do: 0 only for an exact zero.
    std::optional<int> sign() const;
    bool contains_zero() const;
    bool contains(const Rational& x) const;
    bool contains(const Ball& other) const;
    bool overlaps(const Ball& other) const;
    /// About log2(|midpoint| / radius): huge if exact, at most 0 if it holds zero or is infinite.
    long accuracy() const;

    /// The midpoint as an exact ball.
    Ball midpoint() const;
    /// Exact ends, of a finite ball.
    Rational lower() const;
    Rational upper() const;
    /// An upper bound of |x| over the ball.
    Magnitude magnitude() const;
    /// The midpoint, roughly: for starting values and pictures.
    double approximate() const;

    Ball with_precision(long precision) const;
    Ball widened(const Magnitude& error) const;
    /// The ball times 2^shift, exactly.
    Ball scaled(long shift) const;

    Ball& operator+=(const Ball& other);
    Ball& operator-=(const Ball& other);
    Ball& operator*=(const Ball& other);
    Ball& operator/=(const Ball& other);

  private:
    Integer mantissa_;
    long exponent_ = 0;
    Magnitude radius_;
    long precision_ = 0;
};

Ball operator-(Ball x);
Ball operator+(const Ball& a, const Ball& b);
Ball operator-(const Ball& a, const Ball& b);
Ball operator*(const Ball& a, const Ball& b);
Ball operator/(const Ball& a, const Ball& b);

Ball abs(const Ball& x);
Ball sqrt(const Ball& x);
Ball pow(const Ball& base, long exponent);
/// A ball that holds both.
Ball hull(const Ball& a, const Ball& b);

}  // namespace exquad
