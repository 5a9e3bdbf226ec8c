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
    /// A number that a table of the rule may hold, without its sign.
    struct Value {
        Expr exact;
        double rough = 0;
        bool is_weight = false;
    };
    struct Derived {
        int degree = 0;
        std::vector<Value> values;
    };

    /// The points are on the reference shape, to six digits, with weights that sum to 1.
    CommonRule(const elements::Shape& shape, std::vector<elements::Orbit> points);

    const elements::Shape& shape() const { return shape_; }
    std::size_t size() const { return points_.size(); }
    bool is_of_fractions() const { return is_of_fractions_; }
    /// The same numbers as `derived` has, to within `reach`, but at no cost.
    std::vector<double> rough_values() const;
    /// Solves and proves the rule on first use.
    const Derived& derived() const;

    static constexpr double reach = 4e-6;

  private:
    const elements::Shape& shape_;
    std::vector<elements::Orbit> points_;
    bool is_of_fractions_;
    Lazy<Derived> derived_;
};

const std::deque<CommonRule>& common_rules();

}  // namespace exquad::auditing
