#pragma once

#include "exquad/rules/measure.hpp"
#include "orthogonal/pearson.hpp"

// A measure as the derivation sees it. Moments and weights are kept reduced: divided by the
// weight's one irrational factor, such as sqrt(pi), which comes back only in results.
namespace exquad {

const Expr& mass_factor(const Measure& measure);
/// How many moments are known.
int known_moments(const Measure& measure);
/// Throws `DomainError` if fewer are known.
void require_moments(const Measure& measure, int count);
/// The reduced I(1), ..., I(t^(count - 1)).
std::vector<Expr> reduced_moments(const Measure& measure, int count);
/// The same, for a reference measure. Throws `DomainError` unless `has_rational_moments`.
std::vector<Rational> rational_moments(const Measure& reference, int count);
bool has_rational_moments(const Measure& reference);
/// Whether the odd moments of a reference measure are all zero.
bool is_even(const Measure& reference);
/// The Pearson pair of a reference measure, if it is classical.
std::optional<Pearson> classical_pair(const Measure& reference);

/// The weight on its own interval, if it is carried along; else the measure itself. Rules are
/// derived there, and then moved.
Measure reference_measure(const Measure& measure);

/// u becomes shift + scale·u.
struct AffineMap {
    Expr shift = 0;
    Expr scale = 1;

    Expr operator()(const Expr& u) const { return shift + scale * u; }
};

/// The map of one measure's interval onto the other's; the identity on infinite intervals.
AffineMap map_between(const Measure& from, const Measure& to);
/// From L(u^j) for j below some count, the sum over `copies` maps x = map(u) + p·step of
/// scale × L(x^j). This moves moments and errors to another interval, and adds them over panels.
std::vector<Expr> move_functional(const std::vector<Expr>& values, const AffineMap& map,
                                  const Expr& step = 0, long copies = 1);

bool holds_symbols(const Measure& measure);
Measure subs(const Measure& measure, const std::vector<Expr>& symbols,
             const std::vector<Expr>& values);

}  // namespace exquad
