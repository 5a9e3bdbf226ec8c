#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exquad/numeric/expr.hpp"

namespace exquad {

namespace detail {
struct WeightForm;
}

/// A bounded interval. Symbolic ends are taken to ascend; numeric ones must.
class Interval {
  public:
    Interval(Expr low, Expr high);

    const Expr& low() const { return low_; }
    const Expr& high() const { return high_; }
    Expr length() const { return high_ - low_; }
    Expr midpoint() const { return (low_ + high_) / 2; }
    std::string to_string() const;

    friend bool operator==(const Interval&, const Interval&) = default;

  private:
    Expr low_;
    Expr high_;
};

/// A weight function. The default is the constant 1.
class Weight {
  public:
    Weight();

    /// What the language reads back: "1", "jacobi(1/4, 0)", "hermite()".
    std::string to_string() const;

  private:
    friend struct detail::WeightForm;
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

/// What a rule approximates: I(f), the integral of f times a weight over an interval.
///
/// On an interval other than its own, a Jacobi or logarithmic weight is carried along by the
/// affine map. A polynomial weight, or one given by moments, always speaks of t itself.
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
    const std::optional<Expr>& low() const { return low_; }
    const std::optional<Expr>& high() const { return high_; }
    /// Throws `DomainError` if an end is infinite.
    Interval interval() const;
    /// I(t^j).
    Expr moment(int j) const;
    /// "[0, 1]", or "[0, inf) with weight laguerre(1/2)".
    std::string to_string() const;

    friend bool operator==(const Measure& a, const Measure& b);

  private:
    Weight weight_;
    std::optional<Expr> low_;
    std::optional<Expr> high_;
};

std::ostream& operator<<(std::ostream& out, const Interval& interval);
std::ostream& operator<<(std::ostream& out, const Weight& weight);
std::ostream& operator<<(std::ostream& out, const Measure& measure);

}  // namespace exquad
