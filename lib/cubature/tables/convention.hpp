#pragma once

#include <span>
#include <string>
#include <vector>

#include "cubature/solve/dense.hpp"
#include "cubature/solve/orbits.hpp"

namespace exquad::elements {

/// One way in which tables are written: an element, a kind of coordinates and a sum of weights.
struct Convention {
    const Shape* shape;
    /// From the reference shape to the table's first two or three columns.
    Affine<Rational> frame;
    /// A further column then holds 1 minus the sum of those.
    bool is_barycentric;
    Rational weight_sum;
    std::string description;

    Affine<double> rough_inverse;
    Triple<double> rough_centroid;
    double rough_weight_sum;

    std::size_t columns() const { return shape->dimension() + (is_barycentric ? 2 : 1); }
    /// Rows as points of the reference shape, with weights that sum to 1.
    Orbit rough_point(const Vector& row) const;
    std::vector<Orbit> rough_points(const Matrix& rows) const;
};

/// The conventions under which a table, given row after row, comes near to integrating the linear
/// functions, or would but for one slip. The best come first.
std::vector<const Convention*> likely_conventions(std::span<const double> values,
                                                  std::size_t columns, bool is_precise);
/// Those, and then a few that would take several slips, or a slip in a whole orbit.
std::vector<const Convention*> possible_conventions(std::span<const double> values,
                                                    std::size_t columns);

}  // namespace exquad::elements
