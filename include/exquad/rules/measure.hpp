#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exquad/numeric/interval.hpp"

namespace exquad {

namespace detail {
class WeightForm;
}

/// A weight function. The default is the constant 1.
class Weight {
  public:
    Weight();

    /// What the language reads back: "1", "jacobi(1/4, 0)", "hermite()".
    std::string to_string() const;

  private:
    friend class detail::WeightForm;
    explicit Weight(std::shared_ptr<const detail::WeightForm> form) : form_(std::move(form)) {}
    std::shared_ptr<const detail::WeightForm> form_;
};

/// (1 - t)^a (1 + t)^b on [-1, 1], for a, b > -1.
Weight jacobi(const Rational& a, const Rational& b);
/// (1 - t^2)^(-1/2) on [-1, 1].
Weight chebyshev1();
/// (1 - t^2)^(1/2) on [-1, 1].
Weight chebyshev2();
/// t^a exp(-t) on [0, inf), for a > -1.
Weight laguerre(const Rational& a = 0);
/// exp(-t^2) on the real line.
Weight hermite();
/// The standard normal density.
Weight normal();
/// -log(t) on [0, 1].
Weight log_weight();
/// The weight whose integrals of 1, t, t^2, ... are given: fractions, times one common factor.
Weight moments(const std::vector<Expr>& values);
/// A polynomial in t with rational coefficients.
Weight polynomial_weight(const Expr& polynomial);
/// Any formula in t, on the bounded or infinite interval of the measure that it is put in. Its
/// rules are exact if it is classical in disguise, and else have lazy values whose digits are
/// proved.
Weight formula_weight(const Expr& formula);
/// Masses at finitely many points. Its own interval runs from the first point to the last.
Weight discrete(const std::vector<Expr>& points, const std::vector<Expr>& masses);

/// What a rule approximates: I(f), the integral of f times a weight over an interval.
///
/// On an interval other than its own, a Jacobi or logarithmic weight is carried along by the
/// affine map. Every other weight speaks of t itself. A formula that is not real on the interval,
/// or has no integral over it, throws `DomainError`.
class Measure {
  public:
    /// Weight 1 on [-1, 1].
    Measure() : Measure(Weight()) {}
    Measure(const Interval& on) : Measure(on, Weight()) {}
    /// The weight on its own interval, or on [-1, 1] if it has none.
    Measure(Weight weight);
    Measure(const Interval& on, Weight weight);

    const Weight& weight() const { return weight_; }
    bool has_unit_weight() const;
    /// The ends; an infinite one is empty.
    const std::optional<Expr>& low() const { return on_.finite_low(); }
    const std::optional<Expr>& high() const { return on_.finite_high(); }
    /// The interval, bounded or not.
    const Interval& domain() const { return on_; }
    /// The same, but it throws `DomainError` if an end is infinite.
    Interval interval() const;
    /// I(t^j).
    Expr moment(int j) const;
    /// "[0, 1]", or "[0, inf) with weight laguerre(1/2)".
    std::string to_string() const;

    /// Whether the intervals are equal and the weights are the same function there, however they
    /// were written. A weight given by moments equals only one with the same list of moments.
    friend bool operator==(const Measure& a, const Measure& b);

  private:
    Weight weight_;
    Interval on_;
};

/// The monic orthogonal polynomials of a measure obey p(k+1) = (t - alphas[k]) p(k) - betas[k]
/// p(k-1). betas[0] is the mass.
struct RecurrenceTerms {
    std::vector<Expr> alphas;
    std::vector<Expr> betas;
};

/// The first n terms of each kind. Throws `DomainError` unless the weight has a Gauss rule of n
/// points.
RecurrenceTerms recurrence(int n, const Measure& measure = {});

std::ostream& operator<<(std::ostream& out, const Weight& weight);
std::ostream& operator<<(std::ostream& out, const Measure& measure);

}  // namespace exquad
