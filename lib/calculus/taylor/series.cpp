// Each function satisfies a simple differential equation, which gives each coefficient from those
// before it: y = exp(x) has y' = x' y. The constant term comes from the function of a ball, which
// is tight even where the ball is wide.

#include "calculus/taylor/series.hpp"

#include <algorithm>
#include <utility>

#include "numeric/balls/elementary.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

using Coefficients = std::vector<Ball>;

/// The sum of a_j b_(k-j) for j from `first` on, over the coefficients that both have.
template <class A, class B>
Ball convolution(const A& a, const B& b, int k, int first = 0) {
    if (k % 64 == 63) checkpoint();
    Ball sum;
    const int last = std::min(k, static_cast<int>(a.size()) - 1);
    for (int j = std::max(first, k + 1 - static_cast<int>(b.size())); j <= last; ++j) {
        sum.add_product(a[j], b[k - j]);
    }
    return sum;
}

/// How many coefficients a function of x needs: one, if x is constant.
int extent(const Series& x) { return x.size() <= 1 ? 1 : x.length(); }

/// The derivative, one coefficient shorter.
Series slope(const Series& x) {
    Coefficients result;
    for (int k = 1; k < x.size(); ++k) result.push_back(x[k] * k);
    return {std::move(result), x.length() - 1};
}

/// Coefficient k of the y that has y' = rate × factor.
Ball next_coefficient(const Series& rate, const Coefficients& factor, int k) {
    return convolution(rate, factor, k - 1) / k;
}

/// The y that starts at `value` and has y' = x' / divisor.
Series integral_of_quotient(Ball value, const Series& x, const Series& divisor) {
    Coefficients result{std::move(value)};
    if (extent(x) > 1) {
        const Series quotient = slope(x) / divisor;
        for (int k = 1; k < x.length(); ++k) result.push_back(quotient[k - 1] / k);
    }
    return {std::move(result), x.length()};
}

/// The y with y' = x' z and z' = sign × x' y.
Series one_of_pair(Ball y0, Ball z0, int sign, const Series& x) {
    const Series rate = slope(x);
    Coefficients y{std::move(y0)};
    Coefficients z{std::move(z0)};
    for (int k = 1; k < extent(x); ++k) {
        y.push_back(next_coefficient(rate, z, k));
        z.push_back(sign * next_coefficient(rate, y, k));
    }
    return {std::move(y), x.length()};
}

/// The y with y' = x' z, where z = 1 + sign × y^2.
Series tangent(Ball y0, Ball z0, int sign, const Series& x) {
    const Series rate = slope(x);
    Coefficients y{std::move(y0)};
    Coefficients z{std::move(z0)};
    for (int k = 1; k < extent(x); ++k) {
        y.push_back(next_coefficient(rate, z, k));
        z.push_back(sign * convolution(y, y, k));
    }
    return {std::move(y), x.length()};
}

Series constant(Ball value, int length) {
    Coefficients result;
    result.push_back(std::move(value));
    return {std::move(result), length};
}

/// A function that has a value but no derivative.
Series kink(Ball value, const Series& x) {
    return {{std::move(value), Ball::indeterminate()}, x.length()};
}

Series whole_power(const Series& base, const Integer& exponent) {
    Series result = base;
    for (auto bit = static_cast<long>(mpz_sizeinbase(exponent.get_mpz_t(), 2)) - 1; bit-- > 0;) {
        result = result * result;
        if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = result * base;
    }
    Coefficients coefficients = std::move(result).coefficients();
    coefficients[0] = pow(base[0], exponent);
    return {std::move(coefficients), base.length()};
}

/// The Taylor coefficients of p about any point of the ball.
Coefficients expansion(BallPolynomial p, const Ball& at, int wanted) {
    if (at.accuracy() > at.precision() / 2 || p.size() <= 2) {
        shift_argument(p, at, wanted);
        return p;
    }
    shift_argument(p, at.midpoint(), static_cast<int>(p.size()));
    shift_argument(p, Ball().widened(at.radius()), wanted);
    return p;
}

}  // namespace

Series::Series(std::vector<Ball> coefficients, int length)
    : coefficients_(std::move(coefficients)), length_(length) {
    if (size() > length) coefficients_.resize(length);
    const auto undefined = std::find_if(coefficients_.begin(), coefficients_.end(),
                                        [](const Ball& c) { return !c.is_finite(); });
    if (undefined != coefficients_.end()) {
        coefficients_.erase(undefined, coefficients_.end());
        coefficients_.resize(length, Ball::indeterminate());
    }
    while (size() > 0 && coefficients_.back().is_zero()) coefficients_.pop_back();
}

const Ball& Series::operator[](int k) const {
    static const Ball zero;
    return k < size() ? coefficients_[k] : zero;
}

std::vector<Ball> Series::coefficients() && {
    coefficients_.resize(length_);
    return std::move(coefficients_);
}

void Series::tighten(int k, const Ball& bound) {
    if (k < size() && coefficients_[k].is_finite()) {
        coefficients_[k] = intersection(coefficients_[k], bound);
    }
}

Series& Series::operator+=(const Series& other) {
    if (size() < other.size()) coefficients_.resize(other.size());
    for (int k = 0; k < other.size(); ++k) coefficients_[k] += other[k];
    return *this;
}

