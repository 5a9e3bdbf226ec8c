#pragma once

#include <cmath>
#include <span>

#include "numeric/balls/ball.hpp"

namespace exquad::elements {

/// A double as a ball. One that is not finite is indeterminate.
Ball exact_ball(double x);

/// A ball of fixed size, several times quicker than a `Ball`. Its midpoint is a sum of two doubles,
/// which holds about 100 bits, and its radius bounds every rounding error.
///
/// Canonical form: the low part is at most 2^-53 of the high part. After an overflow, some part is
/// not finite.
class DoubleBall {
  public:
    /// Whether doubles are rounded here as the bounds assume. If not, nothing else may be used.
    static bool is_sound();

    DoubleBall() = default;
    /// A small integer, exactly.
    DoubleBall(long value) : high_(static_cast<double>(value)) {}
    explicit DoubleBall(const Ball& x);

    double high() const { return high_; }
    /// A bound of the distance from `high` to any point of the ball. It may be infinite.
    Magnitude error() const;
    Ball ball() const;
    bool is_zero() const { return high_ == 0 && radius_ == 0; }
    /// It may say no where the midpoints differ.
    bool contains(const DoubleBall& x) const {
        return high_ == x.high_ && low_ == x.low_ && radius_ >= x.radius_;
    }

    // With u = 2^-53 and S = |high| + |product|, the five small terms come to at most 4.1 u S. They
    // are rounded six times, and the product of the low parts is dropped: less than 26 u^2 S in
    // all.
    [[gnu::always_inline]] void add_product(const DoubleBall& a, const DoubleBall& b) {
        // Unlike a plain product, this one cannot be fused with a later sum.
        const double product = std::fma(a.high_, b.high_, 0.0);
        const double small =
            std::fma(a.high_, b.high_, -product) + (a.high_ * b.low_ + a.low_ * b.high_) + low_;
        const double spread =
            std::abs(a.high_) * b.radius_ + a.radius_ * (std::abs(b.high_) + b.radius_);
        const double rounding = 0x1p-101 * (std::abs(high_) + std::abs(product)) + least_radius;
        radius_ = (radius_ + (spread + rounding)) * upward;
        assign_sum(high_, product);
        assign_sum(high_, low_ + small);
    }

    friend DoubleBall operator*(const DoubleBall& a, const DoubleBall& b) {
        DoubleBall product;
        if (!a.is_zero() && !b.is_zero()) product.add_product(a, b);
        return product;
    }
    friend DoubleBall operator+(DoubleBall a, const DoubleBall& b) {
        if (!b.is_zero()) a.add_product(b, 1);
        return a;
    }
    friend DoubleBall operator-(DoubleBall a, const DoubleBall& b) {
        if (!b.is_zero()) a.add_product(b, -1);
        return a;
    }

  private:
    /// This covers the roundings of a radius, and the low parts that it leaves out.
    static constexpr double upward = 1 + 0x1p-48;
    /// This covers all that can underflow.
    static constexpr double least_radius = 0x1p-400;

    /// Knuth's sum, which is exact.
    [[gnu::always_inline]] void assign_sum(double a, double b) {
        high_ = a + b;
        const double b_part = high_ - a;
        low_ = (a - (high_ - b_part)) + (b - b_part);
    }

    double high_ = 0, low_ = 0, radius_ = 0;
};

DoubleBall dot(std::span<const DoubleBall> a, std::span<const DoubleBall> b);

}  // namespace exquad::elements
