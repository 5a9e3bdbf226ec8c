#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "support/execution.hpp"

namespace exquad {

/// Whether x is zero as written. A type whose == has to prove things overloads this.
template <class T>
bool is_plain_zero(const T& x) {
    if constexpr (requires { x.is_zero(); }) {
        return x.is_zero();
    } else {
        return x == T();
    }
}

/// A dense polynomial in one variable over a ring T: integers, fractions, formulas or balls.
/// Canonical form: no leading zero.
template <class T>
class PolynomialOver {
  public:
    PolynomialOver() = default;
    /// From the constant term up.
    explicit PolynomialOver(std::vector<T> coefficients) : coefficients_(std::move(coefficients)) {
        trim();
    }
    PolynomialOver(std::initializer_list<T> coefficients) : coefficients_(coefficients) { trim(); }

    /// -1 for zero.
    int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
    bool is_zero() const { return coefficients_.empty(); }
    const std::vector<T>& coefficients() const { return coefficients_; }
    const T& leading() const { return coefficients_.back(); }
    /// The coefficient of t^k, for k up to the degree.
    const T& operator[](int k) const { return coefficients_[k]; }
    /// The coefficient of t^k, for any k.
    T coefficient(int k) const { return 0 <= k && k <= degree() ? coefficients_[k] : T(); }

    /// The value at x, in the ring of x.
    template <class X>
    X operator()(const X& x) const {
        X value{};
        for (int k = degree(); k >= 0; --k) value = value * x + X(coefficients_[k]);
        return value;
    }

    /// The polynomial of the images of the coefficients.
    template <class Map>
    auto map(const Map& image) const {
        std::vector<std::invoke_result_t<Map, const T&>> images;
        images.reserve(coefficients_.size());
        for (const T& c : coefficients_) images.push_back(image(c));
        return PolynomialOver<typename decltype(images)::value_type>(std::move(images));
    }

    /// The same polynomial over a larger ring.
    template <class U>
    PolynomialOver<U> over() const {
        return map([](const T& c) { return U(c); });
    }

    PolynomialOver derivative() const {
        std::vector<T> slopes;
        for (int k = 1; k <= degree(); ++k) slopes.push_back(coefficients_[k] * T(k));
        return PolynomialOver(std::move(slopes));
    }

    /// The antiderivative that is zero at 0, where T is a field.
    PolynomialOver integral() const {
        std::vector<T> areas(1);
        for (int k = 0; k <= degree(); ++k) areas.push_back(coefficients_[k] / T(k + 1));
        return PolynomialOver(std::move(areas));
    }

    /// p(shift + scale·t).
    PolynomialOver substituted(const T& shift, const T& scale) const {
        std::vector<T> c = coefficients_;
        for (int done = 0; done < degree() && !is_plain_zero(shift); ++done) {
            checkpoint();
            for (int k = degree() - 1; k >= done; --k) c[k] += shift * c[k + 1];
        }
        T scale_power(1);
        for (int k = 1; k <= degree(); ++k) c[k] *= scale_power *= scale;
        return PolynomialOver(std::move(c));
    }

    /// Whether only even powers occur, or only odd ones: whether the zeros are symmetric about 0.
    bool has_parity() const {
        for (int k = degree() - 1; k >= 0; k -= 2) {
            if (!is_plain_zero(coefficients_[k])) return false;
        }
        return true;
    }

    /// For a polynomial with parity: the q with p(t) = q(t^2), or p(t) = t·q(t^2).
    PolynomialOver in_squares() const {
        std::vector<T> kept;
        for (int k = degree() % 2; 0 <= k && k <= degree(); k += 2)
            kept.push_back(coefficients_[k]);
        return PolynomialOver(std::move(kept));
    }

    friend PolynomialOver operator+(PolynomialOver a, const PolynomialOver& b) {
        a.coefficients_.resize(std::max(a.degree(), b.degree()) + 1);
        for (int k = 0; k <= b.degree(); ++k) a.coefficients_[k] += b[k];
        a.trim();
        return a;
    }
    friend PolynomialOver operator-(const PolynomialOver& p) { return p * T(-1); }
    friend PolynomialOver operator-(PolynomialOver a, const PolynomialOver& b) {
        return std::move(a) + -b;
    }
    friend PolynomialOver operator*(const PolynomialOver& p, const T& factor) {
        return p.map([&](const T& c) { return T(c * factor); });
    }
    /// The schoolbook product; `multiply` is faster for large integer polynomials.
    friend PolynomialOver operator*(const PolynomialOver& a, const PolynomialOver& b) {
        if (a.is_zero() || b.is_zero()) return {};
        std::vector<T> product(a.degree() + b.degree() + 1);
        for (int i = 0; i <= a.degree(); ++i) {
            checkpoint();
            if (is_plain_zero(a[i])) continue;
            for (int j = 0; j <= b.degree(); ++j) product[i + j] += a[i] * b[j];
        }
        return PolynomialOver(std::move(product));
    }
    friend bool operator==(const PolynomialOver&, const PolynomialOver&) = default;

  private:
    void trim() {
        while (!coefficients_.empty() && is_plain_zero(coefficients_.back())) {
            coefficients_.pop_back();
        }
    }

    std::vector<T> coefficients_;
};

template <class Field>
struct Division {
    PolynomialOver<Field> quotient;
    PolynomialOver<Field> remainder;
};

/// Long division by a non-zero divisor.
template <class Field>
Division<Field> divide(const PolynomialOver<Field>& dividend,
                       const PolynomialOver<Field>& divisor) {
    const int d = divisor.degree();
    if (dividend.degree() < d) return {{}, dividend};
    std::vector<Field> rest = dividend.coefficients();
    std::vector<Field> quotient(dividend.degree() - d + 1);
    const Field reciprocal = Field(1) / divisor.leading();
    for (int k = dividend.degree() - d; k >= 0; --k) {
        checkpoint();
        quotient[k] = rest[k + d] * reciprocal;
        if (is_plain_zero(quotient[k])) continue;
        for (int j = 0; j < d; ++j) rest[k + j] -= quotient[k] * divisor[j];
    }
    rest.resize(d);
    return {PolynomialOver<Field>(std::move(quotient)), PolynomialOver<Field>(std::move(rest))};
}

template <class Field>
PolynomialOver<Field> operator%(const PolynomialOver<Field>& dividend,
                                const PolynomialOver<Field>& divisor) {
    return divide(dividend, divisor).remainder;
}

/// The inverse of p modulo m, by Euclid's algorithm; empty if they share a factor.
template <class Field>
std::optional<PolynomialOver<Field>> inverse_modulo(const PolynomialOver<Field>& p,
                                                    const PolynomialOver<Field>& m) {
    PolynomialOver<Field> previous = m;
    PolynomialOver<Field> current = p % m;
    PolynomialOver<Field> previous_cofactor;
    PolynomialOver<Field> cofactor{Field(1)};
    while (!current.is_zero()) {
        const Field reciprocal = Field(1) / current.leading();
        current = current * reciprocal;
        cofactor = cofactor * reciprocal;
        if (current.degree() == 0) return cofactor;
        Division<Field> step = divide(previous, current);
        previous = std::exchange(current, std::move(step.remainder));
        previous_cofactor = std::exchange(cofactor, previous_cofactor - step.quotient * cofactor);
    }
    return std::nullopt;
}

}  // namespace exquad
