#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cubature/element_form.hpp"
#include "exquad/cubature/cubature.hpp"
#include "support/lazy.hpp"

namespace exquad::elements {

struct CubaturePoint {
    Coordinates node;
    Expr weight;
};
using CubaturePoints = std::vector<CubaturePoint>;

/// Visits the monomials of one total degree until `visit` returns true, and says whether it did.
/// Pure powers come first. `in_one_order` leaves out all but those with descending exponents.
bool any_monomial(int dimension, int degree, bool in_one_order,
                  const std::function<bool(const Exponents&)>& visit);
/// Whether a few digits show that x is not zero. That is quick, and needs no closed form.
bool is_plainly_nonzero(const Expr& x);
/// Refuses a list of this many points.
void check_point_count(double points, int dimension);

/// Numbers distinct points in the order in which they are first met. Equality is exact.
class PointIndex {
  public:
    std::size_t index_of(const Coordinates& point);
    const std::vector<Coordinates>& points() const { return points_; }

  private:
    std::vector<Coordinates> points_;
    /// Equal constants round to the same double, so only points with one key need comparing.
    std::map<std::vector<double>, std::vector<std::size_t>> by_rounding_;
};

/// The points with the weights at equal nodes added up, and those of plain zero weight left out.
CubaturePoints merged(const CubaturePoints& points);

}  // namespace exquad::elements

namespace exquad {

/// The inside of Cubature. A family supplies what it knows, and the rest comes from the points.
class CubatureForm {
  public:
    using Points = elements::CubaturePoints;
    using Exponents = elements::Exponents;

    struct Recipe {
        Element element;
        std::string name;
        std::function<Points()> points;
        /// Without it, nothing is guaranteed.
        std::function<int()> guaranteed_degree = nullptr;
        /// The rule's value on a monomial, as `ElementForm::moment` gives the integral. With it, a
        /// product rule has exact moments though its nodes are irrational, and is never listed.
        std::function<Expr(const Exponents&)> moment = nullptr;
        /// Whether a theorem shows that the degree is no higher than the guaranteed one.
        std::function<bool()> is_sharp = nullptr;
        /// Whether every symmetry of the shape leaves the rule as it is, by construction.
        bool is_symmetric = false;
        /// Whether every permutation of the element's own coordinates does.
        bool is_permutable = false;
        /// False if some of its numbers are known only as the solution of equations.
        bool has_closed_form = true;
        /// For a sum of multiples of other rules, those. Sums of sums are kept flat.
        std::vector<std::pair<Expr, Cubature>> parts = {};
    };

    explicit CubatureForm(Recipe recipe) : recipe_(std::move(recipe)) {}
    static Cubature make(Recipe recipe);
    static const CubatureForm& of(const Cubature& q) { return *q.form_; }

    const Recipe& recipe() const { return recipe_; }
    const ElementForm& element() const { return ElementForm::of(recipe_.element); }
    const Points& points() const { return points_.get(recipe_.points); }
    /// The same in the element's own coordinates, with the weights divided by its scale.
    const Points& own_points() const;

    int guaranteed_degree() const;
    int degree() const;
    /// The degree, or `most` if it is at least that.
    int degree_up_to(int most) const;
    /// See `Recipe::moment`.
    Expr moment(const Exponents& exponents) const;
    Expr error(const Exponents& exponents) const;

  private:
    Expr sum_over_points(const Exponents& exponents) const;

    Recipe recipe_;
    Lazy<Points> points_, own_points_;
    Lazy<int> guaranteed_degree_, degree_;
};

}  // namespace exquad
