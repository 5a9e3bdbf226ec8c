#pragma once

#include <optional>
#include <span>

#include "exquad/algebra/rational.hpp"
#include "numeric/balls/limbs.hpp"
#include "numeric/balls/magnitude.hpp"

namespace exquad {

class ErrorSum;

/// The sign that all points of a ball share, or "unknown". Unknown is not a number: it equals
/// none, and to ask whether a sign is less than something does not compile. Ask the ball instead,
/// with `is_nonnegative` and the like.
class BallSign {
  public:
    /// Unknown.
    BallSign() = default;
    explicit BallSign(int sign) : sign_(sign) {}

    /// Whether it is known.
    explicit operator bool() const { return sign_.has_value(); }
    /// -1, 0 or 1. Throws `UndecidedError` if it is unknown.
    int operator*() const;
    int value_or(int fallback) const { return sign_.value_or(fallback); }
    operator std::optional<int>() const { return sign_; }

    /// Whether the sign is proved to be this one.
    bool operator==(int sign) const { return sign_ == sign; }
    /// Two unknown signs are neither equal nor different.
    bool operator==(const BallSign&) const = delete;
    void operator<=>(int) const = delete;

  private:
    std::optional<int> sign_;
};

/// A real number known to lie within `radius` of a midpoint, which is a binary fraction.
///
/// Every operation returns a ball that holds the exact result for all points of its operands. A
/// ball carries its precision in bits, and a result is rounded to the larger of its operands'.
/// Where a result may be undefined (a divisor holds zero), the radius is infinite: nothing throws.
///
/// Canonical form: the midpoint has at most `precision` bits, its first and last limbs are not
/// zero, and it is zero if the radius is infinite.
class Ball {
  public:
    /// Midpoints lie between 2^-this and 2^this, which is half the range of a magnitude, so that
    /// their rounding errors are in range. A larger result is indeterminate, and a smaller one is
    /// a ball around zero.
    static constexpr long max_top = Magnitude::max_exponent / 2;

    /// Exactly zero, with no precision of its own.
    Ball() = default;
    /// A small integer, exactly. It takes the precision of whatever it meets.
    Ball(long value) : mantissa_(value) {}
    Ball(const Rational& value, long precision);
    Ball(const LimbView& midpoint, const Magnitude& radius, long precision);
    /// mantissa × 2^exponent, rounded to the precision.
    static Ball dyadic(const Integer& mantissa, long exponent, long precision);
    /// A ball that holds all of [low, high].
    static Ball between(const Rational& low, const Rational& high, long precision);
    /// A ball that holds all from the bottom of `low` to the top of `high`. The end nearer to zero
    /// moves least, and never crosses zero.
    static Ball between(const Ball& low, const Ball& high);
    /// The bound itself, exactly.
    static Ball exactly(const Magnitude& value, long precision);
    static Ball indeterminate();

    /// The midpoint is mantissa × 2^exponent, with an odd mantissa unless it is zero.
    Integer mantissa() const;
    long exponent() const;
    /// The midpoint with no copy, for as long as the ball is unchanged.
    [[gnu::always_inline]] LimbView limbs() const {
        return {mantissa_.limbs(), mantissa_.size(), offset_, mantissa_.sign() < 0};
    }
    int midpoint_sign() const { return mantissa_.sign(); }
    const Magnitude& radius() const { return radius_; }
    long precision() const { return precision_; }
    /// The precision of an inexact result: its own, or 64 bits if it has none.
    long working_precision() const { return precision_ > 0 ? precision_ : 64; }

