#pragma once

#include "calculus/bounds/range.hpp"
#include "numeric/expr/function.hpp"

namespace exquad {

/// Where the values of a real analytic function lie, over an ellipse in the complex plane that has
/// its axis on the real line. A known region is a proof that the function is analytic there, and
/// real on the axis. A flat ellipse is a real interval, and there a known region proves only that
/// the function is real and continuous.
///
/// The values are bounded twice: in a rectangle, which suits sums, and by size and angle, which
/// suit products. Each bound sharpens the other. Sizes are held as logarithms, and never overflow.
class Region {
  public:
    /// Nothing is known, not even that the function is defined.
    Region() = default;
    /// A real constant, or the variable on a real interval.
    explicit Region(const Ball& x) : Region(x, Magnitude(), Magnitude()) {}
    explicit Region(const outward::Range& x) : Region(x, 0, {}, 0, 0) {}
    /// The variable on an ellipse with these half axes, of which the first is the longer.
    Region(const Ball& center, const Magnitude& width, const Magnitude& height);

    bool is_known() const { return is_known_; }
    const outward::Range& real_part() const { return real_; }
    /// A bound on the size of the imaginary part.
    double height() const { return height_; }
    /// The sign on the real axis if the function is proved to have no zero, and otherwise 0.
    int sign() const { return sign_; }
    /// The natural logarithm of the absolute value.
    const outward::Range& log_size() const { return log_size_; }
    Magnitude magnitude() const {
        return is_zero() ? Magnitude() : outward::magnitude_of_exp(log_size_.high);
    }

    friend Region operator-(Region x);
    friend Region operator+(const Region& a, const Region& b);
    friend Region operator*(const Region& a, const Region& b);
    friend Region pow(const Region& base, const Rational& exponent);
    /// Unknown for the functions that have kinks or jumps.
    friend Region call(Function function, const Region& x);
    /// What two regions say of one function.
    friend Region intersection(const Region& a, const Region& b);

  private:
    Region(const outward::Range& real, double height, const outward::Range& log_size, int sign,
           double angle);

    bool is_zero() const { return real_.low == 0 && real_.high == 0 && height_ == 0; }
    Region squared() const;
    Region exponential() const;
    Region wave(Function function) const;
    /// For a positive function whose size is above e.
    Region far_out(Function function) const;
    Region by_slope(Function function) const;

    bool is_known_ = false;
    outward::Range real_;
    double height_ = outward::infinite;
    outward::Range log_size_;
    int sign_ = 0;
    /// If there is a sign: a bound on the argument of sign × f, continued from the real axis.
    double angle_ = outward::infinite;
};

Region operator/(const Region& a, const Region& b);
Region call(Function function, const Region& x);
inline Region max(const Region& /*a*/, const Region& /*b*/) { return {}; }

}  // namespace exquad
