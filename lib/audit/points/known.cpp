// Most codes use the same few small rules, since at these degrees the smallest rule is unique. The
// starting points of our own rules are close enough to tell which to build.

#include "audit/points/known.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/points/reading.hpp"
#include "cubature/families/starts.hpp"
#include "exquad/cubature/cubature.hpp"
#include "exquad/numeric/rounding.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

using elements::Shape;

/// A start is rounded to a millionth, and its last coordinate is 1 less the others.
constexpr double start_reach = 2.0 / elements::start_scale;
constexpr long fewest_digits_of_an_orbit = 7;
/// The numbers that may stand between two coordinates of a rule.
constexpr std::size_t widest_orbit_gap = 24;

struct SmallRule {
    const Shape* shape;
    int degree;
    /// The different barycentric coordinates, roughly, without those of the centroid.
    std::vector<double> coordinates;
};

const std::vector<SmallRule>& small_rules() {
    static const std::vector<SmallRule> rules = [] {
        std::vector<SmallRule> all;
        for (const auto& [shape, highest] :
             {std::pair(&Shape::triangle(), 12), {&Shape::tetrahedron(), 7}}) {
            for (const elements::RuleStart& start : kept_starts(*shape)) {
                if (start.degree > highest) break;
                SmallRule& rule = all.emplace_back(SmallRule{shape, start.degree, {}});
                for (const auto& [mass, p] : start.orbits) {
                    for (const int units :
                         {p[0], p[1], p[2], elements::start_scale - p[0] - p[1] - p[2]}) {
                        const double x = static_cast<double>(units) / elements::start_scale;
                        const auto is_same = [&](double y) {
                            return std::abs(x - y) <= 2 * start_reach;
                        };
                        // The centroid and the rule of three points have simple fractions.
                        if (!is_same(std::round(12 * x) / 12) &&
                            std::none_of(rule.coordinates.begin(), rule.coordinates.end(), is_same))
                            rule.coordinates.push_back(x);
                    }
                }
            }
        }
        return all;
    }();
    return rules;
}

struct OrbitValue {
    Expr exact;
    double rough = 0;
    bool is_weight = false;
};

/// The weights may sum to the volume or to 1.
std::vector<OrbitValue> values_of(const Cubature& q) {
    std::vector<OrbitValue> values;
    std::set<double> seen;
    const auto add = [&](const Expr& x, bool is_weight) {
        const double rough = to_double(x);
        if (seen.insert(rough).second) values.push_back({x, rough, is_weight});
    };
    for (const Coordinates& point : q.nodes()) add(point[0], false);
    for (const Expr& weight : q.weights()) {
        add(weight, true);
        add(weight / q.element().volume(), true);
    }
    return values;
}

/// Empty unless the cells have enough of the rule's values for chance to be no explanation.
std::optional<FoundTable> table_among(const Cells& cells, const SmallRule& rule,
                                      const AuditOptions& options) {
    constexpr double enough_digits = 14;
    const Cubature q =
        cubature(rule.degree, rule.shape->dimension() == 2 ? triangle() : tetrahedron());
    const std::vector<OrbitValue> values = values_of(q);
    std::array<Cells, 2> columns;
    std::array<std::vector<Expr>, 2> truths;
    std::set<double> seen;
    double evidence = 0;
    for (const Cell* cell : cells) {
        auto value = std::find_if(values.begin(), values.end(),
                                  [&](const OrbitValue& one) { return is_near(*cell, one.rough); });
        if (value == values.end()) {
            value = std::find_if(values.begin(), values.end(), [&](const OrbitValue& one) {
                return is_mistyped(*cell, one.rough) && evidence_in(std::abs(cell->rough)) > 4;
            });
        }
        if (value == values.end()) continue;
        if (seen.insert(value->rough).second)
            evidence += std::min<double>(evidence_in(value->rough), cell->number.telling_digits());
        columns[value->is_weight].push_back(cell);
        truths[value->is_weight].push_back(cell->rough < 0 ? -value->exact : value->exact);
    }
    // A table has its weights, or an orbit that it shares with another rule is all that was seen.
    if (evidence < enough_digits ||
        (columns[1].empty() && q.weights().size() > 4 && seen.size() < rule.coordinates.size()))
        return std::nullopt;
    FoundTable table{element_rule_name(rule.shape->name(), q.weights().size()),
                     q.guaranteed_degree()};
    for (const bool is_weight : {false, true}) {
        if (columns[is_weight].empty()) continue;
        table.columns.push_back(check_column(columns[is_weight], truths[is_weight],
                                             is_weight ? "weight" : "coordinate", options));
    }
    return table;
}

}  // namespace

std::vector<FoundTable> orbits_by_value(const Source& source, const std::vector<bool>& is_taken,
                                        const AuditOptions& options) {
    Cells free;
    for (const Cell& cell : source.numbers) {
        if (!is_taken[cell.index] && cell.is_long() && !cell.is_reference &&
            std::abs(cell.rough) < 10 && cell.number.telling_digits() >= fewest_digits_of_an_orbit)
            free.push_back(&cell);
    }
    std::vector<FoundTable> tables;
    for (const SmallRule& rule : free.empty() ? std::span<const SmallRule>() : small_rules()) {
        checkpoint();
        std::vector<std::pair<std::size_t, double>> hits;
        for (const Cell* cell : free) {
            for (const double x : rule.coordinates) {
                if (std::abs(cell->rough - x) <= start_reach) hits.emplace_back(cell->index, x);
            }
        }
        for (std::size_t start = 0, end = 1; start < hits.size(); ++end) {
            if (end < hits.size() && hits[end].first <= hits[end - 1].first + widest_orbit_gap)
                continue;
            std::set<double> seen;
            for (std::size_t i = start; i < end; ++i) seen.insert(hits[i].second);
            const std::size_t first = hits[std::exchange(start, end)].first;
            // A table may leave out one coordinate of each orbit, and have a slip in another.
            if (4 * seen.size() < rule.coordinates.size()) continue;
            Cells around;
            std::copy_if(free.begin(), free.end(), std::back_inserter(around),
                         [&](const Cell* cell) {
                             return cell->index + widest_orbit_gap >= first &&
                                    cell->index <= hits[end - 1].first + widest_orbit_gap;
                         });
            std::optional<FoundTable> table = table_among(around, rule, options);
            if (!table) continue;
            const Cells cells = table->cells();
            std::erase_if(free, [&](const Cell* cell) {
                return std::count(cells.begin(), cells.end(), cell) > 0;
            });
            tables.push_back(std::move(*table));
        }
    }
    return tables;
}

}  // namespace exquad::auditing
