#include "audit/recognise/rough.hpp"

#include <cmath>
#include <numeric>

#include "exquad/numeric/rounding.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

double reach_in_units(const Table& table) { return table.is_short ? 0.51 : 2; }

long count_node_misses(const Table& table, const std::vector<RoughPoint>& points,
                       const std::vector<std::size_t>& pairing) {
    const double reach = node_reach(table);
    long misses = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const RoughPoint& point = points[pairing[row]];
        const bool near = std::abs(table.nodes[row].rough - point.node) <= reach;
        misses += near && table.derivatives[row] == point.derivative ? 0 : 1;
    }
    return misses;
}

/// Rows in any order: each goes with the point at its node, and the rest in turn with those left.
std::vector<std::size_t> pair_by_node(const Table& table, const std::vector<RoughPoint>& points,
                                      std::size_t first) {
    const double reach = node_reach(table);
    const std::size_t end = first + table.rows();
    std::vector<std::size_t> pairing(table.rows());
    std::vector<std::size_t> spare_rows;
    std::vector<std::size_t> spare_points;
    std::size_t point = first;
    for (const std::size_t row : table.by_node) {
        const double node = table.nodes[row].rough;
        while (point < end && points[point].node < node - reach) spare_points.push_back(point++);
        if (point < end && points[point].node <= node + reach) {
            pairing[row] = point++;
        } else {
            spare_rows.push_back(row);
        }
    }
    while (point < end) spare_points.push_back(point++);
    for (std::size_t i = 0; i < spare_rows.size(); ++i) pairing[spare_rows[i]] = spare_points[i];
    return pairing;
}

Alignment alignment(const Table& table, const std::vector<RoughPoint>& points,
                    std::vector<std::size_t> pairing, double factor) {
    Alignment result{std::move(pairing)};
    result.node_misses = count_node_misses(table, points, result.points);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const Entry& entry = table.weights[row];
        const double weight = factor * points[result.points[row]].weight;
        const double reach =
            std::max(reach_in_units(table) * entry.rough_unit,
                     relative_reach * std::min(std::abs(weight), std::abs(entry.rough)));
        result.weight_misses +=
            entry.rough == weight || std::abs(entry.rough - weight) <= reach ? 0 : 1;
    }
    return result;
}

}  // namespace

std::vector<RoughPoint> rough_points(const std::vector<Point>& points) {
    return parallel_map(points.size(), [&](std::size_t i) {
        return RoughPoint{to_double(points[i].node), to_double(points[i].weight),
                          points[i].derivative};
    });
}

double node_reach(const Table& table, double relative) {
    // Not the whole span, which one wild node could blow up.
    const std::size_t quarter = table.rows() / 4;
    const double spread = table.rows() == 1 ? std::abs(table.sorted_node(0))
                                            : table.sorted_node(table.rows() - 1 - quarter) -
                                                  table.sorted_node(quarter);
    const double unit = std::max(table.nodes[table.by_node[quarter]].rough_unit,
                                 table.nodes[table.by_node[table.rows() - 1 - quarter]].rough_unit);
    const double coarsest = std::min(to_double(table.nodes.coarsest_unit), 100 * unit);
    return std::max(reach_in_units(table) * coarsest, relative * spread);
}

Alignment align(const Table& table, const std::vector<RoughPoint>& points, Listed listed,
                double factor) {
    const std::size_t first = first_listed(listed, points.size(), table.rows());
    std::vector<std::size_t> in_turn(table.rows());
    std::iota(in_turn.begin(), in_turn.end(), first);
    // When a slip makes one node equal to another, only the order of the file tells them apart.
    Alignment by_order = alignment(table, points, std::move(in_turn), factor);
    if (by_order.misses() == 0) return by_order;
    Alignment by_node = alignment(table, points, pair_by_node(table, points, first), factor);
    return by_node.misses() < by_order.misses() ? by_node : by_order;
}

}  // namespace exquad::auditing
