#pragma once

#include "numeric/balls/ball.hpp"

// Elementary functions of balls. A result has the precision of its argument, and is indeterminate
// if the function is undefined somewhere on the ball or its value is too large for an exponent.
namespace exquad {

Ball pi_ball(long precision);

Ball exp(const Ball& x);
Ball log(const Ball& x);
Ball sin(const Ball& x);
Ball cos(const Ball& x);
Ball tan(const Ball& x);
Ball atan(const Ball& x);
Ball sinh(const Ball& x);
Ball cosh(const Ball& x);
Ball tanh(const Ball& x);
Ball asin(const Ball& x);
Ball acos(const Ball& x);
Ball asinh(const Ball& x);
Ball acosh(const Ball& x);
Ball atanh(const Ball& x);
/// log(1 + x), which keeps its relative accuracy near zero.
Ball log1p(const Ball& x);
Ball erf(const Ball& x);
/// 1 - erf(x), which keeps its relative accuracy far out.
Ball erfc(const Ball& x);

struct SineCosine {
    Ball sine;
    Ball cosine;

    static SineCosine indeterminate() { return {Ball::indeterminate(), Ball::indeterminate()}; }
};

/// Both, for the price of one.
SineCosine sin_cos(const Ball& x);

/// For a base of at least zero, or an integer exponent.
Ball pow(const Ball& base, const Rational& exponent);
/// Euler's gamma function, for x > 0.
Ball gamma_ball(const Rational& x, long precision);

}  // namespace exquad
