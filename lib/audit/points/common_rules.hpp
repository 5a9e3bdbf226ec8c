#pragma once

#include <deque>
#include <vector>

#include "cubature/solve/orbits.hpp"
#include "exquad/numeric/expr.hpp"
#include "support/lazy.hpp"

// The small rules on elements that most codes share, to be looked up by value.
namespace exquad::auditing {

class CommonRule {
  public:
    /// A number that a table of the rule may hold. On a box it stands for either sign.
    struct Value {
        enum class Role { coordinate, weight_for_sum_one, weight_for_volume };

        Expr exact;
        /// Without its sign.
        double rough = 0;
        Role role = Role::coordinate;
        /// The weight of its points, which tells its orbit.
        double mass = 0;

        bool is_weight() const { return role != Role::coordinate; }
    };
    struct Derived {
        int degree = 0;
        std::vector<Value> values;
    };

    /// Where tables have the corners of the element: at 0 and 1, or at -1 and 1.
    enum class Corners { unit, centred };

    /// The points are on the reference shape, to six digits, with weights that sum to 1.
    CommonRule(const elements::Shape& shape, std::vector<elements::Orbit> points, Corners corners);

    const elements::Shape& shape() const { return shape_; }
    std::size_t size() const { return points_.size(); }
    bool is_on_centred_simplex() const {
        return corners_ == Corners::centred && shape_.is_simplex();
    }
    bool is_of_fractions() const { return is_of_fractions_; }
    /// The same numbers as `derived` has, to within `reach`, but at no cost.
    std::vector<double> rough_values() const;
    /// Solves and proves the rule on first use.
    const Derived& derived() const;

    static constexpr double reach = 4e-6;

  private:
    const elements::Shape& shape_;
    std::vector<elements::Orbit> points_;
    Corners corners_;
    bool is_of_fractions_;
    Lazy<Derived> derived_;
};

const std::deque<CommonRule>& common_rules();

}  // namespace exquad::auditing
