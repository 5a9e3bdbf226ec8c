#pragma once

#include "algebra/integer_polynomial.hpp"
#include "orthogonal/recurrence.hpp"

namespace exquad {

/// A classical weight w, known by Pearson's equation (sigma w)' = tau w, where sigma has degree at
/// most 2, is positive inside the interval and vanishes at its finite ends, and tau has degree 1.
/// Everything about Jacobi, Laguerre and Hermite weights follows from this pair.
class Pearson {
  public:
    Pearson(const PolynomialOver<Rational>& sigma, const PolynomialOver<Rational>& tau);

    /// The pair, scaled to integers.
    const IntegerPolynomial& sigma() const { return sigma_; }
    const IntegerPolynomial& tau() const { return tau_; }
    bool is_even() const { return sigma_.coefficient(1) == 0 && tau_[0] == 0; }
    /// The pair of w times a factor of sigma.
    Pearson times(const IntegerPolynomial& factor) const;
    /// The pair of w carried along by t -> shift + scale t.
    Pearson moved(const Rational& shift, const Rational& scale) const;

    /// The first moments, for a weight of this mass.
    std::vector<Rational> moments(int count, const Rational& mass) const;
    /// The primitive multiple of p_n.
    IntegerPolynomial orthogonal_polynomial(int n) const;
    /// The c for which Gauss weights are mass × c / (sigma p_n'^2), with p_n monic.
    Rational christoffel_constant(int n) const;
    /// The first n terms of its recurrence, for a weight of this mass.
    Recurrence<Rational> recurrence(int n, const Rational& mass) const;
    /// The same in double, for mass 1.
    Recurrence<double> rough_recurrence(int n) const;

  private:
    IntegerPolynomial sigma_;
    IntegerPolynomial tau_;
};

/// n terms in double, for mass 1, of the weights (1 - t)^a (1 + t)^b, t^a exp(-t) and
/// exp(-t^2 / (2 variance)).
Recurrence<double> rough_jacobi(int n, double a, double b);
Recurrence<double> rough_laguerre(int n, double a);
Recurrence<double> rough_normal(int n, double variance);

}  // namespace exquad
