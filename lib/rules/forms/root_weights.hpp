#pragma once

#include <functional>

#include "algebra/print_tree.hpp"
#include "numeric/roots/real_zeros.hpp"

// Weights at irrational nodes, as one rational function of the node.
namespace exquad {

/// top(t) / bottom(t)
struct WeightFunction {
    WeightFunction(IntegerPolynomial numerator, IntegerPolynomial denominator)
        : top(std::move(numerator)), bottom(std::move(denominator)) {}
    /// A rational function of t, as it is at the zeros of a factor.
    static std::shared_ptr<const WeightFunction> modulo(const Expr& formula,
                                                        const IntegerPolynomial& factor);

    IntegerPolynomial top;
    IntegerPolynomial bottom;
};

/// Its values at the zeros of a group. With `symmetric`, opposite zeros have one weight.
std::vector<Expr> weights_at(const std::shared_ptr<const WeightFunction>& function,
                             const ZeroGroup& group, bool symmetric);

/// A function of a root, by its text in t, its exact form and its enclosure. It is lazy because
/// the n weights of a rule, written out, take n times the space of the rule.
struct RootFunction {
    std::function<PrintTree()> text;
    std::function<Expr(const Expr& root)> exact;
    std::function<Ball(std::size_t index, long precision)> enclose;
};

/// Its values at all the roots.
std::vector<Expr> values_at_roots(RootFunction function,
                                  const std::shared_ptr<const RealRoots>& roots, bool is_even);

}  // namespace exquad
