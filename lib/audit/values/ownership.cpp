#include "audit/values/ownership.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "audit/values/neighbourhoods.hpp"
#include "audit/values/repertoire.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::auditing {
namespace {

/// The atlas has every usual rule with shorter columns.
constexpr std::size_t shortest_long_strand = 13;

/// Whether the sizes rise and fall as seldom as those of a rule's nodes do, with a slip or two.
bool are_orderly(const std::vector<double>& values) {
    constexpr long most_turns = 6;
    long turns = 0;
    double direction = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        const double step = std::abs(values[i]) - std::abs(values[i - 1]);
        if (std::abs(step) <= 1e-9 * std::abs(values[i])) continue;
        turns += step * direction < 0 ? 1 : 0;
        direction = step;
    }
    return turns <= most_turns;
}

constexpr long most_points_with_square_roots = 5;

/// Whether the value with this index is there, with either sign.
bool has_size(const Sighting& sighting, std::size_t index) {
    const double size = std::abs(sighting.scaled.value(index));
    return std::any_of(sighting.matches.begin(), sighting.matches.end(), [&](const Match& match) {
        return std::abs(std::abs(sighting.scaled.value(match.index)) - size) < 1e-9;
    });
}

/// On [0, 1], a cell with the digits of a node x that is already there may stand for 1 - x.
int meant_index(const Sighting& sighting, const Cell& cell, std::size_t index) {
    const ScaledSeries& scaled = sighting.scaled;
    const std::size_t mirrored = scaled.series->values.size() - 1 - index;
    const bool is_other = scaled.series->form == Series::Form::nodes_on_unit_interval &&
                          scaled.rule().model.is_symmetric && has_size(sighting, index) &&
                          !has_size(sighting, mirrored) &&
                          (cell.rough < 0.5) != (scaled.value(index) < 0.5);
    return static_cast<int>(is_other ? mirrored : index);
}

/// Whether a cell that has nearly the digits of a value has them for a reason. It `is_inside` the
/// sighting, or only beside it.
bool is_other_number(const Sighting& sighting, const Cell& cell, int index, bool is_inside) {
    const ScaledSeries& scaled = sighting.scaled;
    // The digits of 1/7 are those of 3/7 with one more in front.
    if (is_simple_fraction(cell)) return true;
    const double size = std::abs(scaled.value(index));
    if (scaled.series->is_nodes() && is_moved(cell, size)) return true;
    const Model& model = scaled.rule().model;
    if (scaled.series->is_nodes() && model.weight.is_movable &&
        model.points <= most_points_with_square_roots &&
        may_be_shape_value(cell, size, has_size(sighting, index)))
        return true;
    // Beside a table, pi is not a mistyped pi/10.
    return std::abs(std::log10(std::abs(cell.rough) / size)) > 0.999 &&
           (!is_inside || scaled.rule().has_common_nodes);
}

/// Among large rules, a right entry of one may be within a late slip of an entry of another.
void drop_worse_matches(std::vector<Sighting>& sightings) {
    const auto error_of = [](const Sighting& sighting, const Match& match) {
        return std::abs(std::abs(match.cell->rough / sighting.scaled.value(match.index)) - 1);
    };
    constexpr double exact = 1e-12;
    constexpr double inexact = 1e-10;
    std::set<const Cell*> explained;
    for (const Sighting& sighting : sightings) {
        for (const Match& match : sighting.matches) {
            if (sighting.is_certain && error_of(sighting, match) < exact)
                explained.insert(match.cell);
        }
    }
    for (Sighting& sighting : sightings) {
        std::erase_if(sighting.matches, [&](const Match& match) {
            return error_of(sighting, match) > inexact && explained.contains(match.cell);
        });
    }
}

}  // namespace

Ownership::Ownership(const Source& source, const Mentions& mentions, const Atlas& further)
    : source_(source),
      sightings_(find_sightings(source, mentions, further)),
      owners_(source.numbers.size()) {
    drop_worse_matches(sightings_);
    for (Sighting& sighting : sightings_) {
        if (sighting.is_certain) take_free_cells(sighting);
    }
    std::erase_if(sightings_, [](const Sighting& sighting) { return sighting.matches.empty(); });
}