Series& Series::operator*=(const Ball& factor) {
    if (!factor.is_finite()) return *this = constant(factor, length_);
    for (Ball& coefficient : coefficients_) coefficient *= factor;
    return *this;
}

Series operator+(Series a, const Series& b) { return std::move(a += b); }

Series operator*(const Series& a, const Series& b) {
    // Even zero times a function has no derivative where that function has none.
    const int size = std::min(a.length(), std::max(a.size(), 1) + std::max(b.size(), 1) - 1);
    Coefficients result;
    result.reserve(size);
    result.push_back(a[0] * b[0]);
    for (int k = 1; k < size; ++k) {
        const bool defined = a[k].is_finite() && b[k].is_finite();
        result.push_back(defined ? convolution(a, b, k) : Ball::indeterminate());
    }
    return {std::move(result), a.length()};
}

Series operator/(const Series& a, const Series& b) {
    Coefficients result;
    result.push_back(a[0] / b[0]);
    const int size = b.size() <= 1 ? a.size() : a.length();
    if (size > 1) {
        const Ball inverse = 1 / b[0].with_precision(std::max(a[0].precision(), b[0].precision()));
        for (int k = 1; k < size; ++k) {
            Ball next;
            next.add_product(a[k] - convolution(b, result, k, 1), inverse);
            result.push_back(std::move(next));
        }
    }
    return {std::move(result), a.length()};
}

Series value_at(const BallPolynomial& p, const Series& x) {
    const Coefficients outer = expansion(p, x[0], extent(x));
    Coefficients rest;
    if (x.size() == 2) {
        Ball scale = 1;
        for (const Ball& c : outer) {
            rest.push_back(c * scale);
            scale *= x[1];
        }
        return {std::move(rest), x.length()};
    }
    for (int k = 0; k < x.size(); ++k) rest.push_back(k == 0 ? Ball() : x[k]);
    const Series offset(std::move(rest), x.length());
    Series result = constant(outer.back(), x.length());
    for (auto c = outer.rbegin() + 1; c != outer.rend(); ++c) {
        result = result * offset + constant(*c, x.length());
    }
    return result;
}

Series pow(const Series& base, const Rational& exponent) {
    if (exponent == 1) return base;
    if (exponent == 0) return constant(pow(base[0], 0), base.length());
    if (exponent.is_integer()) {
        const Series one = constant(1, base.length());
        return whole_power(exponent > 0 ? base : one / base, abs(exponent.numerator()));
    }
    Coefficients y{pow(base[0], exponent)};
    if (base[0].contains_zero()) return kink(y[0], base);
    // x y' = exponent × x' y. One sum for both sides lets their terms cancel on a wide ball.
    const Ball inverse = 1 / base[0];
    const Ball above = Ball(exponent + 1, base[0].working_precision());
    Ball weight;
    for (int k = 1; k < extent(base); ++k) {
        checkpoint();
        Ball sum;
        Ball factor = -k;
        for (int j = 1; j <= k && j < base.size(); ++j) {
            weight = base[j];
            weight *= factor += above;
            sum.add_product(weight, y[k - j]);
        }
        y.emplace_back().add_product(sum / k, inverse);
    }
    return {std::move(y), base.length()};
}

Series exp(const Series& x) {
    const Series rate = slope(x);
    Coefficients y;
    y.push_back(exp(x[0]));
    for (int k = 1; k < extent(x); ++k) y.push_back(next_coefficient(rate, y, k));
    return {std::move(y), x.length()};
}

Series log(const Series& x) { return integral_of_quotient(log(x[0]), x, x); }

Series atan(const Series& x) {
    Series divisor = pow(x, 2);
    divisor += constant(1, x.length());
    return integral_of_quotient(atan(x[0]), x, divisor);
}

Series sin(const Series& x) {
    SineCosine value = sin_cos(x[0]);
    return one_of_pair(std::move(value.sine), std::move(value.cosine), -1, x);
}

Series cos(const Series& x) {
    SineCosine value = sin_cos(x[0]);
    return one_of_pair(std::move(value.cosine), -std::move(value.sine), -1, x);
}

Series sinh(const Series& x) {
    return one_of_pair(sinh(x[0]), extent(x) > 1 ? cosh(x[0]) : Ball(), 1, x);
}

Series cosh(const Series& x) {
    return one_of_pair(cosh(x[0]), extent(x) > 1 ? sinh(x[0]) : Ball(), 1, x);
}

Series tan(const Series& x) {
    const Ball value = tan(x[0]);
    return tangent(value, 1 + pow(value, 2), 1, x);
}

Series tanh(const Series& x) {
    if (extent(x) == 1) return constant(tanh(x[0]), x.length());
    // Far out, 1 - tanh^2 would be all rounding error.
    const Ball decay = exp(-abs(x[0]).scaled(1));
    return tangent(tanh(x[0]), 4 * decay / pow(1 + decay, 2), -1, x);
}

Series abs(const Series& x) {
    if (x[0].contains_zero()) return kink(abs(x[0]), x);
    Series result = x;
    return result *= *x[0].sign();
}

}  // namespace exquad
