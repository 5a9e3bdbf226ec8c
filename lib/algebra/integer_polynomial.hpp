#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algebra/integer.hpp"
#include "algebra/polynomial.hpp"

namespace exquad {

using IntegerPolynomial = PolynomialOver<Integer>;

/// Fractions as integers over one positive denominator, which keeps gcds out of inner loops.
struct Cleared {
    std::vector<Integer> numerators;
    Integer denominator = 1;
};

Cleared clear_denominators(std::span<const Rational> values);

/// The multiple of p with coprime integer coefficients and a positive leading one.
IntegerPolynomial primitive_part(const IntegerPolynomial& p);
IntegerPolynomial primitive_part(const PolynomialOver<Rational>& p);
/// The bits in the largest coefficient.
long height(std::span<const Integer> coefficients);
inline long height(const IntegerPolynomial& p) { return height(p.coefficients()); }

/// The product, through one multiplication of integers where that is faster.
IntegerPolynomial multiply(const IntegerPolynomial& a, const IntegerPolynomial& b);
PolynomialOver<Rational> multiply(const PolynomialOver<Rational>& a,
                                  const PolynomialOver<Rational>& b);
/// The product of all the factors, by a balanced tree.
IntegerPolynomial multiply_all(std::span<const IntegerPolynomial> factors);
/// q·t - p, for x = p/q.
IntegerPolynomial linear_factor(const Rational& x);

/// a / b, if b divides a over the integers.
std::optional<IntegerPolynomial> try_divide(const IntegerPolynomial& a, const IntegerPolynomial& b);
/// a / b, where b is known to divide a.
IntegerPolynomial exact_quotient(const IntegerPolynomial& a, const IntegerPolynomial& b);
/// The primitive greatest common divisor.
IntegerPolynomial gcd(const IntegerPolynomial& a, const IntegerPolynomial& b);
/// The primitive polynomial with the same zeros, each once.
IntegerPolynomial square_free_part(const IntegerPolynomial& p);

/// p(x), with one gcd.
Rational value_at(const IntegerPolynomial& p, const Rational& x);
/// The rational zeros of a square-free polynomial, ascending.
std::vector<Rational> rational_zeros(const IntegerPolynomial& p);

}  // namespace exquad
