#pragma once

#include "algebra/integer_polynomial.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// top(t) / bottom(t)
struct Quotient {
    PolynomialOver<Rational> top;
    PolynomialOver<Rational> bottom;
};

/// The sum of f(start + j·step) for j below `count`, with an error of about 2^-precision of its
/// first term; indeterminate if f has a pole at one of these points.
Ball sum_of_values(const Quotient& f, const Rational& start, const Rational& step, long count,
                   long precision);

}  // namespace exquad
