#pragma once

#include <optional>

#include "numeric/balls/ball.hpp"

namespace exquad {

/// The weight u^(left - 1) (1 - u)^(right - 1) on [0, 1] or, with no `right`, u^(left - 1) exp(-u)
/// on [0, inf), scaled to mass 1. Every classical weight comes down to one of these.
struct UnitWeight {
    Rational left;
    std::optional<Rational> right;
};

/// A point u of the interval, with the equation's coefficients there.
struct Abscissa {
    /// Exact.
    Ball u;
    Ball sigma;
    Ball sigma_slope;
    Ball tau;
};

/// The polynomial y and its slope at a place.
struct Station {
    Abscissa place;
    Ball value;
    Ball slope;
};

/// A zero of y, and the slope there.
struct SimpleZero {
    Ball u;
    Ball slope;
};

template <class Number>
struct EquationCoefficients {
    Number d;
    /// e × d
    Number ed;
    Number a;
    Number b;
    Number lambda;
};

/// The equation sigma y'' + tau y' + lambda y = 0 of the orthogonal polynomial y of a unit weight,
/// with y(0) = 1. Here sigma = d u (1 - e u) and tau = a - b u, where e is 1 on [0, 1] and 0 on
/// [0, inf), and the scale d makes a, b and lambda integers.
struct ClassicalEquation : EquationCoefficients<Ball> {
    ClassicalEquation(const UnitWeight& weight, long degree);

    /// The place of the midpoint of u. Its balls have this precision, as will what is made of them.
    Abscissa place(const Ball& u, long precision) const;
    Ball sigma(const Ball& u) const { return (d - ed * u) * u; }
    /// The station of the midpoint of u, from the expansion of y about 0. Near zero number k it
    /// takes about 4k terms, and loses as many bits, which it makes up for.
    Station evaluate(const Ball& u, long precision) const;

    const EquationCoefficients<Ball>& balls() const { return *this; }

    long degree;
    EquationCoefficients<Integer> integers;
};

/// The station at the midpoint of `to`, by Taylor's series. The step may be at most a quarter of
/// the distance to an end of the interval, and a few gaps between zeros; else the result is
/// indeterminate. It is right for any solution of the equation, not only for y.
Station taylor_step(const ClassicalEquation& equation, const Station& from, const Ball& to);

}  // namespace exquad