/// A sighting that has lost most of its values to better ones was only their shadow. Two extensions
/// of one rule do share its nodes.
void Ownership::take_free_cells(Sighting& sighting) {
    constexpr std::size_t fewest_new_nodes = 3;
    const auto count_values = [&] {
        std::set<int> indices;
        for (const Match& match : sighting.matches) indices.insert(match.index);
        return indices.size();
    };
    const std::size_t before = count_values();
    std::erase_if(sighting.matches, [&](const Match& match) { return !is_free(*match.cell); });
    const bool may_share =
        sighting.scaled.series->is_nodes() && sighting.scaled.rule().embedded != nullptr;
    if (const std::size_t left = count_values();
        2 * left <= before && !(may_share && left >= fewest_new_nodes))
        sighting.matches.clear();
    for (const Match& match : sighting.matches) give(*match.cell, sighting.scaled);
    if (sighting.matches.size() == 1 && sighting.scaled.series->distinct > 1)
        lone_values_.insert(sighting.first());
}

Cells Ownership::free_literals(std::size_t first, std::size_t last, std::size_t margin) const {
    Cells cells = numbers_around(source_, first, last, margin);
    std::erase_if(cells, [&](const Cell* cell) { return !cell->is_long() || !is_free(*cell); });
    return cells;
}

void Ownership::add_extensions(std::vector<const AtlasRule*>& rules) const {
    // Extending a rule of this size costs so little that its new nodes are sought anywhere.
    constexpr std::size_t few_points = 30;
    if (sightings_.empty()) return;
    const std::size_t all_free = free_literals(0, source_.numbers.size(), 0).size();
    for (const Sighting& sighting : sightings_) {
        const bool is_extension = sighting.scaled.rule().model.is_extension();
        if (!sighting.is_certain || !(sighting.scaled.series->is_nodes() || is_extension)) continue;
        // An extension doubles the nodes and has weights of its own, in a half table at least.
        const std::size_t n = sighting.scaled.series->values.size();
        // Nested rules may also be listed by their nodes alone, each new one between two old ones.
        const std::size_t stride = (sighting.last() - sighting.first()) / sighting.matches.size();
        const bool has_gaps =
            is_extension &&
            2 * free_literals(sighting.first(), sighting.last(), stride + 2).size() > n;
        const std::size_t free =
            n <= few_points ? all_free
                            : free_literals(sighting.first(), sighting.last(), 4 * n + 16).size();
        if (!has_gaps && free < n) continue;
        for (const AtlasRule* rule : nested_with(sighting.scaled.rule())) rules.push_back(rule);
    }
}

/// A file that has a family size by size may go on, for as long as its free literals last.
void Ownership::add_sequels(std::vector<const AtlasRule*>& rules) const {
    constexpr long fewest_points = 16;
    constexpr long most_points = 256;
    std::map<std::tuple<std::string, bool, double, double>, std::map<long, const Sighting*>>
        by_family;
    for (const Sighting& sighting : sightings_) {
        const Model& model = sighting.scaled.rule().model;
        if (sighting.is_certain && model.recurrence && model.weight.polynomials &&
            model.points + 1 >= fewest_points)
            by_family[{model.family.name, model.is_mirrored, model.weight.polynomials->a,
                       model.weight.polynomials->b}]
                .emplace(model.points, &sighting);
    }
    for (const auto& [family, sizes] : by_family) {
        const auto [last, sighting] = *sizes.rbegin();
        if (!sizes.contains(last - 1)) continue;
        long left = std::ssize(free_literals(sighting->last(), source_.numbers.size(), 0));
        for (long n = last + 1; n <= std::min(2 * last, most_points) && (left -= n / 2) >= 0; ++n)
            rules.push_back(sibling_of(sighting->scaled.rule(), n));
    }
}

std::vector<Cells> Ownership::long_strands(const Block& block) const {
    std::vector<Cells> strands;
    if (block.cells.size() < shortest_long_strand) return strands;
    checkpoint();
    for (std::size_t j = 0; j < block.width; ++j) strands.push_back(block.column(j));
    for (std::size_t i = 0; i < block.height() && block.width >= shortest_long_strand; ++i)
        strands.push_back(block.row(i));
    if (block.width == 1) {
        for (const std::size_t j : {0, 1})
            strands.push_back(Block::every(block.cells, j, 2, block.cells.size() / 2));
        // Where rules lie end to end, the large ones are what is left.
        const auto is_owned = [&](const Cell* cell) { return !is_free(*cell); };
        const auto rest = std::find_if(block.cells.rbegin(), block.cells.rend(), is_owned);
        if (rest != block.cells.rend()) strands.emplace_back(rest.base(), block.cells.end());
    }
    // An array of a fixed size may end in zeros. One may also be the middle node of a half table.
    for (std::size_t i = 0, count = strands.size(); i < count; ++i) {
        const auto is_value = [](const Cell* cell) { return cell->rough != 0; };
        const auto end = std::find_if(strands[i].rbegin(), strands[i].rend(), is_value).base();
        if (end != strands[i].end()) strands.push_back(Cells(strands[i].begin(), end));
    }
    // Every second cosine of a large rule may have been taken for one of a smaller.
    std::erase_if(strands, [&](const Cells& strand) {
        const auto is_unknown = [&](const Cell* cell) { return cell->is_long() && is_free(*cell); };
        return strand.size() < shortest_long_strand ||
               std::ssize(strand) > limits::audited_points.most ||
               3 * std::count_if(strand.begin(), strand.end(), is_unknown) < std::ssize(strand);
    });
    return strands;
}

