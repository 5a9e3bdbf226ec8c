#pragma once

#include <memory>
#include <vector>

#include "cubature/shape.hpp"

// A symmetric rule is a list of orbits. An orbit is the images of one point under a group, all with
// one weight. A point on a mirror or an axis has fewer images, and fewer coordinates that are free.
namespace exquad::elements {

/// The orbits whose first point is fixed by the same symmetries. Those points form a flat:
/// origin + the sum of parameter[j] × directions[j].
struct OrbitKind {
    /// The parameters are coordinates of the point's image under `frame`, so that they can be
    /// entries of a table on another element.
    OrbitKind(const Shape& shape, Group group, Group stabiliser,
              const Affine<Rational>& frame = {});

    std::size_t size() const { return images.size(); }
    /// The mass and the parameters.
    std::size_t unknowns() const { return 1 + directions.size(); }

    Affine<Rational> frame;
    /// One symmetry for each point of the orbit, from the identity on.
    std::vector<Affine<int>> images;
    /// Which coordinate each parameter is.
    std::vector<int> free_axes;
    Triple<Rational> origin;
    std::vector<Triple<Rational>> directions;

    /// The directions in doubles, and the map that takes any point to the nearest one of the flat.
    std::vector<Triple<double>> rough_directions;
    Affine<double> projection;
};

using OrbitKindPtr = std::shared_ptr<const OrbitKind>;

/// The kinds of all the flats of the full group, each mirror and axis on its own.
std::vector<OrbitKindPtr> orbit_kinds(const Shape& shape);
/// The symmetries of a group that leave a point exactly where it is.
Group stabiliser_of(const Shape& shape, Group group, const Triple<Rational>& point);

/// An orbit in doubles. Its mass is the sum of its weights, in a rule whose weights sum to 1.
struct Orbit {
    OrbitKindPtr kind;
    Triple<double> point;
    double mass;
};

std::size_t count_points(const std::vector<Orbit>& orbits);
/// The nearest double, roughly.
double approximate(const Rational& x);

}  // namespace exquad::elements
