#pragma once

#include "algebra/integer_polynomial.hpp"

namespace exquad {

/// The three-term recurrence p_(k+1) = (t - alpha_k) p_k - beta_k p_(k-1) of monic orthogonal
/// polynomials. beta_0 is not used.
template <class Number>
struct Recurrence {
    std::vector<Number> alpha;
    std::vector<Number> beta;
};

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

    /// The first moments, for a weight of this mass.
    std::vector<Rational> moments(int count, const Rational& mass) const;
    /// The lambda for which p_n solves sigma y'' + tau y' + lambda y = 0.
    Integer eigenvalue(int n) const;
    /// The primitive multiple of p_n.
    IntegerPolynomial orthogonal_polynomial(int n) const;
    /// The c for which Gauss weights are mass × c / (sigma p_n'^2), with p_n monic.
    Rational christoffel_constant(int n) const;
    /// Its first n terms, roughly: for starting values.
    Recurrence<double> approximate_recurrence(int n) const;

  private:
    IntegerPolynomial sigma_;
    IntegerPolynomial tau_;
};

}  // namespace exquad
