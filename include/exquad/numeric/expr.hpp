#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "exquad/algebra/polynomial.hpp"
#include "exquad/algebra/rational.hpp"

namespace exquad {

namespace detail {
struct ExprNode;
struct TypedNode;
}  // namespace detail

/// An exact real number or formula: a fraction, a sum of square roots, a root of a polynomial, a
/// rational function of symbols, or any of these combined with pi and the elementary functions.
/// A formula also remembers how it was built, and is integrated in that form: pow(sqrt(t), 2)
/// prints as t, but has no integral over negative t.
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
    // These are not inline, which makes code that uses Expr smaller and quicker to compile.
    Expr(const Expr& other) noexcept;
    Expr(Expr&& other) noexcept;
    Expr& operator=(const Expr& other) noexcept;
    Expr& operator=(Expr&& other) noexcept;
    ~Expr();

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
    std::shared_ptr<const detail::TypedNode> typed_;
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
Expr asin(const Expr& x);
Expr acos(const Expr& x);
Expr atan(const Expr& x);
Expr sinh(const Expr& x);
Expr cosh(const Expr& x);
Expr tanh(const Expr& x);
Expr asinh(const Expr& x);
Expr acosh(const Expr& x);
Expr atanh(const Expr& x);
Expr erf(const Expr& x);
Expr erfc(const Expr& x);
Expr abs(const Expr& x);
/// These five give their exact value for constants, and a formula otherwise.
Expr floor(const Expr& x);
Expr ceil(const Expr& x);
/// -1, 0 or 1. Unlike `sign`, it takes a formula.
Expr signum(const Expr& x);
Expr min(const Expr& a, const Expr& b);
Expr max(const Expr& a, const Expr& b);
/// Euler's gamma function of a positive fraction: the mass of Jacobi and Laguerre weights.
Expr gamma_function(const Rational& x);

/// Replaces the symbols by the values, all at once.
Expr subs(const Expr& x, const std::vector<Expr>& symbols, const std::vector<Expr>& values);
/// For `floor`, `ceil` and `signum`, this is the derivative between the jumps: zero.
Expr derivative(const Expr& x, const Expr& symbol);
Expr numerator(const Expr& x);
Expr denominator(const Expr& x);
/// The coefficients of a polynomial in the symbol, from the constant term up; none for zero.
std::vector<Expr> coefficients(const Expr& polynomial, const Expr& symbol);
/// Throws `InputError` unless x is a polynomial in the symbol with fractions for coefficients.
Polynomial to_polynomial(const Expr& x, const Expr& symbol = exquad::symbol("t"));
/// p(x), for any number or formula x.
Expr to_expr(const Polynomial& p, const Expr& x = symbol("t"));

}  // namespace exquad
