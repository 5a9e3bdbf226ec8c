#pragma once

#include <functional>

#include "exquad/rules/tableau.hpp"

namespace exquad {

struct OrderProof {
    int order = 0;
    /// The order that a theorem gives, and a clause that names its grounds. Beyond that order, each
    /// tree was tried.
    int by_theorem = 0;
    std::string grounds;
    long trees_tried = 0;

    /// The first condition that fails, which is of the next order: its left side, its right side,
    /// and the first less the second.
    std::string sum;
    Rational wanted;
    std::function<Expr()> residual;
};

/// Throws `LimitError` if the order is beyond both the theorems and the limit on trees.
OrderProof prove_order(const Tableau& method, const Rational& tolerance);

}  // namespace exquad