    bool is_finite() const { return radius_.is_finite(); }
    bool is_exact() const { return radius_.is_zero(); }
    bool is_zero() const { return is_exact() && midpoint_sign() == 0; }
    /// It is 0 only for an exact zero.
    BallSign sign() const;
    /// Each is true only if it holds at every point, so all are false if the ball is indeterminate.
    bool is_positive() const { return midpoint_sign() > 0 && !contains_zero(); }
    bool is_negative() const { return midpoint_sign() < 0 && !contains_zero(); }
    bool is_nonnegative() const;
    bool is_nonpositive() const;
    bool contains_zero() const;
    bool contains(const Rational& x) const;
    bool contains(const Ball& other) const;
    bool overlaps(const Ball& other) const;
    /// About log2(|midpoint| / radius): huge if exact, at most 0 if it holds zero or is infinite.
    long accuracy() const {
        if (is_exact()) return Magnitude::max_exponent;
        if (midpoint_sign() == 0) return -Magnitude::max_exponent;
        return limbs().top() - 1 - radius_.log2_upper();
    }

    /// The midpoint as an exact ball.
    Ball midpoint() const;
    /// The ends of a finite ball as fractions. They are exact unless the midpoint and the radius
    /// differ in size by thousands of digits beyond the precision; then they are rounded outward.
    Rational lower() const;
    Rational upper() const;
    /// The ends as exact balls, rounded outward to the precision: cheap whatever the exponent. An
    /// end that is out of range is indeterminate.
    Ball lower_end() const;
    Ball upper_end() const;
    /// An upper bound of |x| over the ball.
    Magnitude magnitude() const;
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
    /// Adds or subtracts a × b, with one rounding. On wide balls it is less tight than `*`.
    void add_product(const Ball& a, const Ball& b) { fuse(a, b, false); }
    void subtract_product(const Ball& a, const Ball& b) { fuse(a, b, true); }

    friend Ball operator-(Ball x) {
        x.mantissa_.negate();
        return x;
    }
    friend Ball operator+(const Ball& a, const Ball& b);
    friend Ball operator-(const Ball& a, const Ball& b);
    friend Ball operator*(const Ball& a, const Ball& b);
    friend Ball operator/(const Ball& a, const Ball& b);
    friend Ball sqrt(const Ball& x);

  private:
    // In each of these, the operands may be this ball or views of it.
    void assign(LimbView midpoint, ErrorSum error, long precision);
    void assign_sum(LimbView a, LimbView b, ErrorSum error, long precision);
    void assign_sum(const Ball& a, const Ball& b, bool subtracts);
    void assign_product(const Ball& a, const Ball& b);
    void assign_indeterminate(long precision);
    void fuse(const Ball& a, const Ball& b, bool subtracts);

    Mantissa mantissa_;
    long offset_ = 0;
    Magnitude radius_;
    long precision_ = 0;
};

Ball operator+(const Ball& a, const Ball& b);
Ball operator-(const Ball& a, const Ball& b);
Ball operator*(const Ball& a, const Ball& b);
Ball operator/(const Ball& a, const Ball& b);

/// The sum of a[i] × b[i] over two lists of one length, with one rounding. It is quicker than a
/// loop of `add_product`, and as tight.
Ball dot(std::span<const Ball> a, std::span<const Ball> b);
/// The same with b read backward, as in one coefficient of a product of power series.
Ball dot_reversed(std::span<const Ball> a, std::span<const Ball> b);

Ball abs(const Ball& x);
Ball sqrt(const Ball& x);
Ball pow(const Ball& base, long exponent);
Ball min(const Ball& a, const Ball& b);
Ball max(const Ball& a, const Ball& b);
/// Where a ball holds a jump, these hold the values on both sides of it.
Ball floor(const Ball& x);
Ball ceil(const Ball& x);
Ball signum(const Ball& x);
/// The integer nearest to the midpoint.
Integer nearest_integer(const Ball& x);

/// a × b with no overestimate, at several times the cost.
Ball product_of_ends(const Ball& a, const Ball& b);
/// A ball that holds both.
Ball hull(const Ball& a, const Ball& b);
/// A ball that holds all that lies in both, given that something does.
Ball intersection(const Ball& a, const Ball& b);

}  // namespace exquad
