#pragma once

#include "algebra/integer_polynomial.hpp"

// The closed form of the Newton system. With omega the node polynomial, the weight at x is
// rho(x) / omega'(x), where rho(z) = I((omega(z) - omega(t)) / (z - t)).
namespace exquad {

/// rho, times the common denominator of the moments. It takes as many moments as omega has degree.
IntegerPolynomial associated_polynomial(const IntegerPolynomial& omega, const Cleared& moments);
/// The product of q·t - p over the nodes p/q.
IntegerPolynomial integer_node_polynomial(std::span<const Rational> nodes);

/// The weights of distinct nodes, from as many moments, with no fraction until the last step.
std::vector<Rational> interpolatory_weights(std::span<const Rational> nodes,
                                            std::span<const Rational> moments);
/// The same at half the size, for ascending nodes that are symmetric about 0 and an even measure.
std::vector<Rational> symmetric_weights(std::span<const Rational> nodes,
                                        std::span<const Rational> moments);

}  // namespace exquad
