#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "algebra/polynomial.hpp"
#include "algebra/surd.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/roots/isolation.hpp"

namespace exquad {

/// Empty unless every coefficient is a sum of square roots.
std::optional<PolynomialOver<Surd>> with_surd_coefficients(const PolynomialOver<Expr>& p);

/// How the sign of a real polynomial runs over the open interval (0, 1), proved.
class SignPattern {
  public:
    /// Gives the polynomial at any precision.
    using Source = std::function<BallPolynomial(long precision)>;

    /// That of the zero polynomial.
    SignPattern() = default;
    /// From constant coefficients. Multiple zeros are handled exactly at the ends, and also inside
    /// if the coefficients are sums of square roots; otherwise they throw `UndecidedError`.
    explicit SignPattern(const PolynomialOver<Expr>& p);
    /// From balls alone. This fails if the precision is too low, and always at a multiple zero or
    /// a zero at an end.
    static std::optional<SignPattern> attempt(Source source, long precision);

    /// The sign just to the right of 0.
    int first_sign() const { return first_sign_; }
    int last_sign() const { return changes() % 2 == 0 ? first_sign_ : -first_sign_; }
    int changes() const { return static_cast<int>(brackets_.size()); }
    /// The place of change k, with about this many correct bits.
    Ball change(int k, long bits) const;

  private:
    Source source_;
    long precision_ = 0;
    int first_sign_ = 0;
    std::vector<ZeroBracket> brackets_;
};

}  // namespace exquad
