#pragma once

#include <optional>
#include <string_view>

#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// Ever better balls around one constant, for a question that a small enough ball answers unless
/// the constant lies exactly on a boundary: its sign, say, or its rounding.
class Approximations {
  public:
    /// `bits` is the accuracy that usually suffices; `question` completes "cannot decide ...".
    Approximations(Expr x, long bits, std::string_view question);

    /// The next finite ball. At the limit, throws `UndecidedError` with what is known.
    const Ball& next();
    /// True only if the constant is exactly the boundary that keeps the last ball from answering.
    /// The proof is tried when more precision has failed to help, and harder just before the limit.
    bool is_exactly(const Rational& boundary);
    /// The sign of the constant less a boundary of its rounding, if that is proved. Then the last
    /// ball holds no other boundary. It finds 1/4 + exp(-10^9) above 1/4, as no ball around it can.
    std::optional<int> side_of(const Rational& boundary);

  private:
    long next_precision();
    long most_precision();
    [[noreturn]] void give_up() const;

    Expr x_;
    /// The same value, in the form that is enclosed.
    Expr form_;
    long bits_;
    std::string_view question_;
    long precision_ = 0;
    long most_precision_ = 0;
    int rounds_ = 0;
    Ball ball_;
    std::optional<Rational> tested_;
};

/// A ball around the constant x that is exactly zero, or has at least this relative accuracy.
Ball enclose_accurately(const Expr& x, long bits);

}  // namespace exquad
