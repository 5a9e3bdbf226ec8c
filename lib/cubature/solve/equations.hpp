#pragma once

#include <random>
#include <vector>

#include "cubature/solve/basis.hpp"
#include "cubature/solve/dense.hpp"
#include "cubature/solve/orbits.hpp"

namespace exquad::elements {

/// The moment equations that remain for a rule with a group of symmetries. Such a rule has a degree
/// as soon as it integrates the polynomials that the group leaves unchanged (Sobolev's theorem).
/// There is one equation for each member of an orthonormal basis of those, in ascending degree: the
/// rule must give 1 for the first, which is the constant 1, and 0 for all the others.
class MomentEquations {
  public:
    /// A polynomial, as a combination of neighbouring members of the shape's `Basis`.
    struct Polynomial {
        int degree;
        std::size_t first;
        Vector coefficients;
    };

    MomentEquations(const Shape& shape, Group group, int degree);

    const Shape& shape() const { return shape_; }
    Group group() const { return group_; }
    int degree() const { return degree_; }
    /// Exactly the dimension of the invariant polynomials.
    std::size_t size() const { return polynomials_.size(); }
    const std::vector<Polynomial>& polynomials() const { return polynomials_; }

    /// The polynomials at a point.
    Vector values(const Triple<double>& point) const;
    std::vector<Jet<double>> jets(const Triple<double>& point) const;
    /// By how much a rule misses each equation.
    Vector residuals(const std::vector<Orbit>& orbits) const;
    /// The derivatives of those: a row for each unknown, which are each orbit's mass and then its
    /// parameters.
    Matrix derivatives(const std::vector<Orbit>& orbits) const;

  private:
    template <class Number>
    std::vector<Number> combined(std::vector<Number> basis_values) const;

    const Shape& shape_;
    Group group_;
    int degree_;
    Basis<double> basis_;
    std::vector<Polynomial> polynomials_;
};

/// The derivatives of polynomials along a direction, times a factor.
Vector slopes_along(const std::vector<Jet<double>>& jets, const Triple<double>& direction,
                    double factor);

/// The standard fixes this generator's output but not that of its distributions, so we draw our
/// own.
using Random = std::mt19937_64;
/// A number between 0 and 1.
double draw(Random& random);
/// A point inside the shape, uniformly.
Triple<double> draw_point(const Shape& shape, Random& random);
/// offset + normal . p, which is positive inside the shape.
double clearance(const Shape::Face& face, const Triple<double>& p);
/// The least of those.
double clearance(const Shape& shape, const Triple<double>& p);

}  // namespace exquad::elements
