#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cubature/form.hpp"

// What the families that are built from rules on intervals share.
namespace exquad::elements {

/// A rule on an interval, as one axis of an element.
class Axis {
  public:
    /// If the element has a shape, the axis has its own coordinate from 0 to 1. Throws `InputError`
    /// unless the rule integrates values alone.
    Axis(Rule q, const Element& element);

    const Rule& rule() const { return rule_; }
    /// The rule's value on a power of the own coordinate, as `ElementForm::moment` gives it.
    Expr moment(int exponent) const;
    std::optional<int> proved_degree() const;
    /// The degree if it can be proved, and else a lower bound.
    int degree() const;

  private:
    Rule rule_;
    bool is_rescaled_;
};

/// A point for each way to take one point from each list, with the last list changing fastest.
CubaturePoints product_of(const std::vector<CubaturePoints>& factors);
/// The points of a rule on an interval.
CubaturePoints points_of(const Rule& q);
/// The same points on an element, given on its reference shape.
CubaturePoints placed_on(const Element& element, CubaturePoints points);

/// A rule on the reference triangle times a symmetric rule on [0, 1], on a prism.
Cubature extruded(const Cubature& base, const Rule& line, const Element& prism, std::string name);

/// Where a product on a cube puts the Jacobian of the map that collapses it onto a shape. Stroud's
/// conical rules take it into Gauss-Jacobi weights. Duffy's use Gauss-Legendre rules, and lose a
/// degree or two.
enum class CollapsedFactor { in_the_weight, in_the_integrand };
/// It has n points along each axis.
Cubature collapsed_product(int n, const Element& on, CollapsedFactor factor, std::string name);

/// The points of Grundmann and Moeller's rule of index s on the reference simplex of n dimensions,
/// before those that coincide are merged. Many codes list them so.
CubaturePoints grundmann_moeller_terms(int s, int n);

}  // namespace exquad::elements
