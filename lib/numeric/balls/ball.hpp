#pragma once

#include <optional>

#include "exquad/algebra/rational.hpp"
#include "numeric/balls/magnitude.hpp"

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
    /// A ball that holds all from the bottom of `low` to the top of `high`. The end nearer to zero
    /// is kept to the full precision, and never crosses zero.
    static Ball between(const Ball& low, const Ball& high);
    /// The bound itself, exactly.
    static Ball exactly(const Magnitude& value, long precision);
    static Ball indeterminate();

    const Integer& mantissa() const { return mantissa_; }
    long exponent() const { return exponent_; }
    const Magnitude& radius() const { return radius_; }
    long precision() const { return precision_; }
    /// The precision of an inexact result: its own, or 64 bits if it has none.
    long working_precision() const { return precision_ > 0 ? precision_ : 64; }

    bool is_finite() const { return radius_.is_finite(); }
    bool is_exact() const { return radius_.is_zero(); }
    bool is_zero() const { return is_exact() && sgn(mantissa_) == 0; }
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
    /// The ends as exact balls, rounded outward: cheap whatever the exponent.
    Ball lower_end() const { return end(-1); }
    Ball upper_end() const { return end(1); }
    /// An upper bound of |x| over the ball.
    Magnitude magnitude() const { return Magnitude::upper(mantissa_, exponent_) + radius_; }
    /// A lower bound of |x| over the ball.
    Magnitude least_magnitude() const;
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
    /// Adds or subtracts a × b, with no allocation. On wide balls it is less tight than `*`.
    void add_product(const Ball& a, const Ball& b);
    void subtract_product(const Ball& a, const Ball& b);

    friend Ball operator-(Ball x);
    friend Ball operator*(const Ball& a, const Ball& b);
    friend Ball operator/(const Ball& a, const Ball& b);
    friend Ball sqrt(const Ball& x);

  private:
    /// The midpoint is below 2^top() in size, and at least half of that unless it is zero.
    long top() const;
    /// Whether the radius is so large a part of the midpoint that ends do better than derivatives.
    bool is_wide() const;
    Ball end(int side) const;
    void add(const Ball& other, int sign);
    void assign_product(const Ball& a, const Ball& b);
    void round();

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
/// a × b with no overestimate, at many times the cost.
Ball product_of_ends(const Ball& a, const Ball& b);
/// A ball that holds both.
Ball hull(const Ball& a, const Ball& b);
/// A ball that holds all that lies in both, given that something does.
Ball intersection(const Ball& a, const Ball& b);

}  // namespace exquad
