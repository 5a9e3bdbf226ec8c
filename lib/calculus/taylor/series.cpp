#include "calculus/taylor/series.hpp"

#include <algorithm>
#include <utility>

#include "numeric/balls/elementary.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

Series whole_power(const Series& base, const Integer& exponent) {
    Series result = base;
    for (auto bit = static_cast<long>(mpz_sizeinbase(exponent.get_mpz_t(), 2)) - 1; bit-- > 0;) {
        result = result * result;
        if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = result * base;
    }
    std::vector<Ball> coefficients = std::move(result).coefficients();
    coefficients[0] = pow(base[0], exponent);
    return {std::move(coefficients), base.length()};
}

/// The Taylor coefficients of p about any point of the ball.
std::vector<Ball> expansion(BallPolynomial p, const Ball& at, int wanted) {
    if (at.accuracy() > at.precision() / 2 || p.size() <= 2) {
        shift_argument(p, at, wanted);
        return p;
    }
    shift_argument(p, at.midpoint(), static_cast<int>(p.size()));
    shift_argument(p, Ball().widened(at.radius()), wanted);
    return p;
}

}  // namespace

Ball convolution(std::span<const Ball> a, std::span<const Ball> b, int k, int first) {
    if (k % 64 == 63) checkpoint();
    const int from = std::max(first, k + 1 - static_cast<int>(b.size()));
    const int to = std::min(k, static_cast<int>(a.size()) - 1);
    if (from > to) return {};
    return dot_reversed(a.subspan(from, to - from + 1), b.subspan(k - to, to - from + 1));
}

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

Series operator-(Series x) { return std::move(x *= -1); }

Series operator+(Series a, const Series& b) { return std::move(a += b); }

Series operator*(const Series& a, const Series& b) {
    // Even zero times a function has no derivative where that function has none.
    const int size = std::min(a.length(), std::max(a.size(), 1) + std::max(b.size(), 1) - 1);
    std::vector<Ball> result;
    result.reserve(size);
    result.push_back(a[0] * b[0]);
    for (int k = 1; k < size; ++k) {
        const bool defined = a[k].is_finite() && b[k].is_finite();
        result.push_back(defined ? convolution(a.stored(), b.stored(), k) : Ball::indeterminate());
    }
    return {std::move(result), a.length()};
}

Series operator/(const Series& a, const Series& b) {
    std::vector<Ball> result;
    result.push_back(a[0] / b[0]);
    const int size = b.size() <= 1 ? a.size() : a.length();
    if (size > 1) {
        const Ball inverse = 1 / b[0].with_precision(std::max(a[0].precision(), b[0].precision()));
        for (int k = 1; k < size; ++k) {
            Ball next;
            next.add_product(a[k] - convolution(b.stored(), result, k, 1), inverse);
            result.push_back(std::move(next));
        }
    }
    return {std::move(result), a.length()};
}

Series value_at(const BallPolynomial& p, const Series& x) {
    const std::vector<Ball> outer = expansion(p, x[0], x.extent());
    std::vector<Ball> rest;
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
    Series result = Series::constant(outer.back(), x.length());
    for (auto c = outer.rbegin() + 1; c != outer.rend(); ++c) {
        result = result * offset + Series::constant(*c, x.length());
    }
    return result;
}

Series pow(const Series& base, const Rational& exponent) {
    if (exponent == 1) return base;
    if (exponent == 0) return Series::constant(pow(base[0], 0), base.length());
    if (exponent.is_integer()) {
        const Series one = Series::constant(1, base.length());
        return whole_power(exponent > 0 ? base : one / base, abs(exponent.numerator()));
    }
    std::vector<Ball> y{pow(base[0], exponent)};
    if (base[0].contains_zero()) return base.with_kink(y[0]);
    // x y' = exponent × x' y. One sum for both sides lets their terms cancel on a wide ball.
    const Ball inverse = 1 / base[0];
    const Ball above = Ball(exponent + 1, base[0].working_precision());
    Ball weight;
    for (int k = 1; k < base.extent(); ++k) {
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

}  // namespace exquad
