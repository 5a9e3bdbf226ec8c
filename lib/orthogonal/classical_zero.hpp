#pragma once

#include <optional>

#include "numeric/balls/ball.hpp"
#include "orthogonal/pearson.hpp"
#include "orthogonal/rough.hpp"

namespace exquad {

/// A classical orthogonal polynomial y, with its equation sigma y'' + tau y' + lambda y = 0.
struct ClassicalPolynomial {
    ClassicalPolynomial(Pearson weight, int n)
        : pair(std::move(weight)),
          lambda(pair.eigenvalue(n)),
          values(pair.orthogonal_polynomial(n)),
          slopes(values.derivative()) {}

    Pearson pair;
    Integer lambda;
    IntegerPolynomial values;
    IntegerPolynomial slopes;
};

/// A ball that holds a zero of y, and one that holds y' there.
struct ClassicalZero {
    Ball node;
    Ball slope;
};

/// The zero next to a guess, to about this precision; empty if the guess is too poor for
/// the proof.
std::optional<ClassicalZero> prove_zero_near(const ClassicalPolynomial& y, const ZeroGuess& guess,
                                             long precision);

}  // namespace exquad
