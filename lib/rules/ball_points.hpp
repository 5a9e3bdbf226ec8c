#pragma once

#include <span>

#include "rules/forms/rule_form.hpp"

// A rule's points by number, in the order of `Rule::points`, with their true weights. A table of a
// million rows goes through here in blocks, and makes an Expr only where a ball leaves doubt.
namespace exquad {

std::size_t point_count(const Rule& q);
/// A block of points, computed at this precision: cancellation may leave a ball less accurate.
/// Throws `InputError` if the rule holds symbols.
std::vector<BallPoint> ball_points(const Rule& q, std::size_t first, std::size_t count,
                                   long precision);
Point exact_point(const Rule& q, std::size_t index);
/// For each point of the embedded rule, its number in q. Throws `DomainError` if none is embedded.
std::vector<std::size_t> embedded_places(const Rule& q);

/// The values of the rule that these points make on `count` powers of t, from t^first on.
std::vector<Ball> ball_moments(std::span<const BallPoint> points, int first, int count);
inline Ball ball_moment(std::span<const BallPoint> points, int power) {
    return ball_moments(points, power, 1).front();
}

}  // namespace exquad
