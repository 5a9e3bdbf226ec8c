#pragma once

#include <span>
#include <vector>

#include "numeric/balls/ball.hpp"

namespace exquad {

/// The first terms of the three-term recurrence p_(k+1) = (t - alpha_k) p_k - beta_k p_(k-1) of a
/// weight's monic orthogonal polynomials. beta_0 is the weight's mass. With n terms of each kind it
/// defines the Gauss rule of n points. `Number` is Rational, Ball or, for proposals only, double.
template <class Number>
struct Recurrence {
    std::vector<Number> alpha;
    std::vector<Number> beta;

    int size() const { return static_cast<int>(alpha.size()); }

    /// The recurrence of the images of the terms.
    template <class Map>
    auto map(const Map& image) const {
        Recurrence<std::invoke_result_t<Map, const Number&>> images;
        for (const Number& a : alpha) images.alpha.push_back(image(a));
        for (const Number& b : beta) images.beta.push_back(image(b));
        return images;
    }
};

Recurrence<Ball> enclose(const Recurrence<Rational>& exact, long precision);
Recurrence<double> approximate(const Recurrence<Ball>& balls);

/// n terms from the 2n moments of 1, t, ..., t^(2n-1), by Chebyshev's algorithm, in O(n^2)
/// operations. It stops early at the first beta_k that is not proved positive: that one is then the
/// last entry of `beta`, and `alpha` has k entries. Balls lose a few bits for each term.
template <class Number>
Recurrence<Number> recurrence_from_moments(std::span<const Number> moments);

/// Changes the last terms so that the Gauss rule of the recurrence becomes Radau's rule, given one
/// end of the weight's interval, or Lobatto's, given both (Golub, 1973).
template <class Number>
Recurrence<Number> with_nodes_at(Recurrence<Number> recurrence, std::span<const Number> ends);

}  // namespace exquad
