#pragma once

#include <map>
#include <utility>
#include <vector>

#include "cubature/shape.hpp"

// The orthogonal polynomials of a shape, after Proriol, Koornwinder and Dubiner. Each is a product
// with one factor s^n P_n(2x/s - 1) for each axis, where s is the shape's width along the axis and
// P_n is the Jacobi polynomial for (1 - t)^alpha. The recurrence is multiplied through by s, so
// that nothing is divided by it and points on the boundary are no special case.
namespace exquad::elements {

/// A value with its gradient.
template <class T>
struct Jet {
    T value{};
    Triple<T> slope{};

    Jet() = default;
    explicit Jet(T constant) : value(std::move(constant)) {}
    Jet(T x, Triple<T> gradient) : value(std::move(x)), slope(std::move(gradient)) {}

    friend Jet operator+(const Jet& a, const Jet& b) {
        return {a.value + b.value,
                {a.slope[0] + b.slope[0], a.slope[1] + b.slope[1], a.slope[2] + b.slope[2]}};
    }
    friend Jet operator-(const Jet& a, const Jet& b) {
        return {a.value - b.value,
                {a.slope[0] - b.slope[0], a.slope[1] - b.slope[1], a.slope[2] - b.slope[2]}};
    }
    friend Jet operator*(const T& c, const Jet& a) {
        return {c * a.value, {c * a.slope[0], c * a.slope[1], c * a.slope[2]}};
    }
    friend Jet operator*(const Jet& a, const Jet& b) {
        const auto partial = [&](int i) { return a.value * b.slope[i] + b.value * a.slope[i]; };
        return {a.value * b.value, {partial(0), partial(1), partial(2)}};
    }
};

/// The basis up to a degree, in ascending degree. T is `double` or `Ball`.
template <class T>
class Basis {
  public:
    /// P_n(t) = (a t + b) P_(n-1)(t) - c P_(n-2)(t).
    struct Step {
        int axis;
        long n;
        T a{}, b{}, c{};
    };

    /// `one` carries the precision.
    Basis(const Shape& shape, int degree, const T& one) : shape_(shape) {
        std::map<std::pair<int, int>, int> lengths;
        for_each_index(degree, [&](int axis, int alpha, int n) {
            int& length = lengths[{axis, alpha}];
            length = std::max(length, n + 1);
        });
        std::map<std::pair<int, int>, std::size_t> starts;
        for (const auto& [key, length] : lengths) {
            starts[key] = steps_.size();
            for (long n = 0; n < length; ++n) steps_.push_back(step(key.first, key.second, n, one));
        }
        for_each_index(degree, [&](int axis, int alpha, int n) {
            if (axis == 0) products_.emplace_back();
            products_.back().factors[axis] = starts[{axis, alpha}] + n;
            products_.back().inverse_square_norm *= 2 * n + alpha + 1;
        });
    }

    int dimension() const { return shape_.dimension(); }
    std::size_t size() const { return products_.size(); }
    /// One over the integral of the square of the k-th polynomial.
    long inverse_square_norm(std::size_t k) const { return products_[k].inverse_square_norm; }

    /// The k-th polynomial is the product of these entries of `set_factors`, one for each axis.
    const Triple<std::size_t>& factors_of(std::size_t k) const { return products_[k].factors; }
    std::size_t factor_count() const { return steps_.size(); }
    /// One for each factor. Those of one recurrence stand in a row.
    const std::vector<Step>& steps() const { return steps_; }
    const Shape& shape() const { return shape_; }

    /// Fills in the factors of one axis. They depend on that coordinate and the later ones alone.
    template <class Number>
    void set_factors(int axis, const Triple<Number>& p, std::vector<Number>& factors) const {
        const Number width = shape_.width(axis, p);
        const Number width_squared = width * width;
        const Number centred = p[axis] + p[axis] - width;
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            const Step& s = steps_[i];
            if (s.axis != axis) continue;
            factors[i] = s.n == 0 ? Number(1) : (s.a * centred + s.b * width) * factors[i - 1];
            if (s.n > 1) factors[i] = factors[i] - s.c * width_squared * factors[i - 2];
        }
    }

    /// All the polynomials at a point. Number is T, or Jet<T> for their gradients as well.
    template <class Number>
    std::vector<Number> operator()(const Triple<Number>& p) const {
        std::vector<Number> factors(factor_count());
        for (int axis = 0; axis < shape_.dimension(); ++axis) set_factors(axis, p, factors);
        std::vector<Number> values(size());
        const bool is_solid = dimension() == 3;
        Number* value = values.data();
        for (const Product& product : products_) {
            const auto& [i, j, k] = product.factors;
            *value++ = is_solid ? factors[i] * factors[j] * factors[k] : factors[i] * factors[j];
        }
        return values;
    }

  private:
    struct Product {
        Triple<std::size_t> factors{};
        long inverse_square_norm = 1;
    };

    static Step step(int axis, long alpha, long n, const T& one) {
        const auto ratio = [&](long top, long bottom) { return one * T(top) / T(bottom); };
        if (n == 0) return {axis, n};
        if (n == 1) return {axis, n, ratio(alpha + 2, 2), ratio(alpha, 2)};
        const long m = 2 * n + alpha;
        const long bottom = 2 * n * (n + alpha) * (m - 2);
        return {axis, n, ratio((m - 1) * m * (m - 2), bottom),
                ratio((m - 1) * alpha * alpha, bottom),
                ratio(2 * (n + alpha - 1) * (n - 1) * m, bottom)};
    }

    /// Calls visit(axis, alpha, n) for each factor of each polynomial, in order.
    template <class Visit>
    void for_each_index(int degree, const Visit& visit) const {
        for (int total = 0; total <= degree; ++total) {
            for (int k = 0; k <= (shape_.dimension() == 3 ? total : 0); ++k) {
                for (int j = 0; j + k <= total; ++j) {
                    const Triple<int> n{total - j - k, j, k};
                    const Triple<int> odd{2 * n[0] + 1, 2 * n[1] + 1, 2 * n[2] + 1};
                    for (int axis = 0; axis < shape_.dimension(); ++axis) {
                        visit(axis, shape_.sum_over_narrowed(axis, odd), n[axis]);
                    }
                }
            }
        }
    }

    const Shape& shape_;
    std::vector<Step> steps_;
    std::vector<Product> products_;
};

}  // namespace exquad::elements
