#pragma once

#include <span>
#include <vector>

#include "cubature/solve/basis.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad::elements {

/// Sums each polynomial of a basis over the points of an orbit. Those points share coordinates: the
/// 24 images of a point in a tetrahedron have only 4 values of z. So the sum is taken one axis at a
/// time, and the factors of an axis are found once for all the points that share them.
/// Real is `Ball` or `DoubleBall`.
template <class Real>
class BasisSums {
  public:
    BasisSums(const Shape& shape, int degree, long precision);

    /// The sums over one orbit, with their slopes.
    std::vector<Jet<Real>> operator()(std::vector<Triple<Jet<Real>>> points) const;
    /// The sums over all the orbits, each times its weight. It is for `Ball` alone.
    std::vector<Ball> total(std::vector<std::vector<Triple<Ball>>> orbits,
                            const std::vector<Ball>& weights) const;

  private:
    /// A product of factors up to some axis: a term of the axis before, times one more factor.
    struct Term {
        std::size_t earlier = 0;
        std::size_t factor = 0;
    };

    template <class Number>
    void set_factors(int axis, const Triple<Number>& p, std::vector<Number>& factors) const;
    template <class Number, class Visit>
    void for_each_layer(int axis, std::span<Triple<Number>> points, std::vector<Number>& factors,
                        const Visit& visit) const;
    template <class Number>
    std::vector<Number> sums_up_to(int axis, std::span<Triple<Number>> points,
                                   std::vector<Number>& factors) const;

    Basis<Ball> basis_;
    int degree_;
    /// The a, b and c of each step of the basis.
    std::vector<Triple<Real>> steps_;
    /// The terms of the last axis are the polynomials, in their order.
    Triple<std::vector<Term>> terms_;
};

}  // namespace exquad::elements
