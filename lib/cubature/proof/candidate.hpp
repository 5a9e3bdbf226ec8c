#pragma once

#include <vector>

#include "cubature/solve/orbits.hpp"

namespace exquad::elements {

/// A symmetric rule with exact numbers, which may lie near a true one.
struct Candidate {
    std::vector<OrbitKindPtr> kinds;
    /// For each orbit its mass, and then its parameters.
    std::vector<Rational> unknowns;

    std::vector<Orbit> rough() const;
};

/// The orbits with their doubles taken as exact.
Candidate to_candidate(const std::vector<Orbit>& orbits);

/// The first point of an orbit whose mass is `unknowns[0]`. `exact` turns a fraction into a T.
template <class T, class Exact>
Triple<T> first_point(const OrbitKind& kind, const T* unknowns, const Exact& exact) {
    Triple<T> point = converted<T>(kind.origin, exact);
    for (const Triple<Rational>& direction : kind.directions) {
        ++unknowns;
        for (int axis = 0; axis < 3; ++axis) point[axis] += exact(direction[axis]) * *unknowns;
    }
    return point;
}

template <class T>
struct WeightedPoint {
    Triple<T> point;
    T weight;
};

/// All the points, orbit after orbit, on the reference shape and with weights that sum to 1.
template <class T, class Exact>
std::vector<WeightedPoint<T>> all_points(const std::vector<OrbitKindPtr>& kinds,
                                         const std::vector<T>& unknowns, const Exact& exact) {
    std::vector<WeightedPoint<T>> points;
    const T* next = unknowns.data();
    for (const OrbitKindPtr& kind : kinds) {
        const Triple<T> first = first_point(*kind, next, exact);
        const T weight = *next / exact(Rational(kind->size()));
        for (const Affine<int>& image : kind->images) points.push_back({image(first), weight});
        next += kind->unknowns();
    }
    return points;
}

}  // namespace exquad::elements
