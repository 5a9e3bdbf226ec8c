// Small rules are written in more ways than any reader of layouts can follow: as named constants,
// in branches, or with the weights in another function. So they are also known by their values.

#include "audit/points/known.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "audit/points/common_rules.hpp"
#include "audit/points/layouts.hpp"
#include "audit/points/reading.hpp"
#include "audit/values/neighbourhoods.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

using RuleValue = CommonRule::Value;

constexpr long fewest_digits_of_an_orbit = 7;
/// The numbers that may stand between two values of a rule.
constexpr std::size_t widest_orbit_gap = 24;

bool is_telling_literal(const Cell& cell) {
    return cell.is_long() && !cell.is_reference && std::abs(cell.rough) < 10 &&
           cell.number.telling_digits() >= fewest_digits_of_an_orbit;
}

/// For each common rule, by its place in their list, the numbers that are roughly its values. One
/// that a table has taken counts if a free one stands by, which may be the rest of that table.
std::map<std::size_t, Cells> rough_hits(const Source& source, const std::vector<bool>& is_taken) {
    static const Lazy<std::vector<std::pair<double, std::size_t>>> index;
    const auto make_index = [] {
        std::vector<std::pair<double, std::size_t>> entries;
        for (std::size_t k = 0; k < common_rules().size(); ++k) {
            for (const double x : common_rules()[k].rough_values()) {
                // Simple fractions are everywhere.
                if (std::abs(std::remainder(x, 1.0 / 120)) > CommonRule::reach)
                    entries.emplace_back(x, k);
            }
        }
        std::sort(entries.begin(), entries.end());
        return entries;
    };
    const auto has_free_neighbour = [&](const Cell& cell) {
        const Cells near = numbers_around(source, cell.index, cell.index, most_axes);
        return std::any_of(near.begin(), near.end(), [&](const Cell* other) {
            return !is_taken[other->index] && is_telling_literal(*other);
        });
    };
    std::map<std::size_t, Cells> hits;
    for (const Cell& cell : source.numbers) {
        if (!is_telling_literal(cell) || (is_taken[cell.index] && !has_free_neighbour(cell)))
            continue;
        const auto& entries = index.get(make_index);
        const double size = std::abs(cell.rough);
        const double reach = std::min(CommonRule::reach, 1e-3 * size);
        for (auto at = std::lower_bound(entries.begin(), entries.end(),
                                        std::pair(size - reach, std::size_t{0}));
             at != entries.end() && at->first <= size + reach; ++at)
            hits[at->second].push_back(&cell);
    }
    return hits;
}

/// The cells that are a rule's values, or mistyped ones, among neighbouring numbers.
struct OrbitSighting {
    const CommonRule* rule = nullptr;
    std::vector<std::pair<const Cell*, const RuleValue*>> matches;
    /// The digits that agree, counting each value once.
    double evidence = 0;
    /// Whether chance is no explanation.
    bool is_certain = false;
};

bool is_simple_fraction(const RuleValue& value) { return evidence_in(value.rough) < 4; }

bool has_other_sign(const Cell& cell, const RuleValue& value) {
    return (cell.rough < 0) != (sign(value.exact) < 0);
}

/// Minimax coefficients are near to simple fractions, so those must be right to their last digits.
bool is_right(const Cell& cell, const RuleValue& value) {
    if (!is_simple_fraction(value)) return is_near(cell, std::copysign(value.rough, cell.rough));
    return std::abs(std::abs(cell.rough) - value.rough) <= std::max(2 * unit_of(cell), 1e-15);
}

/// Whether a cell that has nearly the digits of a value was meant to be it.
bool is_slip_from(const Cell& cell, const RuleValue& value, const CommonRule& rule) {
    const double size = std::abs(cell.rough);
    const double error = std::abs(size - value.rough);
    if (rule.shape().is_simplex() && !value.is_weight() && has_other_sign(cell, value))
        return false;
    if (evidence_in(size) <= 4 || !(std::abs(std::log10(size / value.rough)) < 3) ||
        !is_mistyped(cell, std::copysign(value.rough, cell.rough)))
        return false;
    // Right digits must follow the slip, and a third plus a few thousandths is just a number.
    if (is_simple_fraction(value)) {
        return is_one_slip_from(cell, value.rough) && error > 1e-11 &&
               (evidence_in(value.rough) > 2 || error < 1e-3 * size);
    }
    // The smallest rules share their roots with rules on an interval.
    constexpr std::size_t few_points = 4;
    return value.is_weight() ||
           !(is_moved(cell, value.rough) ||
             (rule.size() <= few_points && may_be_shape_value(cell, value.rough, false)));
}

