// Small rules are written in more ways than any reader of layouts can follow: as named constants,
// in branches, or with the weights in another function. So they are also known by their values.

#include "audit/points/known.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "audit/points/common_rules.hpp"
#include "audit/points/reading.hpp"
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

/// For each common rule, by its place in their list, the numbers that are roughly its values.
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
    std::map<std::size_t, Cells> hits;
    for (const Cell& cell : source.numbers) {
        if (is_taken[cell.index] || !is_telling_literal(cell)) continue;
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
};

/// Empty unless the cells have enough of the rule's values for chance to be no explanation. Those
/// that another table has taken, as the nodes of a product are, still count.
std::optional<OrbitSighting> sighting_among(const Cells& cells, const CommonRule& rule) {
    constexpr double enough_digits = 14;
    const std::vector<RuleValue>& values = rule.derived().values;
    OrbitSighting sighting{&rule, {}};
    std::set<const RuleValue*> seen;
    const auto add = [&](const Cell* cell, const auto& is_match) {
        const auto value = std::find_if(values.begin(), values.end(), is_match);
        if (value == values.end()) return false;
        sighting.matches.emplace_back(cell, &*value);
        if (seen.insert(&*value).second) {
            sighting.evidence +=
                std::min<double>(evidence_in(value->rough), cell->number.telling_digits());
        }
        return true;
    };
    Cells others;
    for (const Cell* cell : cells) {
        const auto is_right = [&](const RuleValue& one) {
            return is_near(*cell, std::copysign(one.rough, cell->rough));
        };
        if (!add(cell, is_right)) others.push_back(cell);
    }
    if (seen.empty()) return std::nullopt;
    for (const Cell* cell : others) {
        const double size = std::abs(cell->rough);
        add(cell, [&](const RuleValue& one) {
            // A power of ten between the two makes another number, and no slip.
            return evidence_in(size) > 4 && std::abs(std::log10(size / one.rough)) < 2 &&
                   is_mistyped(*cell, std::copysign(one.rough, cell->rough));
        });
    }
    // Rules may share an orbit, so half of the coordinates or of the weights must be there. Each
    // weight is among the values twice.
    const auto share = [&](bool of_weights) {
        const auto is_such = [&](const RuleValue& one) { return one.is_weight == of_weights; };
        const auto is_seen = [&](const RuleValue& one) {
            return is_such(one) && seen.contains(&one);
        };
        return static_cast<double>(std::count_if(values.begin(), values.end(), is_seen)) /
               static_cast<double>(std::count_if(values.begin(), values.end(), is_such));
    };
    if (sighting.evidence < enough_digits || share(false) + 2 * share(true) < 0.5)
        return std::nullopt;
    return sighting;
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
            const std::size_t last =
                std::min(hits[end - 1]->index + widest_orbit_gap, source.numbers.size() - 1);
            Cells around;
            for (std::size_t i = first - std::min(first, widest_orbit_gap); i <= last; ++i) {
                if (is_telling_literal(source.numbers[i])) around.push_back(&source.numbers[i]);
            }
            if (auto sighting = sighting_among(around, common_rules()[k]))
                sightings.push_back(std::move(*sighting));
        }
    }
    std::stable_sort(sightings.begin(), sightings.end(),
                     [](const auto& a, const auto& b) { return a.evidence > b.evidence; });
    return sightings;
}

}  // namespace

std::vector<FoundTable> orbits_by_value(const Source& source, std::vector<bool> is_taken,
                                        const AuditOptions& options) {
    std::vector<FoundTable> tables;
    for (const OrbitSighting& sighting : orbit_sightings(source, is_taken)) {
        const CommonRule& rule = *sighting.rule;
        FoundTable table{element_rule_name(rule.shape().name(), rule.size()),
                         rule.derived().degree};
        for (const bool of_weights : {false, true}) {
            Cells cells;
            std::vector<Expr> truths;
            for (const auto& [cell, value] : sighting.matches) {
                if (value->is_weight != of_weights || is_taken[cell->index]) continue;
                is_taken[cell->index] = true;
                cells.push_back(cell);
                truths.push_back(cell->rough < 0 ? -value->exact : value->exact);
            }
            if (cells.empty()) continue;
            table.columns.push_back(
                check_column(cells, truths, of_weights ? "weight" : "coordinate", options));
        }
        tables.push_back(std::move(table));
    }
    return tables;
}

}  // namespace exquad::auditing
