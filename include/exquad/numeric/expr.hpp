#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "exquad/algebra/rational.hpp"

namespace exquad {

namespace detail {
struct ExprNode;
}

/// An exact real number or formula: a fraction, a sum of square roots, a root of a polynomial, a
/// rational function of symbols, or any of these combined with pi and the elementary functions.
/// Values are immutable, cheap to copy, and safe to share between threads.
class Expr {
  public:
    Expr();
    Expr(Rational value);
    Expr(Integer value) : Expr(Rational(std::move(value))) {}
    template <std::integral T>
    Expr(T value) : Expr(Rational(value)) {}
    template <std::floating_point T>
    Expr(T) = delete;

    /// Whether the value simplifies to a fraction.
    bool is_rational() const;
    /// That fraction; throws `InputError` if there is none.
    Rational to_rational() const;
    /// Whether the value is free of symbols.
    bool is_constant() const;
    /// The symbols in it, in natural order.
    std::vector<Expr> symbols() const;
    /// One line that the language reads back.
    std::string to_string() const;

    Expr& operator+=(const Expr& other);
    Expr& operator-=(const Expr& other);
    Expr& operator*=(const Expr& other);
    Expr& operator/=(const Expr& other);

  private:
    friend struct detail::ExprNode;
    explicit Expr(std::shared_ptr<const detail::ExprNode> node) : node_(std::move(node)) {}
    std::shared_ptr<const detail::ExprNode> node_;
};

Expr operator-(const Expr& x);
Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
Expr operator/(const Expr& a, const Expr& b);
std::ostream& operator<<(std::ostream& out, const Expr& x);

/// Comparisons are proved, or throw `UndecidedError`. With symbols, == means "identically equal".
bool operator==(const Expr& a, const Expr& b);
std::strong_ordering operator<=>(const Expr& a, const Expr& b);
int sign(const Expr& x);

/// A symbol is named by a letter and any digits. "t" is the variable of integration.
Expr symbol(const std::string& name);
Expr pi();
/// The k-th smallest distinct real zero, from 1, of a polynomial with rational coefficients.
Expr root(const Expr& polynomial, int k);

/// A base may be negative only under an integer exponent.
Expr pow(const Expr& base, const Expr& exponent);
Expr sqrt(const Expr& x);
Expr exp(const Expr& x);
Expr log(const Expr& x);
Expr sin(const Expr& x);
Expr cos(const Expr& x);
Expr tan(const Expr& x);
Expr atan(const Expr& x);
Expr sinh(const Expr& x);
Expr cosh(const Expr& x);
Expr tanh(const Expr& x);
Expr abs(const Expr& x);
/// Euler's gamma function of a positive fraction: the mass of Jacobi and Laguerre weights.
Expr gamma_function(const Rational& x);

/// Replaces the symbols by the values, all at once.
Expr subs(const Expr& x, const std::vector<Expr>& symbols, const std::vector<Expr>& values);
Expr derivative(const Expr& x, const Expr& symbol);
Expr numerator(const Expr& x);
Expr denominator(const Expr& x);
/// The coefficients of a polynomial in the symbol, from the constant term up; none for zero.
std::vector<Expr> coefficients(const Expr& polynomial, const Expr& symbol);

}  // namespace exquad
