#include "audit/judge/further.hpp"

#include <algorithm>
#include <cmath>

#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

struct Reading {
    std::string name;
    std::vector<Expr> truths;
};

/// What a column could hold for one embedded rule, in the order of the file.
std::vector<Reading> readings_for(const Table& table, const Comparison& comparison,
                                  const Rule& inner) {
    const std::vector<Point> points = inner.points();
    const std::vector<RoughPoint> rough = rough_points(points);
    std::vector<Reading> readings{{"embedded weight", {}}, {"embedded weight", {}}, {"node", {}}};
    for (std::size_t i = 0; i < table.rows(); ++i) {
        const std::size_t row = table.is_reversed ? table.rows() - 1 - i : i;
        // The nodes are the same numbers, and round to the same doubles.
        const double node = to_double(comparison.points[comparison.alignment.points[row]].node);
        const auto found = std::find_if(rough.begin(), rough.end(), [&](const RoughPoint& point) {
            return point.node == node;
        });
        if (found == rough.end()) {
            readings[0].truths.emplace_back(0);
            continue;
        }
        const Point& point = points[found - rough.begin()];
        readings[0].truths.push_back(comparison.factor * point.weight);
        readings[1].truths.push_back(readings[0].truths.back());
        readings[2].truths.push_back(point.node);
    }
    return readings;
}

long rough_matches(const Entries& entries, const std::vector<Expr>& truths) {
    long matches = 0;
    for (std::size_t i = 0; i < truths.size(); ++i) {
        const double truth = to_double(truths[i]);
        const double reach = std::max(2 * entries[i].rough_unit, relative_reach * std::abs(truth));
        matches += std::abs(entries[i].rough - truth) <= reach ? 1 : 0;
    }
    return matches;
}

}  // namespace

std::optional<std::vector<FaultyCell>> check_as_embedded(const Table& table,
                                                         const Comparison& comparison,
                                                         const Column& column,
                                                         const ReadFormula& read_formula) {
    if (!comparison.rule.embedded()) return std::nullopt;
    require_numbers(column);
    const Entries entries = table.further_column(column.cells, read_formula);
    // A column that is called so is judged however wrong it is. Any other must be half right.
    const bool is_named = role_of(column.name) == Role::embedded_weight;
    long most = is_named ? -1 : (std::ssize(column.cells) - 1) / 2;
    std::optional<Reading> best;
    for (std::optional<Rule> inner = comparison.rule.embedded(); inner; inner = inner->embedded()) {
        for (Reading& reading : readings_for(table, comparison, *inner)) {
            if (reading.truths.size() != column.cells.size()) continue;
            const long matches = rough_matches(entries, reading.truths);
            if (matches > most) best = std::move(reading);
            most = std::max(most, matches);
        }
    }
    if (!best) return std::nullopt;
    return faults_in(entries, best->truths, best->name, table.tolerance);
}

}  // namespace exquad::auditing
