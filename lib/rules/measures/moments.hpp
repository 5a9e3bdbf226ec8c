#pragma once

#include "exquad/rules/functional.hpp"
#include "numeric/balls/ball.hpp"
#include "orthogonal/pearson.hpp"

// A functional as the derivation sees it. Moments and weights are kept reduced: divided by the
// weight's one irrational factor, such as sqrt(pi), which comes back only in results.
namespace exquad {

/// The weight on its own interval, if it is carried along; else the measure itself. Rules are
/// derived there, and then moved.
Measure reference_measure(const Measure& measure);
/// The same for any functional. A derivative is its own reference.
Functional reference_functional(const Functional& functional);

const Expr& mass_factor(const Functional& functional);
/// How many moments are known.
int known_moments(const Functional& functional);
/// Throws `DomainError` if fewer are known.
void require_moments(const Functional& functional, int count);
/// Whether the interval is only the default of a list of moments, which does not say where its
/// weight lives.
bool has_guessed_interval(const Measure& measure);
/// If the functional depends on finitely many values and derivatives, at most how many.
std::optional<int> support_size(const Functional& functional);

/// The integrals of 1, ..., t^(count - 1) for weight 1.
std::vector<Expr> plain_moments(const Interval& on, int count);
/// The reduced I(1), ..., I(t^(count - 1)).
std::vector<Expr> reduced_moments(const Functional& functional, int count);
/// The same for a reference, in balls.
std::vector<Ball> enclose_moments(const Measure& reference, int count, long precision);
/// The same for a reference, as fractions. Throws unless `has_rational_moments`.
std::vector<Rational> rational_moments(const Functional& reference, int count);
bool has_rational_moments(const Functional& reference);
/// Throws `DomainError`, with the weight's own reason, unless `has_rational_moments`.
void require_rational_moments(const Measure& reference);
/// Whether the odd moments of a reference are all zero.
bool is_even(const Functional& reference);
/// The Pearson pair of a reference measure, if it is classical.
std::optional<Pearson> classical_pair(const Measure& reference);

/// u becomes shift + scale·u.
struct AffineMap {
    Expr shift = 0;
    Expr scale = 1;

    Expr operator()(const Expr& u) const { return shift + scale * u; }
};

/// The map of one measure's interval onto the other's; the identity on infinite intervals.
AffineMap map_between(const Measure& from, const Measure& to);
/// The map from a functional to its reference.
AffineMap map_to_reference(const Functional& functional);
/// For a stencil at `at` whose nodes hold symbols: the map x -> (x - at) / step, where the step is
/// the first distance from `at`, with the sign that makes its leading term positive. It takes the
/// nodes [-h, 0, 2*h] to numbers. Like the length of an interval, the step is taken to be positive.
AffineMap map_to_steps(const std::vector<Expr>& nodes, const Expr& at);
/// From L(u^j) for j below some count, the sum over `copies` maps x = map(u) + p·step of
/// scale × L(x^j). This moves moments and errors to another interval, and adds them over panels.
std::vector<Expr> move_functional(const std::vector<Expr>& values, const AffineMap& map,
                                  const Expr& step = 0, long copies = 1);

/// The c for which t -> c - t reflects about the middle of the interval, or about the point of a
/// derivative. A half-line has none.
std::optional<Expr> twice_centre(const Functional& functional);
bool holds_symbols(const Functional& functional);
Functional subs(const Functional& functional, const std::vector<Expr>& symbols,
                const std::vector<Expr>& values);

}  // namespace exquad
