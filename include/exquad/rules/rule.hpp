#pragma once

#include <concepts>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exquad/rules/functional.hpp"

namespace exquad {

class Polynomial;

namespace detail {
class RuleForm;
}

/// One term of a rule: weight × f^(derivative)(node).
struct Point {
    Expr node;
    Expr weight;
    int derivative = 0;

    friend bool operator==(const Point&, const Point&) = default;
};

/// A rule Q for a functional I: a quadrature rule if I is an integral, and a stencil if it is a
/// derivative. It is immutable, cheap to copy and safe to share between threads, and it computes
/// only what it is asked for.
class Rule {
  public:
    const Functional& functional() const;
    /// Throws `DomainError` for a stencil.
    const Measure& measure() const;
    /// An expression of the language that builds this rule, such as "gauss(5, on=[0, 1])".
    std::string name() const;

    /// By ascending node, then order of derivative; in the order given when nodes are symbols.
    std::vector<Point> points() const;
    std::vector<Expr> nodes() const;
    std::vector<Expr> weights() const;
    /// The same, each correctly rounded to float, double or long double: infinite on overflow,
    /// and subnormal or zero on underflow.
    template <std::floating_point Float>
    std::vector<Float> nodes_as() const;
    template <std::floating_point Float>
    std::vector<Float> weights_as() const;
    /// The product of t - x over `nodes`. Throws `DomainError` unless its coefficients are
    /// rational.
    Polynomial node_polynomial() const;
    bool uses_derivatives() const;
    /// Whether reflection about the middle of the interval, or a stencil's point, leaves the rule
    /// as it is.
    bool is_symmetric() const;

    /// The largest m such that Q is exact on 1, t, ..., t^m; -1 if it misses the constants.
    /// Throws `UndecidedError` if a weight given by moments has too few of them to tell, and
    /// `DomainError` if Q is exact on every function.
    int degree() const;
    /// A lower bound of the degree that holds by construction, and costs nothing.
    int guaranteed_degree() const;
    /// I(t^(m+1)) - Q(t^(m+1)), for the degree m.
    Expr gamma() const;
    /// The sign of gamma: 1 for a positive rule, -1 for a negative one.
    int sign() const;
    /// Q(t^j).
    Expr moment(int j) const;
    /// The sum of |w| over |the sum of w|, for the weights of values: how much Q magnifies noise.
    Expr condition() const;

    /// The number of panels of a composite rule, else 1.
    long panels() const;
    /// The rule Q of composite(Q, n), on the whole interval; any other rule is its own base.
    Rule base() const;
    /// The rule that a Kronrod, Patterson or `extend` rule was built on.
    std::optional<Rule> embedded() const;

    /// Q(f) for an expression in t. A large sum stays lazy: `to_decimal` gets its digits without
    /// its exact form.
    Expr apply(const Expr& f) const;
    /// Q(f) for a callable, in exact arithmetic. The rule must not use derivatives.
    Expr apply_exactly(const std::function<Expr(const Expr&)>& f) const;
    /// Q(f) for a callable, from nodes and weights rounded to double. Nothing about it is proved.
    double apply_in_double(const std::function<double(double)>& f) const;

    /// A small table, with the degree, gamma and sign.
    std::string to_string() const;

  private:
    friend class detail::RuleForm;
    explicit Rule(std::shared_ptr<const detail::RuleForm> form) : form_(std::move(form)) {}
    std::shared_ptr<const detail::RuleForm> form_;
};

/// The interpolatory rule on the nodes. A node given k times uses derivatives up to order k - 1.
Rule rule(const std::vector<Expr>& nodes, const Measure& measure = {});
/// The rule with the given weights; the k-th mention of a node stands for derivative k - 1.
Rule rule_with_weights(const std::vector<Expr>& nodes, const std::vector<Expr>& weights,
                       const Measure& measure = {});
/// Q on each of n equal panels of its interval. Q must be for weight 1.
Rule composite(const Rule& q, long panels);
/// Q on each panel between neighbouring breakpoints. They must ascend, and symbols are taken to.
Rule composite(const Rule& q, const std::vector<Expr>& breakpoints);
/// The rule with values in place of symbols.
Rule subs(const Rule& q, const std::vector<Expr>& symbols, const std::vector<Expr>& values);

/// Equal functionals and equal points.
bool operator==(const Rule& a, const Rule& b);
std::ostream& operator<<(std::ostream& out, const Rule& q);

}  // namespace exquad
