#pragma once

#include "exquad/numeric/expr.hpp"
#include "numeric/roots/real_roots.hpp"

// The real zeros of a polynomial as exact values: fractions, square roots where they suffice, and
// else `Root` atoms.
namespace exquad {

/// A factor of a polynomial, with its real zeros.
struct ZeroGroup {
    IntegerPolynomial factor;
    /// Ascending.
    std::vector<Expr> zeros;
    /// Null where the zeros are written out.
    std::shared_ptr<const RealRoots> roots = nullptr;
};

/// Groups whose factors multiply to the square-free p. For `guesses`, see `isolate_roots`.
std::vector<ZeroGroup> group_zeros(const IntegerPolynomial& p,
                                   const std::vector<double>& guesses = {});
IntegerPolynomial product_of_factors(const std::vector<ZeroGroup>& groups);
/// The distinct real zeros of a non-zero p, ascending.
std::vector<Expr> real_zeros(const IntegerPolynomial& p);
/// The order that sorts constants; equal ones keep their order.
std::vector<std::size_t> ascending_order(const std::vector<Expr>& values);

}  // namespace exquad
