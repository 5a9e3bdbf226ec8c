#pragma once

#include <optional>
#include <vector>

#include "audit/judge/compare.hpp"
#include "audit/recognise/catalogue.hpp"

// Finding the interval that a table is for.
namespace exquad::auditing {

/// The affine map from [-1, 1] to an interval.
struct Placement {
    double centre = 0;
    double radius = 1;
    /// The interval, if it is a usual or a stated one, rather than fitted to the nodes.
    std::optional<Interval> given = std::nullopt;
};

/// The stated interval, then [-1, 1] and [0, 1].
std::vector<Placement> usual_placements(const std::optional<Interval>& stated);
/// The placements that put most of a model's nodes on the table's. It looks at a dozen of them.
std::vector<Placement> placements_of(const Model& model, const Table& table, Listed listed,
                                     const std::vector<Placement>& usual);

/// A number within the tolerance of x that is simpler than chance would give: a small fraction, or
/// such a multiple of pi.
std::optional<Expr> simple_near(const Rational& x, const Rational& tolerance);
/// The interval of a placement, with simple ends where some are near; empty if it has none.
std::optional<Interval> interval_of(const Placement& placement, const Table& table);
/// The interval that brings the rule's nodes nearest to the table's, to all their digits.
std::optional<Interval> refitted(const Table& table, const Comparison& comparison);

}  // namespace exquad::auditing
