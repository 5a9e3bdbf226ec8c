#pragma once

#include <vector>

#include "audit/recognise/catalogue.hpp"

// Rules that the library can derive, but that are of no named family.
namespace exquad::auditing {

/// The rule on the nodes of another and the best few more.
Model extended_model(const Model& inner, int added);
/// The interpolatory rule on the nodes of a symmetric one, but for the pairs that are so many
/// places from its middle. It can be built only for the weight's own interval.
Model thinned_model(const Model& full, const std::vector<long>& dropped);
/// The Gauss rules for exp(-t^2) on [0, inf), from 2 points up.
std::vector<Model> half_range_hermite_models(int most_points);
/// Chebyshev's rules with equal weights, from 4 points up. Bernstein (1937) showed that only those
/// of up to 7 and of 9 points have real nodes.
std::vector<Model> equal_weight_models();

}  // namespace exquad::auditing
