#pragma once

#include <array>
#include <optional>
#include <vector>

#include "exquad/numeric/expr.hpp"
#include "numeric/balls/magnitude.hpp"

// The scale on which the growth of a function is measured as a variable X tends to infinity.
namespace exquad::growth {

struct Term;

/// X^a (log X)^b (log log X)^c exp(a sum of terms that grow faster than log X). Of two monomials
/// that differ, one is infinitely larger than the other.
struct Monomial {
    std::array<Expr, 3> powers;
    /// In descending order.
    std::vector<Term> exponent;

    /// X, log X or log log X, for 0, 1 or 2 logarithms.
    static Monomial variable(int logarithms = 0);
    static Monomial of_powers(Expr a, Expr b = 0, Expr c = 0);
};

struct Term {
    Expr factor;
    Monomial monomial;
};

Monomial operator*(const Monomial& a, const Monomial& b);
Monomial operator/(const Monomial& a, const Monomial& b);
Monomial pow(const Monomial& base, const Expr& exponent);
/// -1, 0 or 1 as a / b tends to zero, is 1, or tends to infinity. Throws `UndecidedError` if two
/// constants cannot be told apart.
int compare(const Monomial& a, const Monomial& b);

/// The terms in descending order, with like terms added and zeros left out.
std::vector<Term> collected(std::vector<Term> terms);

/// A bound on a monomial that is at most of order 1, for X >= 2^depth, where depth >= 2. It may be
/// infinite until the depth is large. Without an exponent, the bound also holds for complex values
/// of L = log X in the sector where Re L >= depth × log 2 and |L| <= `sector_ratio` × Re L.
Magnitude supremum(const Monomial& small, long depth);
constexpr long sector_ratio = 4;

}  // namespace exquad::growth
