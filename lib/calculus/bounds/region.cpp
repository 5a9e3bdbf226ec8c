// An ellipse is simply connected, so a function with no zero on it has an analytic logarithm there,
// however far its values wind about the origin. Branch cuts therefore never matter: roots and
// logarithms need only that their argument has no zero, and is positive on the real axis.

#include "calculus/bounds/region.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "algebra/integer.hpp"
#include "numeric/balls/elementary.hpp"

namespace exquad {
namespace {

using outward::down;
using outward::exp_down;
using outward::exp_up;
using outward::infinite;
using outward::Range;
using outward::times_down;
using outward::times_up;
using outward::up;

constexpr double below_right_angle = 1.5707;
constexpr double above_right_angle = 1.5708;
/// Covers the rounding in the short polynomials below.
constexpr double polynomial_margin = 0x1p-44;

// For 0 <= x <= pi/2, the Taylor sums of sine and cosine lie on alternate sides of them.
double sine_above(double x) {
    const double square = x * x;
    return std::min(1.0, times_up(x, 1 - square / 6 * (1 - square / 20) + polynomial_margin));
}

double cosine_below(double x) {
    const double square = x * x;
    return std::max(0.0,
                    1 - square / 2 * (1 - square / 12 * (1 - square / 30)) - polynomial_margin);
}

/// Of y / x, for x > 0, by Fink's inequality: atan r <= pi r / (1 + 2 sqrt(1 + r^2)).
double arctangent_above(double y, double x) {
    const double ratio = times_up(y, up(1 / x));
    if (ratio > 1e4) return above_right_angle;
    const double factor = std::numbers::pi / (1 + 2 * std::sqrt(1 + ratio * ratio));
    return times_up(ratio, std::min(1.0, factor + polynomial_margin));
}

/// For 0 <= x <= 1: the series of asin x / x has positive terms that add up to pi/2 at 1.
double arcsine_above(double x) {
    return times_up(x, 1 + (above_right_angle - 1) * x * x + polynomial_margin);
}

Range symmetric_range(double bound) { return {-bound, bound}; }

Range signed_range(int sign, const Range& x) { return sign < 0 ? -x : x; }

Region exactly(double x) { return Region(Range{x, x}); }

}  // namespace

Region::Region(const Range& real, double height, const Range& log_size, int sign, double angle)
    : is_known_(true),
      real_(real),
      height_(height),
      log_size_{sign == 0 ? -infinite : log_size.low, log_size.high},
      sign_(sign),
      angle_(sign == 0 ? infinite : angle) {
    const double square = up(times_up(real.most(), real.most()) + times_up(height, height));
    log_size_.high = std::min(log_size_.high, outward::log_up(square) / 2);
    if (real.least() > 0) {
        sign_ = real.low > 0 ? 1 : -1;
        log_size_.low = std::max(log_size_.low, outward::log_down(real.least()));
        angle_ = std::min(angle_, arctangent_above(height, real.least()));
    }
    if (height == 0 && sign_ != 0) angle_ = 0;

    const double most = exp_up(log_size_.high);
    Range forward = symmetric_range(most);
    if (angle_ < below_right_angle) {
        height_ = std::min(height_, times_up(most, sine_above(angle_)));
        forward.low = times_down(exp_down(log_size_.low), cosine_below(angle_));
    } else {
        height_ = std::min(height_, most);
        forward.low = -times_up(most, std::min(1.0, up(angle_ - below_right_angle)));
    }
    real_ = intersection(real_, signed_range(sign_, forward));
}

Region::Region(const Ball& center, const Magnitude& width, const Magnitude& height) {
    if (!center.is_finite() || !width.is_finite()) return;
    const Ball axis = center.widened(width);
    const Magnitude least = axis.least_magnitude();
    const double sine = std::min(1.0, up(width / center.least_magnitude()));
    *this = {Range::of(axis), up(height),
             Range{outward::log_down(least), outward::log_up(axis.magnitude())},
             least.is_zero() ? 0 : axis.sign().value_or(0), arcsine_above(sine)};
}

Region operator-(Region x) {
    x.real_ = -x.real_;
    x.sign_ = -x.sign_;
    return x;
}

Region operator+(const Region& a, const Region& b) {
    if (!a.is_known_ || !b.is_known_) return {};
    if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
    const Range real = a.real_ + b.real_;
    const double height = up(a.height_ + b.height_);
    const Region& large = a.log_size_.high < b.log_size_.high ? b : a;
    const Region& small = a.log_size_.high < b.log_size_.high ? a : b;
    // The sum is large × (1 + q), and log(1 + q) is at most log 2.
    const double ratio = small.log_size_.high < large.log_size_.low
                             ? exp_up(up(small.log_size_.high - large.log_size_.low))
                             : 1;
    const double highest = up(large.log_size_.high + std::min(ratio, up(std::numbers::ln2)));
    if (ratio >= 1) return {real, height, {-infinite, highest}, 0, 0};
    const double lowest = down(large.log_size_.low + outward::log_down(down(1 - ratio)));
    return {real, height, {lowest, highest}, large.sign_, up(large.angle_ + arcsine_above(ratio))};
}

Region operator*(const Region& a, const Region& b) {
    if (!a.is_known_ || !b.is_known_) return {};
    return {a.real_ * b.real_ + symmetric_range(times_up(a.height_, b.height_)),
            up(times_up(a.real_.most(), b.height_) + times_up(b.real_.most(), a.height_)),
            a.log_size_ + b.log_size_, a.sign_ * b.sign_, up(a.angle_ + b.angle_)};
}

Region operator/(const Region& a, const Region& b) { return a * pow(b, -1); }

Region Region::squared() const {
    const Range size{real_.least(), real_.most()};
    return {size * size + Range{-times_up(height_, height_), 0}, 2 * times_up(size.high, height_),
            log_size_ + log_size_, sign_ * sign_, 2 * angle_};
}

Region pow(const Region& base, const Rational& exponent) {
    if (!base.is_known_) return {};
    const Integer& count = exponent.numerator();
    if (exponent.is_integer() && count > 0) {
        Region result = base;
        for (long bit = bit_length(count) - 1; bit-- > 0;) {
            result = result.squared();
            if (mpz_tstbit(count.get_mpz_t(), bit) != 0) result = result * base;
        }
        return result;
    }
    const bool is_root_of_real = base.height_ == 0 && base.real_.low >= 0 && exponent > 0;
    if (!is_root_of_real && (base.sign_ == 0 || (base.sign_ < 0 && !exponent.is_integer())))
        return {};
    const Range factor = Range::of(Ball(exponent, 64));
    if (is_root_of_real) return {{0, infinite}, 0, base.log_size_ * factor, base.sign_, 0};
    return {Range(), infinite, base.log_size_ * factor, divides(2, count) ? 1 : base.sign_,
            times_up(base.angle_, factor.most())};
}

Region Region::exponential() const { return {Range(), infinite, real_, 1, height_}; }

// sin(x + iy) is sin x cosh y + i cos x sinh y, and the cosine is alike.
Region Region::wave(Function function) const {
    const Range along = function == Function::sin ? sin(real_) : cos(real_);
    if (height_ == 0) return Region(along);
    const Range across = function == Function::sin ? cos(real_) : sin(real_);
    const double cosh_bound = up(exp_up(height_) + exp_up(-height_)) / 2;
    const double sinh_bound = times_up(cosh_bound, std::min(height_, 1.0));
    return {along * Range{1, cosh_bound}, times_up(across.most(), sinh_bound),
            Range{-infinite, height_}, 0, 0};
}

// A monotone function at x + iy differs from its value at x by at most |y| times its slope on the
// rectangle. These functions are rare, so balls find their real values.
Region Region::by_slope(Function function) const {
    const Region square = Region(real_, height_, {}, 0, 0).squared();
    const bool is_error_function = function == Function::erf || function == Function::erfc;
    const Region slope =
        is_error_function
            ? exactly(up(2 * std::numbers::inv_sqrtpi)) * (-square).exponential()
            : pow(exactly(1) + square, Rational(-1, function == Function::atan ? 1 : 2));
    if (!slope.is_known_) return {};
    const auto at = [&](double x) {
        if (std::isfinite(x)) return traits(function).numeric(Ball(Rational::from_double(x), 64));
        if (function == Function::asinh) return Ball::indeterminate();
        if (function == Function::erfc) return Ball(x > 0 ? 0 : 2);
        return (x > 0 ? 1 : -1) * (function == Function::erf ? 1 : pi_ball(64).scaled(-1));
    };
    const Region on_axis(hull(at(real_.low), at(real_.high)));
    if (height_ == 0) return on_axis;
    const double log_drift = up(outward::log_up(height_) + slope.log_size_.high);
    return on_axis + Region(Range(), infinite, {-infinite, log_drift}, 0, 0);
}

// Within 45 degrees of the axis, erfc z is e^(-z^2) / (z sqrt pi) times 1 + r, where |r| is below
// 1 / |z|^2 (DLMF 7.12).
Region Region::far_out(Function function) const {
    const Region inverse = pow(*this, -1);
    if (function == Function::atan) {
        return Region(pi_ball(64).scaled(-1)) + -inverse.by_slope(function);
    }
    if (function == Function::asinh) {
        const Region root = pow(exactly(1) + inverse.squared(), Rational(1, 2));
        return call(Function::log, *this * (exactly(1) + root));
    }
    if (angle_ > below_right_angle / 2) return {};
    const Region rest(Range(), height_ == 0 ? 0 : infinite, inverse.squared().log_size_, 0, 0);
    const Region factor(Range{down(std::numbers::inv_sqrtpi), up(std::numbers::inv_sqrtpi)});
    const Region tail = (-squared()).exponential() * inverse * factor * (exactly(1) + rest);
    return function == Function::erfc ? tail : exactly(1) + -tail;
}

Region call(Function function, const Region& x) {
    if (!x.is_known_) return {};
    switch (function) {
        case Function::exp:
            return x.exponential();
        case Function::log:
            return x.sign_ > 0 ? Region(x.log_size_, x.angle_, {}, 0, 0) : Region();
        case Function::sin:
        case Function::cos:
            return x.wave(function);
        case Function::sinh:
            return (x.exponential() + -(-x).exponential()) * exactly(0.5);
        case Function::cosh: {
            const Region value = (x.exponential() + (-x).exponential()) * exactly(0.5);
            if (x.height_ >= below_right_angle) return value;
            const Range real{cosine_below(x.height_), infinite};
            return intersection(value, Region(real, infinite, {}, 1, x.height_));
        }
        case Function::tanh:
            return exactly(1) + exactly(-2) / ((x + x).exponential() + exactly(1));
        case Function::atan:
        case Function::asinh:
        case Function::erf:
        case Function::erfc: {
            if (x.log_size_.low <= 1) return x.by_slope(function);
            const Region right = (x.sign_ > 0 ? x : -x).far_out(function);
            const Region left = function == Function::erfc ? exactly(2) + -right : -right;
            return intersection(x.sign_ > 0 ? right : left, x.by_slope(function));
        }
        default:
            return {};
    }
}

Region intersection(const Region& a, const Region& b) {
    if (!a.is_known_ || !b.is_known_) return a.is_known_ ? a : b;
    return {intersection(a.real_, b.real_), std::min(a.height_, b.height_),
            intersection(a.log_size_, b.log_size_), a.sign_ != 0 ? a.sign_ : b.sign_,
            std::min(a.angle_, b.angle_)};
}

}  // namespace exquad
