#pragma once

#include <initializer_list>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "exquad/algebra/rational.hpp"

namespace exquad {

template <class Ring>
class PolynomialOver;

/// A polynomial in one variable with exact fractions for coefficients. It is immutable, cheap to
/// copy, and safe to share between threads. See `to_polynomial` and `to_expr` in expr.hpp.
class Polynomial {
  public:
    /// Zero.
    Polynomial();
    /// From the constant term up: {-1, 0, 3} is 3t^2 - 1.
    Polynomial(std::initializer_list<Rational> coefficients);
    explicit Polynomial(std::vector<Rational> coefficients);

    /// -1 for zero.
    int degree() const;
    bool is_zero() const { return degree() < 0; }
    /// From the constant term up to the last that is not zero.
    const std::vector<Rational>& coefficients() const;
    /// The coefficient of t^k, for any k.
    Rational coefficient(int k) const;
    /// The value at x.
    Rational operator()(const Rational& x) const;
    Polynomial derivative() const;
    /// The antiderivative that is zero at 0.
    Polynomial integral() const;
    Rational integral(const Rational& from, const Rational& to) const;
    /// "3*t^2 - 1", which the language reads back.
    std::string to_string() const;

    friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
    /// The quotient and the remainder of long division. Both throw `DivisionByZero` if b is zero.
    friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator%(const Polynomial& a, const Polynomial& b);
    /// The monic greatest common divisor; zero if both are zero.
    friend Polynomial gcd(const Polynomial& a, const Polynomial& b);
    friend bool operator==(const Polynomial& a, const Polynomial& b);
    friend std::ostream& operator<<(std::ostream& out, const Polynomial& p);

    friend Polynomial operator-(const Polynomial& p) { return Polynomial() - p; }
    friend Polynomial operator*(const Rational& c, const Polynomial& p) {
        return Polynomial{c} * p;
    }
    friend Polynomial operator*(const Polynomial& p, const Rational& c) { return c * p; }
    friend Polynomial operator/(const Polynomial& p, const Rational& c) { return 1 / c * p; }

  private:
    explicit Polynomial(PolynomialOver<Rational> value);

    std::shared_ptr<const PolynomialOver<Rational>> value_;
};

}  // namespace exquad
