// The smallest Gauss rules are often written with each value once, so that a slip leaves too little
// of the rule to be seen. The mistyped literal must then give itself away, by its other digits.

#include "audit/values/lone_slips.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

constexpr long most_points_of_a_small_rule = 6;
/// The numbers that may stand between the constants of two small rules.
constexpr std::size_t widest_gap_between_rules = 64;

bool is_gauss_legendre(const AtlasRule& rule) {
    return rule.model.nodes == Model::Nodes::gauss && rule.model.weight.measure.has_unit_weight();
}

struct SmallValue {
    ScaledSeries scaled;
    int index = 0;

    double value() const { return scaled.value(index); }
    bool is_fraction() const { return evidence_in(value()) < 8; }
};

/// The positive nodes and the weights, on [-1, 1] and on [0, 1].
std::vector<SmallValue> small_values() {
    std::vector<SmallValue> values;
    for (const AtlasRule* rule : Atlas::standard().rules()) {
        const int n = static_cast<int>(rule->model.points);
        if (n > most_points_of_a_small_rule || !is_gauss_legendre(*rule)) continue;
        for (const Series& series : rule->series) {
            const bool is_whole = series.form == Series::Form::nodes_on_unit_interval;
            for (int index = is_whole ? 0 : n / 2; index < n; ++index) {
                if (series.values[index] == 0 || evidence_in(series.values[index]) < 1) continue;
                values.push_back({{&series, 0}, index});
                if (!series.is_nodes()) values.push_back({{&series, -1}, index});
            }
        }
    }
    return values;
}

/// Among other Gauss constants, ten digits will do.
bool is_slip_among(const std::vector<const Sighting*>& neighbours, const Cell& cell,
                   const SmallValue& small) {
    constexpr long fewest_digits = 10;
    if (cell.number.telling_digits() < fewest_digits || !is_one_slip_from(cell, small.value()))
        return false;
    const auto has_right_value = [&](const Sighting* other) {
        return std::any_of(other->matches.begin(), other->matches.end(), [&](const Match& match) {
            return is_near(*match.cell, std::copysign(small.value(), match.cell->rough));
        });
    };
    const auto is_of_its_rule = [&](const Sighting* other) {
        return &other->scaled.rule() == &small.scaled.rule() && other->scaled.series->is_nodes();
    };
    // Quadratic shape functions take the nodes on [-1, 1] to within a digit of those on [0, 1].
    const bool is_there = small.scaled.series->form == Series::Form::nodes_on_unit_interval ||
                          std::any_of(neighbours.begin(), neighbours.end(), has_right_value);
    if (may_be_shape_value(cell, small.value(), is_there)) return false;
    return !small.is_fraction() ||
           (evidence_of(cell) > 4 &&
            std::any_of(neighbours.begin(), neighbours.end(), is_of_its_rule));
}

/// Far from any other, only a node of the two smallest rules counts, with right digits on both
/// sides of the slip.
bool is_slip_alone(const Cell& cell, const SmallValue& small) {
    constexpr long fewest_digits = 14;
    const double error = std::abs(std::abs(cell.rough) - small.value());
    // A step of a difference quotient changes one digit too.
    const auto is_step = [&] { return std::abs(std::remainder(std::log10(error), 1)) < 1e-2; };
    return error < 1e-2 && error > 5e-12 && !is_step() && small.scaled.series->is_nodes() &&
           small.scaled.rule().model.points <= 3 && cell.number.telling_digits() >= fewest_digits &&
           is_one_slip_from(cell, small.value());
}

/// Whether the numbers around the cell explain it: they are moved alike, or so many of them are
/// nearly the value that one has a single wrong digit by chance.
bool is_explained(const Source& source, const Cell& cell, const SmallValue& small) {
    constexpr std::size_t most_variants = 3;
    Cells around;
    std::set<double> variants;
    const std::size_t end = std::min(cell.index + widest_gap_between_rules, source.numbers.size());
    for (std::size_t i = cell.index - std::min(cell.index, widest_gap_between_rules); i < end;
         ++i) {
        around.push_back(&source.numbers[i]);
        const double error = std::abs(std::abs(source.numbers[i].rough) - small.value());
        if (error < 1e-4 && error > 1e-14) variants.insert(std::abs(source.numbers[i].rough));
    }
    return variants.size() > most_variants || is_moved(cell, small.value()) ||
           shares_its_shift(cell, small.value(), around, small.scaled.series->values);
}

}  // namespace

std::vector<Run> lone_slips(const Source& source, const Mentions& mentions,
                            const Ownership& ownership) {
    static const std::vector<SmallValue> values = small_values();
    std::vector<std::vector<const Sighting*>> neighbours(
        source.numbers.size() / widest_gap_between_rules + 2);
    for (const Sighting& sighting : ownership.sightings()) {
        const AtlasRule& rule = sighting.scaled.rule();
        if (!is_gauss_legendre(rule) || rule.model.points > most_points_of_a_small_rule + 2)
            continue;
        const std::size_t first = sighting.first() / widest_gap_between_rules;
        for (std::size_t k = first - std::min<std::size_t>(first, 1);
             k <= sighting.last() / widest_gap_between_rules + 1; ++k)
            neighbours[k].push_back(&sighting);
    }
    std::vector<Run> runs;
    for (const Cell* mention : mentions.cells()) {
        const Cell& cell = *mention;
        if (!cell.is_long() || !cell.steps.empty() || cell.is_reference ||
            !(std::abs(cell.rough) < 1) || !ownership.is_free(cell))
            continue;
        std::vector<const Sighting*> near = neighbours[cell.index / widest_gap_between_rules];
        std::erase_if(near, [&](const Sighting* other) {
            return cell.index + widest_gap_between_rules < other->first() ||
                   cell.index > other->last() + widest_gap_between_rules ||
                   (other->matches.size() == 1 && other->first() == cell.index);
        });
        if (!near.empty()) checkpoint();
        const auto meant = std::find_if(values.begin(), values.end(), [&](const SmallValue& small) {
            return near.empty() ? is_slip_alone(cell, small) : is_slip_among(near, cell, small);
        });
        if (meant != values.end() && !is_explained(source, cell, *meant))
            runs.push_back({meant->scaled, {{&cell, meant->index}}});
    }
    return runs;
}

}  // namespace exquad::auditing
