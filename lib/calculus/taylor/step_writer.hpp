#pragma once

#include <map>
#include <set>
#include <tuple>

#include "calculus/taylor/straight_line.hpp"

namespace exquad {

/// Builds a straight line. Each method appends the steps that are not there yet, and returns the
/// index of the one that gives the result.
class StepWriter {
  public:
    explicit StepWriter(Form form) : form_(form) {}

    int constant(const Expr& x);
    int polynomial(int x, std::vector<Expr> coefficients);
    int negation(int x);
    int sum(int a, int b);
    int difference(int a, int b) { return sum(a, negation(b)); }
    int product(int a, int b);
    int quotient(int a, int b, std::string_view name = "/");
    int power(int base, const Rational& exponent, std::string_view name = "^");
    int general_power(int base, int exponent);
    /// `second` is for min and max.
    int call(Function function, int x, int second = 0);

    StraightLine finish(int result) && { return {std::move(steps_), result}; }

  private:
    int append(Step step);
    int plain_call(Function function, int x, std::string_view name);
    int arcsine(int x, std::string_view name);
    int positive_power(int base, int exponent);
    /// Whether the result of a step is plainly always an integer.
    bool is_whole(int index) const;
    /// The fraction that a step is, or null.
    const Rational* fraction(int step) const;

    Form form_;
    std::vector<Step> steps_{Step()};
    std::map<std::tuple<Step::Operation, int, int, Function, Rational>, int> known_;
    std::vector<int> irrational_constants_;
    /// The sums, products and powers of whole steps.
    std::set<int> whole_steps_;
};

}  // namespace exquad
