// The smallest rules have so few digits of their own that a slip leaves too little of them to be
// certain. The mistyped literal must then give itself away. The less its digits prove, the more of
// its rule must stand around it.

#include "audit/values/lone_slips.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/values/neighbourhoods.hpp"
#include "audit/values/repertoire.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

constexpr long most_points_of_a_small_rule = 6;

enum class Kinship { none, gauss, with_ends };

/// Simpson's rule is Lobatto's of three points.
Kinship kinship_of(const AtlasRule& rule) {
    const Model& model = rule.model;
    if (!model.weight.measure.has_unit_weight()) return Kinship::none;
    if (model.nodes == Model::Nodes::gauss) return Kinship::gauss;
    const bool is_simpson = model.has_both_ends && model.points == 3;
    return model.nodes == Model::Nodes::with_ends || is_simpson ? Kinship::with_ends
                                                                : Kinship::none;
}

bool is_on_unit_interval(const ScaledSeries& scaled) {
    return scaled.series->is_nodes() ? scaled.series->form == Series::Form::nodes_on_unit_interval
                                     : scaled.shift == -1;
}

struct SmallValue {
    ScaledSeries scaled;
    int index = 0;
    double size = std::abs(scaled.value(index));
    bool is_fraction = evidence_in(size) < 8;

    bool is_right(const Cell& cell) const { return is_near(cell, std::copysign(size, cell.rough)); }
    double error_of(const Cell& cell) const { return std::abs(std::abs(cell.rough) - size); }
};

/// The nodes and the weights whose decimals do not end, on [-1, 1] and on [0, 1].
const std::vector<SmallValue>& small_values() {
    static const std::vector<SmallValue> all = [] {
        std::vector<SmallValue> values;
        for (const AtlasRule* rule : standard_atlas().rules()) {
            const int n = static_cast<int>(rule->model.points);
            if (n > most_points_of_a_small_rule || kinship_of(*rule) == Kinship::none) continue;
            for (const Series& series : rule->series) {
                for (int index = series.first_distinct(); index < n; ++index) {
                    if (std::abs(std::remainder(1e4 * series.values[index], 1)) < 1e-6) continue;
                    values.push_back({{&series, 0}, index});
                    if (!series.is_nodes()) values.push_back({{&series, -1}, index});
                }
            }
        }
        return values;
    }();
    return all;
}

bool is_one_slip(const Cell& cell, const SmallValue& small) {
    // A zero in the first decimal, as in 0.0888 for 0.8888, leaves all the digits as they were.
    const bool has_lost_tenths =
        small.size > 0.1 && std::abs(std::fmod(small.size, 0.1) - std::abs(cell.rough)) < 1e-10;
    return (has_lost_tenths && small.size < 1) || is_one_slip_from(cell, small.size);
}

/// Far from any other rule, only the nodes of the two smallest Gauss rules count.
const std::vector<SmallValue>& best_known_nodes() {
    static const std::vector<SmallValue> nodes = [] {
        std::vector<SmallValue> values = small_values();
        std::erase_if(values, [](const SmallValue& small) {
            const AtlasRule& rule = small.scaled.rule();
            return !small.scaled.series->is_nodes() || rule.model.points > 3 ||
                   kinship_of(rule) != Kinship::gauss;
        });
        return values;
    }();
    return nodes;
}

/// It must then have right digits on both sides of the slip.
bool is_slip_alone(const Cell& cell, const SmallValue& small) {
    constexpr long fewest_digits = 12;
    const double error = small.error_of(cell);
    // A step of a difference quotient changes one digit too.
    const auto is_step = [&] { return std::abs(std::remainder(std::log10(error), 1)) < 1e-2; };
    return error < 1e-2 && error > 5e-12 && !is_step() &&
           cell.number.telling_digits() >= fewest_digits && is_one_slip(cell, small);
}

