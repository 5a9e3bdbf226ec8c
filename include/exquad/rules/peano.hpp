#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "exquad/rules/rule.hpp"

// A rule of degree m has, for each order r from 1 to m + 1, a Peano kernel K_r:
//
//     I(f) - Q(f) = the integral of K_r(t) f^(r)(t).
//
// The default order is m + 1, and an order must be above any derivative that the rule uses. Except
// for `error_constant`, the weight must be 1 and the nodes must lie at numeric fractions of the
// interval, whose ends may be symbols. A stencil's nodes must lie at numeric multiples of one step
// from its point, and both may be symbols. Anything else throws `DomainError`.
namespace exquad {

/// Between `from` and `to` the kernel is this polynomial in t.
struct KernelPiece {
    Expr from;
    Expr to;
    Expr polynomial;

    friend bool operator==(const KernelPiece&, const KernelPiece&) = default;
};

/// The kernel from left to right, over the interval and out to any nodes beyond it.
std::vector<KernelPiece> peano(const Rule& q, std::optional<int> order = {});
/// The points where the kernel changes sign, through zero or by a jump, in ascending order.
std::vector<Expr> sign_changes(const Rule& q, std::optional<int> order = {});
/// Whether K_(m+1) keeps one sign.
bool definite(const Rule& q);

/// gamma / (m + 1)!, the integral of K_(m+1). It describes the error only if the rule is definite.
Expr error_constant(const Rule& q);
/// The integral of |K_r|: the least c with |I(f) - Q(f)| <= c max |f^(r)| for all f. Where it has
/// no closed form in square roots it stays lazy, and `to_decimal` gets its digits.
Expr error_bound(const Rule& q, std::optional<int> order = {});

/// For a definite rule, I(f) - Q(f) = constant × f^(order)(xi) at some xi in the range. For any
/// other, |I(f) - Q(f)| <= constant × the maximum of |f^(order)| over the range.
struct ErrorTerm {
    bool definite;
    int order;
    Expr constant;
    /// The whole line for a stencil whose symbols hide the order of its nodes.
    Interval range;
    /// All this in one line, with a long or lazy bound rounded up.
    std::string statement;
};

ErrorTerm error_term(const Rule& q);
std::ostream& operator<<(std::ostream& out, const ErrorTerm& term);

}  // namespace exquad
