#pragma once

#include "calculus/taylor/series.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {

/// A function near a singular point: for 0 < t <= reach it is defined, and lies in t^order ×
/// factor. The factor is indeterminate if nothing of the kind is known.
struct Germ {
    Ball factor;
    Rational order = 0;
    /// At most 1. A constant has none of its own, and takes that of whatever it meets.
    Ball reach = {};

    /// The values, if they are bounded.
    Ball range() const;
    /// The integral from 0 to any end within the ball, if it converges absolutely.
    Ball integral_to(const Ball& end) const;
};

Germ operator+(const Germ& a, const Germ& b);
Germ operator*(const Germ& a, const Germ& b);
Germ operator/(const Germ& a, const Germ& b);
Germ pow(const Germ& base, const Rational& exponent);
Germ value_at(const BallPolynomial& p, const Germ& x);
Germ log(const Germ& x);
/// Any other function of an unbounded x. Only a few, such as atan, leave something known.
Germ call_on_unbounded(Function function, const Germ& x);

}  // namespace exquad