/// Cells that another table has taken, as the nodes of a product are, count as well.
OrbitSighting sighting_among(const Cells& cells, const CommonRule& rule) {
    constexpr double enough_digits = 14;
    const std::vector<RuleValue>& values = rule.derived().values;
    OrbitSighting sighting{&rule, {}};
    std::set<const RuleValue*> seen;
    const auto add = [&](const Cell* cell, const auto& is_match) {
        const auto value = std::find_if(values.begin(), values.end(), is_match);
        // But for its sign, 2a - 1 is the third coordinate of the point (a, a).
        if (value == values.end() ||
            (rule.is_on_centred_simplex() && has_other_sign(*cell, *value)))
            return false;
        sighting.matches.emplace_back(cell, &*value);
        if (seen.insert(&*value).second) {
            sighting.evidence +=
                std::min<double>(evidence_in(value->rough), cell->number.telling_digits());
        }
        return true;
    };
    std::vector<double> sizes;
    sizes.reserve(values.size());
    for (const RuleValue& one : values) sizes.push_back(one.rough);
    Cells others;
    for (const Cell* cell : cells) {
        if (!add(cell, [&](const RuleValue& one) { return is_right(*cell, one); }))
            others.push_back(cell);
    }
    const auto share = [&](bool of_weights) {
        const auto is_such = [&](const RuleValue& one) { return one.is_weight() == of_weights; };
        const auto is_seen = [&](const RuleValue& one) {
            return is_such(one) && seen.contains(&one);
        };
        return static_cast<double>(std::count_if(values.begin(), values.end(), is_seen)) /
               static_cast<double>(std::count_if(values.begin(), values.end(), is_such));
    };
    // The weights do not show that the points are on the centred simplex, and not just near it.
    const bool has_its_frame = !rule.is_on_centred_simplex() || share(false) >= 0.5;
    for (const Cell* cell : others) {
        if (!seen.empty() || rule.is_of_fractions())
            add(cell, [&](const RuleValue& one) {
                return (has_its_frame || one.is_weight()) && is_slip_from(*cell, one, rule) &&
                       !shares_its_shift(*cell, one.rough, others, sizes);
            });
    }
    // Rules may share an orbit, so half of the coordinates or of the weights must be there. Each
    // weight is among the values twice. Shape functions take the points to a few of their places on
    // the centred simplex.
    const double least_share = rule.is_on_centred_simplex() ? 0.8 : 0.5;
    sighting.is_certain =
        sighting.evidence >= enough_digits && share(false) + 2 * share(true) >= least_share;
    return sighting;
}

Cells telling_literals(const Source& source, std::size_t first, std::size_t last,
                       std::size_t margin) {
    Cells cells = numbers_around(source, first, last, margin);
    std::erase_if(cells, [](const Cell* cell) { return !is_telling_literal(*cell); });
    return cells;
}

std::vector<OrbitSighting> orbit_sightings(const Source& source,
                                           const std::vector<bool>& is_taken) {
    std::vector<OrbitSighting> sightings;
    for (const auto& [k, hits] : rough_hits(source, is_taken)) {
        for (std::size_t start = 0, end = 1; start < hits.size(); ++end) {
            if (end < hits.size() && hits[end]->index <= hits[end - 1]->index + widest_orbit_gap)
                continue;
            checkpoint();
            const std::size_t first = hits[std::exchange(start, end)]->index;
            OrbitSighting sighting = sighting_among(
                telling_literals(source, first, hits[end - 1]->index, widest_orbit_gap),
                common_rules()[k]);
            if (sighting.is_certain) sightings.push_back(std::move(sighting));
        }
    }
    std::stable_sort(sightings.begin(), sightings.end(),
                     [](const auto& a, const auto& b) { return a.evidence > b.evidence; });
    return sightings;
}

