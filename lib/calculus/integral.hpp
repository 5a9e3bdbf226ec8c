#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exquad/numeric/interval.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// What is proved about the sign of a function over an interval.
struct SignOnInterval {
    /// 1 if the function is never negative, -1 if it is never positive, and 0 if it is zero. Empty
    /// if it takes both signs. Values at isolated points do not count.
    std::optional<int> sign;
    /// If it takes both: "it is positive at t = 1/2 and negative at t = -1/2".
    std::string evidence;
};

/// The integral of a formula in t over a bounded or infinite interval. The formula is examined
/// once, as it was typed, and can then be integrated at any precision, from any number of threads.
///
/// A `DomainError` is a proof that there is no answer: the integrand is not real somewhere, or the
/// integral diverges. Giving up is an `UndecidedError`, or a `LimitError` if the work is too long.
class Integral {
  public:
    /// Finds the kinks, jumps and singular points of f, and proves that its integral converges.
    /// Throws `InputError` if an end holds a symbol, or f any symbol but t.
    Integral(const Expr& f, const Interval& on);

    /// A rough estimate of the integral of |f|.
    Magnitude size() const;
    /// A ball that holds the integral. Its radius is about 2^-bits of the integral of |f|.
    Ball enclose(long bits) const;
    /// The integrals of f(t) (t - center)^k for each k below `count`, from one set of values of f.
    /// Each radius is about 2^-bits of the integral of the absolute value of that product.
    std::vector<Ball> moments(int count, long bits, const Rational& center = 0) const;
    /// Throws, and names the order, unless the first `count` moments converge. Toward infinity,
    /// all but the integral itself must do so absolutely.
    void require_moments(int count) const;

    /// Throws `UndecidedError` if neither one sign nor a change of sign can be proved.
    SignOnInterval sign() const;
    /// The exact value, if one of a few simple methods finds it. They serve to prove what digits
    /// never can: that the integral is exactly zero, or exactly a rounding tie.
    std::optional<Expr> exact_value() const;

    /// A part of the interval between kinks, jumps or singular points.
    struct Subinterval {
        /// The canonical form that f takes there, unless it is too large.
        std::optional<Expr> formula;
        Interval on;
    };
    /// In ascending order.
    std::vector<Subinterval> parts() const;

  private:
    struct State;
    std::shared_ptr<const State> state_;
};

/// Throws `InputError` if an end holds a symbol.
void require_numeric(const Interval& on);

}  // namespace exquad