/// Whether its numbers scatter about their values, as the results of some computation do.
bool is_computed(const Sighting& sighting) {
    std::set<double> sizes;
    for (const auto& [cell, index, is_signed] : sighting.matches) {
        const double error =
            std::abs(std::abs(cell->rough) - std::abs(sighting.scaled.value(index)));
        if (error <= std::max(1e3 * unit_of(*cell), 1e-13)) return false;
        sizes.insert(std::abs(cell->rough));
    }
    return !sighting.is_certain && sizes.size() > 1;
}

/// A literal, and what stands around it.
class Suspect {
  public:
    Suspect(const Source& source, const Cell& cell, std::vector<const Sighting*> neighbours)
        : source_(source), cell_(cell), neighbours_(std::move(neighbours)) {}

    /// Of the values that it may be, the one with the longest column, and then the nearest.
    const SmallValue* meant() const {
        const SmallValue* best = nullptr;
        std::pair<long, double> best_rank;
        for (const SmallValue& small : neighbours_.empty() ? best_known_nodes() : small_values()) {
            if (neighbours_.empty() ? !is_slip_alone(cell_, small) : !is_one_slip(cell_, small))
                continue;
            const long column = column_length(small);
            const std::pair rank(-column, small.error_of(cell_));
            if ((best == nullptr || rank < best_rank) && is_believed(small, column)) {
                best = &small;
                best_rank = rank;
            }
        }
        return best != nullptr && !is_explained(*best) ? best : nullptr;
    }

  private:
    bool is_believed(const SmallValue& small, long column) const {
        constexpr double irrational = 6;
        const auto is_right = [&](const SmallValue& other) { return other.is_right(cell_); };
        if (!small.is_right(cell_) &&
            std::any_of(small_values().begin(), small_values().end(), is_right))
            return false;
        const AtlasRule& rule = small.scaled.rule();
        bool has_own_node = false;
        bool has_kin = false;
        bool has_kin_on_its_interval = false;
        for (const Sighting* other : neighbours_) {
            const bool is_own = &other->scaled.rule() == &rule;
            const bool is_telling = other->evidence >= irrational;
            if (kinship_of(other->scaled.rule()) != kinship_of(rule)) continue;
            has_own_node |= is_own && is_telling && other->scaled.series->is_nodes();
            has_kin |= is_telling;
            has_kin_on_its_interval |=
                (is_own || is_telling) &&
                is_on_unit_interval(other->scaled) == is_on_unit_interval(small.scaled);
        }
        if (!small.is_fraction && small.error_of(cell_) < 0.09) return true;
        if (small.is_fraction && (small.is_right(cell_) || !is_simple_fraction(cell_)))
            return has_own_node || (has_kin && column > 0);
        // What is left may well be meant. It is if it comes more often than a mirror image would.
        if (!has_kin_on_its_interval || copies_around(cell_.rough) > 2) return false;
        if (!small.is_fraction) return !may_be_shape_value(cell_, small.size, false);
        // The slip has made another simple fraction, so only the hole that it fills tells.
        return cell_.rough > 0 &&
               (column == rule.model.points
                    ? has_kin
                    : column > 0 && has_own_node && copies_around(small.size) == 0);
    }

    /// The length of a column of evenly spaced numbers in which the cell has the value's place, and
    /// all else is right; 0 if there is none.
    long column_length(const SmallValue& small) const {
        constexpr std::size_t widest_row = 2;
        for (const std::size_t length : usual_lengths(small.scaled.rule())) {
            for (std::size_t step = 1; step <= widest_row; ++step) {
                for (std::size_t row = 0; row < length && row * step <= cell_.index; ++row) {
                    if (fills_column(small, cell_.index - row * step, step, length)) return length;
                }
            }
        }
        return 0;
    }