/// A line with one weight and the coordinates of one orbit is a row. Where most such rows are
/// right, the others have the wrong weight.
void pair_by_lines(OrbitSighting& sighting) {
    struct Line {
        std::vector<const RuleValue**> weights;
        std::set<double> masses;
    };
    std::map<long, Line> lines;
    for (auto& [cell, value] : sighting.matches) {
        if (value->is_weight()) lines[cell->line].weights.push_back(&value);
        if (!value->is_weight() && evidence_in(value->rough) > 8)
            lines[cell->line].masses.insert(value->mass);
    }
    std::erase_if(lines, [](const auto& entry) {
        return entry.second.weights.size() != 1 || entry.second.masses.size() != 1;
    });
    const std::size_t rows = lines.size();
    std::erase_if(lines, [](const auto& entry) {
        return entry.second.masses.contains((*entry.second.weights[0])->mass);
    });
    if (rows != sighting.rule->size() || 2 * lines.size() >= rows) return;
    for (const auto& [number, line] : lines) {
        const RuleValue*& weight = *line.weights[0];
        for (const RuleValue& other : sighting.rule->derived().values) {
            if (other.role == weight->role && line.masses.contains(other.mass)) weight = &other;
        }
    }
}

/// Other signs may have other reasons, but hardly just one in the midst of all the coordinates.
const Cell* with_lost_sign(const OrbitSighting& sighting) {
    if (!sighting.rule->shape().is_simplex() || sighting.matches.size() <= sighting.rule->size())
        return nullptr;
    std::set<std::size_t> places;
    Cells suspects;
    for (const auto& [cell, value] : sighting.matches) {
        places.insert(cell->index);
        if (has_other_sign(*cell, *value))
            suspects.push_back(is_simple_fraction(*value) ? nullptr : cell);
    }
    const Cell* const cell = suspects.size() == 1 ? suspects[0] : nullptr;
    return cell != nullptr && places.contains(cell->index - 1) && places.contains(cell->index + 1)
               ? cell
               : nullptr;
}

/// Takes the cells that are still free. The table has no columns if none is.
FoundTable table_of(OrbitSighting sighting, std::vector<bool>& is_taken,
                    const AuditOptions& options) {
    const CommonRule& rule = *sighting.rule;
    FoundTable table{element_rule_name(rule.shape().name(), rule.size()), rule.derived().degree};
    table.shape = &rule.shape();
    if (rule.shape().is_simplex()) pair_by_lines(sighting);
    const Cell* const lost_sign = with_lost_sign(sighting);
    for (const bool of_weights : {false, true}) {
        Cells cells;
        std::vector<Expr> truths;
        for (const auto& [cell, value] : sighting.matches) {
            if (value->is_weight() != of_weights || is_taken[cell->index]) continue;
            is_taken[cell->index] = true;
            const bool is_negated = has_other_sign(*cell, *value) && cell != lost_sign;
            // On a simplex, nothing shows that the other sign is meant.
            if (is_negated && rule.shape().is_simplex() && is_right(*cell, *value)) {
                table.unchecked.push_back(cell);
                continue;
            }
            cells.push_back(cell);
            truths.push_back(is_negated ? -value->exact : value->exact);
        }
        if (cells.empty()) continue;
        table.columns.push_back(
            check_column(cells, truths, of_weights ? "weight" : "coordinate", options));
    }
    return table;
}

}  // namespace

std::vector<FoundTable> orbits_by_value(const Source& source, std::vector<bool> is_taken,
                                        const AuditOptions& options) {
    std::vector<FoundTable> tables;
    for (const OrbitSighting& sighting : orbit_sightings(source, is_taken))
        tables.push_back(table_of(sighting, is_taken, options));
    return tables;
}

std::vector<FoundTable> fractions_beside(const std::vector<FoundTable>& found, const Source& source,
                                         std::vector<bool> is_taken, const AuditOptions& options) {
    std::vector<FoundTable> tables;
    for (const FoundTable& table : found) {
        if (table.shape == nullptr) continue;
        const Cells own = table.cells();
        Cells free =
            telling_literals(source, own.front()->index, own.back()->index, 2 * widest_orbit_gap);
        std::erase_if(free, [&](const Cell* cell) { return is_taken[cell->index]; });
        for (const CommonRule& rule : common_rules()) {
            if (!free.empty() && rule.is_of_fractions() && &rule.shape() == table.shape)
                tables.push_back(table_of(sighting_among(free, rule), is_taken, options));
        }
    }
    return tables;
}

}  // namespace exquad::auditing
