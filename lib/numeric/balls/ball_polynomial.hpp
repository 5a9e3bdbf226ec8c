#pragma once

#include <vector>

#include "numeric/balls/ball.hpp"

namespace exquad {

/// The coefficients of a polynomial, from the constant term up.
using BallPolynomial = std::vector<Ball>;

Ball value_at(const BallPolynomial& p, const Ball& x);
/// Replaces p(t) by p(t + shift), of which only the first `wanted` coefficients are kept.
void shift_argument(BallPolynomial& p, const Ball& shift, int wanted);

/// The coefficients of the antiderivative that is zero at 0.
template <class Number>
std::vector<Number> antiderivative(const std::vector<Number>& p) {
    std::vector<Number> result(1);
    for (const Number& c : p) result.push_back(c / static_cast<long>(result.size()));
    return result;
}

}  // namespace exquad
