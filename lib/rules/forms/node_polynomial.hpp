#pragma once

#include "numeric/expr/expr_node.hpp"

// The product of t - x over some nodes. Multiplying out n roots takes 2^n terms, so the roots that
// together make up one polynomial are first put back into it.
namespace exquad {

class NodeFactors {
  public:
    /// All the zeros of a polynomial, or their images under one affine map.
    struct Conjugates {
        /// Monic, and free of those zeros.
        PolynomialOver<Expr> factor;
        /// Their places among the nodes.
        std::vector<std::size_t> places;
    };

    explicit NodeFactors(const std::vector<Expr>& nodes);

    const std::vector<Conjugates>& conjugates() const { return conjugates_; }
    /// Whether every root among the nodes comes with its conjugates, so that none is in the
    /// product.
    bool is_complete() const;
    /// Throws `LimitError` if the nodes hold too many symbols, or roots without their conjugates.
    PolynomialOver<Expr> product() const;

  private:
    std::vector<Conjugates> conjugates_;
    /// The nodes that belong to no such set.
    std::vector<Expr> others_;
};

/// Whether the values are constants that hold so many roots or lazy values between them that exact
/// arithmetic on them all is hopeless.
bool have_many_roots(const std::vector<Expr>& values);

/// A constant with no nested square root left in its denominator, where that can be done.
Expr rationalized(Expr x);

}  // namespace exquad