std::vector<const AtlasRule*> Ownership::rules_worth_adding() const {
    constexpr std::size_t fewest_rows_of_a_large_rule = 32;
    std::vector<const AtlasRule*> rules;
    add_extensions(rules);
    add_sequels(rules);
    std::map<std::size_t, const AtlasRule*> rule_up_to;
    for (const Sighting& sighting : sightings_) {
        if (sighting.is_certain) rule_up_to.emplace(sighting.first(), &sighting.scaled.rule());
    }
    const auto add = [&](const std::vector<const AtlasRule*>& more) {
        rules.insert(rules.end(), more.begin(), more.end());
    };
    for (const Block& block : source_.blocks) {
        for (const Cells& strand : long_strands(block)) {
            std::vector<double> values;
            for (const Cell* cell : strand) values.push_back(cell->rough);
            const bool is_orderly = are_orderly(values);
            if (auto before = rule_up_to.upper_bound(first_number(strand).index);
                before != rule_up_to.begin() &&
                (!(--before)->second->has_common_nodes || is_orderly))
                add(larger_siblings(*before->second, std::ssize(strand)));
            if (values.size() >= fewest_rows_of_a_large_rule && is_orderly)
                add(large_rules_through(values));
        }
    }
    std::erase(rules, nullptr);
    return rules;
}

void Ownership::add_mistyped(const Mentions& mentions) {
    for (Sighting& sighting : sightings_) {
        if (!sighting.is_certain) continue;
        const ScaledSeries& scaled = sighting.scaled;
        const std::size_t n = scaled.series->values.size();
        const std::size_t first = sighting.first();
        const std::size_t last = sighting.last();
        Cells around = free_literals(first, last, 8 + n);
        if (sighting.matches.front().cell != &source_.numbers[first]) {
            for (const Cell*& cell : around) cell = mentions.bare(*cell);
        }
        std::map<std::string_view, int> copies;
        for (const Cell* cell : around) ++copies[cell->number.text];
        for (const Cell* cell : around) {
            checkpoint();
            // A slip may be copied to its mirror image. A number that comes more often is meant.
            if (copies[cell->number.text] > 2) continue;
            if (cell->is_reference || !std::isnormal(cell->rough)) continue;
            for (std::size_t index = 0; index < n; ++index) {
                // A node plus a tenth is a node of a mesh, but no one adds that to a weight.
                const double value = scaled.value(index);
                if (!is_mistyped(*cell, value) &&
                    (scaled.series->is_nodes() || !has_slip_in_zeros(*cell, value)))
                    continue;
                const int meant = meant_index(sighting, *cell, index);
                const bool is_inside = cell->index + 2 >= first && cell->index <= last + 2;
                if (is_other_number(sighting, *cell, meant, is_inside)) continue;
                if (scaled.series->is_nodes() &&
                    is_shifted_with_another(*cell, scaled, index, around))
                    continue;
                sighting.matches.push_back({cell, meant});
                give(*cell, scaled);
                break;
            }
        }
        std::sort(sighting.matches.begin(), sighting.matches.end(),
                  [](const Match& a, const Match& b) { return a.cell->index < b.cell->index; });
    }
}

Ownership settled_ownership(const Source& source, const Mentions& mentions) {
    std::vector<const AtlasRule*> further;
    const std::vector<const AtlasRule*>& standard = standard_atlas().rules();
    while (true) {
        Ownership ownership(source, mentions, Atlas(further));
        const std::size_t known = further.size();
        for (const AtlasRule* rule : ownership.rules_worth_adding()) {
            if (std::count(further.begin(), further.end(), rule) +
                    std::count(standard.begin(), standard.end(), rule) ==
                0) {
                further.push_back(rule);
            }
        }
        if (further.size() == known) return ownership;
    }
}

}  // namespace exquad::auditing