    bool fills_column(const SmallValue& small, std::size_t first, std::size_t step,
                      std::size_t length) const {
        const std::size_t last = first + step * (length - 1);
        if (last >= source_.numbers.size()) return false;
        Cells strand;
        for (std::size_t i = first; i <= last; i += step) strand.push_back(&source_.numbers[i]);
        const std::optional<Fit> fit = fit_strand(strand, small.scaled);
        if (!fit || fit->missing) return false;
        long others = 0;
        for (const Match& match : fit->matches) {
            if (match.index == Fit::no_index) return false;
            const double value = small.scaled.value(match.index);
            if (match.cell == &cell_ ? std::abs(std::abs(value) - small.size) > 1e-9
                                     : !is_near(*match.cell, value))
                return false;
            others += match.cell != &cell_ && match.cell->is_long() ? 1 : 0;
        }
        // The place is not the cell's if the right value stands by to take it.
        const auto is_right = [&](const Cell* cell) { return small.is_right(*cell); };
        const Cells near = numbers_around(source_, first, last, step * (length - 1));
        return others > 0 && std::count_if(near.begin(), near.end(), is_right) ==
                                 std::count_if(strand.begin(), strand.end(), is_right);
    }

    /// Whether the numbers around the cell explain it: they are moved alike, or so many of them are
    /// nearly the value that one has a single wrong digit by chance.
    bool is_explained(const SmallValue& small) const {
        constexpr std::size_t most_variants = 3;
        constexpr std::size_t longest_table_of_shapes = 1024;
        std::set<double> variants;
        for (const Cell* other : around(Neighbourhoods::reach)) {
            const double error = small.error_of(*other);
            if (error < 1e-4 && error > 1e-14) variants.insert(std::abs(other->rough));
        }
        if (variants.size() > most_variants) return true;
        const auto is_on_mesh = [&](const SmallValue& node) {
            return !node.is_fraction && is_moved(cell_, node.size);
        };
        return !small.is_fraction &&
               (std::any_of(small_values().begin(), small_values().end(), is_on_mesh) ||
                is_shifted_with_another(cell_, small.scaled, small.index,
                                        around(longest_table_of_shapes)));
    }

    Cells around(std::size_t margin) const {
        return numbers_around(source_, cell_.index, cell_.index, margin);
    }

    long copies_around(double size) const {
        const Cells near = around(Neighbourhoods::reach);
        return std::count_if(near.begin(), near.end(), [&](const Cell* other) {
            return is_near(*other, std::copysign(size, other->rough));
        });
    }

    const Source& source_;
    const Cell& cell_;
    std::vector<const Sighting*> neighbours_;
};

}  // namespace

std::vector<Run> lone_slips(const Source& source, const Mentions& mentions,
                            const std::vector<Sighting>& sightings,
                            const std::vector<MatchedTable>& tables) {
    constexpr long fewest_digits = 10;
    Neighbourhoods small_rules;
    for (const Sighting& sighting : sightings) {
        const AtlasRule& rule = sighting.scaled.rule();
        if (rule.model.points <= most_points_of_a_small_rule + 2 &&
            kinship_of(rule) != Kinship::none && !is_computed(sighting))
            small_rules.add(sighting);
    }
    std::vector<bool> is_in_table(source.numbers.size());
    for (const MatchedTable& table : tables) {
        for (const Run& run : table.runs) {
            for (const Match& match : run.matches) is_in_table[match.cell->index] = true;
        }
    }
    std::vector<Run> runs;
    for (const Cell* cell : mentions.cells()) {
        if (!cell->is_long() || !cell->steps.empty() || cell->is_reference ||
            cell->number.telling_digits() < fewest_digits || !(std::abs(cell->rough) < 2) ||
            is_in_table[cell->index])
            continue;
        std::vector<const Sighting*> near = small_rules.around(cell->index, cell->index);
        std::erase_if(near, [&](const Sighting* other) {
            return other->first() == cell->index && other->last() == cell->index;
        });
        if (!near.empty()) checkpoint();
        if (const SmallValue* meant = Suspect(source, *cell, std::move(near)).meant())
            runs.push_back({meant->scaled, {{cell, meant->index}}});
    }
    return runs;
}

}  // namespace exquad::auditing
