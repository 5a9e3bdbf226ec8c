#pragma once

#include <algorithm>
#include <vector>

#include "audit/judge/entries.hpp"

// Tables against rules in floating point. This proposes rules and pairs rows with points; whether
// an entry is right is never decided here.
namespace exquad::auditing {

struct RoughPoint {
    double node = 0;
    double weight = 0;
    int derivative = 0;
};

std::vector<RoughPoint> rough_points(const std::vector<Point>& points);

/// The part of a rule that a table lists. A half has the middle node, if there is one.
enum class Listed { whole, upper_half, lower_half };

/// The index of the first point that a table of so many rows lists.
inline std::size_t first_listed(Listed listed, std::size_t points, std::size_t rows) {
    return listed == Listed::upper_half ? points - rows : 0;
}

/// Wide enough for a table that was computed carelessly, and for a slip in a late digit.
constexpr double relative_reach = 1e-5;

/// How far the table's nodes may be from a rule's, and still be taken for them.
double node_reach(const Table& table, double relative = relative_reach);

struct Alignment {
    /// For each row, the index of its point.
    std::vector<std::size_t> points;
    long node_misses = 0;
    long weight_misses = 0;

    long misses() const { return node_misses + weight_misses; }
    /// Whether the table is this rule with slips, rather than some other. `spent` entries were
    /// made to fit.
    bool is_close(long spent = 0) const { return 3 * misses() <= 2 * std::ssize(points) - spent; }
};

/// Pairs rows with the points of a part, which must be as many. The weights of the points are
/// taken times `factor`.
Alignment align(const Table& table, const std::vector<RoughPoint>& points, Listed listed,
                double factor = 1);

/// The middle value; there must be one.
template <class T>
T median(std::vector<T> values) {
    const auto middle = values.begin() + values.size() / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace exquad::auditing
