#pragma once

#include "algebra/multi_polynomial.hpp"

namespace exquad {

/// The monic greatest common divisor.
MultiPolynomial gcd(const MultiPolynomial& a, const MultiPolynomial& b);
/// The gcd of the coefficients of p as a polynomial in x: its largest factor that is free of x.
MultiPolynomial content_in(const MultiPolynomial& p, const Variable& x);

/// A point with small integer coordinates, which differs with `attempt` but never between runs.
std::vector<Surd> probe_point(std::size_t dimension, int attempt);
Surd value_at(const MultiPolynomial& p, const std::vector<Variable>& variables,
              const std::vector<Surd>& point);
/// The polynomial in x that is left when the other variables take their values at the point.
MultiPolynomial restrict_to(const Variable& x, const MultiPolynomial& p,
                            const std::vector<Variable>& variables, const std::vector<Surd>& point);

}  // namespace exquad
