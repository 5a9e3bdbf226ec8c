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
/// Throws `DomainError` if fewer are known, or if one diverges.
void require_moments(const Functional& functional, int count);
/// Whether that does not throw.
bool has_moments(const Functional& functional, int count);
/// Whether the weight is a list of moments, and the interval does not say where it lives: it is the
/// default, or the whole line.
bool has_guessed_interval(const Measure& measure);
/// The measure for a rule with these nodes: one whose interval is only a guess moves to the whole
/// line if a node proves the guess wrong.
Measure with_room_for(const std::vector<Expr>& nodes, const Measure& measure);
/// If the functional depends on finitely many values and derivatives, at most how many.
std::optional<int> support_size(const Functional& functional);

/// The integrals of 1, ..., t^(count - 1) for weight 1.
std::vector<Expr> plain_moments(const Interval& on, int count);
/// The reduced I(1), ..., I(t^(count - 1)).
std::vector<Expr> reduced_moments(const Functional& functional, int count);
/// The same for a reference, as fractions. Throws unless `has_rational_moments`.
std::vector<Rational> rational_moments(const Functional& reference, int count);
bool has_rational_moments(const Functional& reference);
/// Throws `DomainError`, with the weight's own reason, unless `has_rational_moments`.
void require_rational_moments(const Measure& reference);
/// Whether the odd moments of a reference are all zero.
bool is_even(const Functional& reference);
/// Whether they are known only by their digits.
bool has_lazy_moments(const Functional& functional);

/// The point about which moments cancel least: the middle of the interval, or its one end, or 0.
Expr anchor_of(const Interval& on);
/// Whether the weight of a reference is proved to be symmetric about its anchor.
bool is_symmetric(const Measure& reference);
/// Its reduced moments about the anchor, in balls. Those that symmetry makes zero are exactly so.
std::vector<Ball> central_moments(const Measure& reference, int count, long precision);
/// From L(t^j), the L((t - centre)^j).
std::vector<Ball> moments_about(std::vector<Ball> moments, const Ball& centre);
/// The next of the values L(t^j), for an L that is symmetric about the centre, if it is odd and so
/// follows from those before it. Empty too where that would take a long sum.
std::optional<Expr> by_symmetry(const std::vector<Expr>& values, const Expr& centre);

/// The Pearson pair of a reference measure, if it is classical.
std::optional<Pearson> classical_pair(const Measure& reference);

/// u becomes shift + scale·u.
struct AffineMap {
    Expr shift = 0;
    Expr scale = 1;

    Expr operator()(const Expr& u) const { return shift + scale * u; }
};

/// A measure, moved by a map: the weight at map(u) is that of `model` at u.
struct MovedMeasure {
    Measure model;
    AffineMap map;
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
