// From sightings to tables. Values come first: a sighting owns its literals whatever the layout is.
// Where its literals fill a strand of the layout, that strand is a column, and a column of nodes is
// paired with one of weights. Only a paired or a long column is trusted to blame a cell that its
// digits do not give away, since a point (a, a) in a plane is no Gauss rule with a lost sign.

#include "audit/values/matching.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "audit/values/assembly.hpp"
#include "audit/values/lone_slips.hpp"
#include "audit/values/neighbourhoods.hpp"
#include "audit/values/ownership.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

struct FittedColumn {
    Fit fit;
    std::size_t block = 0;
    /// Whether it is believed without a partner.
    bool is_certain = false;
    bool is_in_larger_rule = false;

    bool is_nodes() const { return fit.scaled.series->is_nodes(); }
};

/// The blocks of a table's nodes and of its weights are at most so far apart.
constexpr std::size_t adjacent_blocks = 2;

bool is_other_weight(const ScaledSeries& weights, int a, int b) {
    return a != Fit::no_index && b != Fit::no_index &&
           std::abs(weights.value(a) - weights.value(b)) > 1e-9 * std::abs(weights.value(a));
}

/// The rows whose weight is right for another node.
long mispaired_rows(const Fit& nodes, const Fit& weights) {
    long rows = 0;
    for (std::size_t i = 0; i < nodes.matches.size(); ++i) {
        rows += is_other_weight(weights.scaled, nodes.matches[i].index, weights.matches[i].index)
                    ? 1
                    : 0;
    }
    return rows;
}

/// Whether some entry is one that only this rule has: irrational, and right or mistyped.
bool has_telling_entry(const Fit& fit) {
    constexpr float irrational = 8;
    return std::any_of(fit.matches.begin(), fit.matches.end(), [&](const Match& match) {
        const double value = match.index == Fit::no_index ? 0 : fit.scaled.value(match.index);
        return value != 0 && evidence_in(std::abs(value)) > irrational &&
               (is_near(*match.cell, value) || is_mistyped(*match.cell, value));
    });
}

/// Whether it is a stranger and a 0, a 1 or a half, which any array of two numbers may be.
bool is_trivial_pair(const Fit& fit) {
    return fit.matches.size() == 2 && fit.gross_misses > 0 &&
           std::any_of(fit.matches.begin(), fit.matches.end(), [&](const Match& match) {
               return match.index != Fit::no_index && std::remainder(match.cell->rough, 0.5) == 0 &&
                      is_near(*match.cell, fit.scaled.value(match.index));
           });
}

bool has_word(const Fit& fit) {
    return std::any_of(fit.matches.begin(), fit.matches.end(),
                       [](const Match& match) { return match.cell->is_word(); });
}

/// Simple fractions and a single root prove little one by one, but no other array has all of a
/// rule's weights, or all of its nodes.
bool is_whole_array(const Fit& fit, const Block& block) {
    constexpr long fewest_points = 4;
    const Model& model = fit.scaled.rule().model;
    const bool is_telling =
        fit.scaled.series->is_nodes()
            ? !fit.scaled.rule().has_common_nodes && fit.scaled.shift == 0 && has_telling_entry(fit)
            : fit.scaled.series->form == Series::Form::weights;
    return is_telling && model.weight.measure.has_unit_weight() &&
           (fit.scaled.shift == 0 || fit.scaled.shift == -1) && model.points >= fewest_points &&
           std::ssize(block.cells) == model.points && std::ssize(fit.matches) == model.points &&
           fit.misses <= 1 && fit.gross_misses == 0 && !has_word(fit);
}

class Matcher {
  public:
    Matcher(const Source& source, const Mentions& mentions)
        : source_(source),
          mentions_(mentions),
          ownership_(settled_ownership(source, mentions)),
          block_of_(source.numbers.size(), no_block),
          is_placed_(source.numbers.size()) {
        for (std::size_t b = 0; b < source.blocks.size(); ++b) {
            for (const Cell* cell : source.blocks[b].cells) {
                if (!cell->is_word()) block_of_[cell->index] = b;
            }
        }
    }

    std::vector<MatchedTable> run() && {
        ownership_.add_mistyped(mentions_);
        std::vector<bool> is_owned(source_.numbers.size());
        for (const Cell& cell : source_.numbers) is_owned[cell.index] = !ownership_.is_free(cell);
        const bool is_bulk = is_bulk_data(source_, is_owned);
        std::map<const AtlasRule*, std::size_t> group_of;
        std::vector<std::vector<FittedColumn>> groups;
        for (const Sighting& sighting : ownership_.sightings()) {
            checkpoint();
            if (is_bulk && !sighting.is_certain) continue;
            const auto [group, is_new] = group_of.emplace(&sighting.scaled.rule(), groups.size());
            if (is_new) groups.emplace_back();
            add_columns(sighting, groups[group->second]);
        }
        for (std::vector<FittedColumn>& columns : groups) pair_columns(columns);
        std::vector<Run> runs;
        for (std::vector<FittedColumn>& columns : groups) {
            for (FittedColumn& column : columns) {
                if (is_available(column) && !find_partner(column) && column.is_certain) {
                    runs.push_back(place(column.fit, is_trusted_alone(column)));
                }
            }
        }
        for (const Sighting& sighting : ownership_.sightings()) {
            if (!sighting.is_certain) continue;
            Run rest{sighting.scaled, sighting.matches};
            std::erase_if(rest.matches,
                          [&](const Match& match) { return is_placed_[match.cell->index]; });
            if (!rest.matches.empty()) runs.push_back(std::move(rest));
        }
        tables_ = with_runs_added(std::move(tables_), std::move(runs));
        if (is_bulk) return std::move(tables_);
        runs = lone_slips(source_, mentions_, ownership_.sightings(), tables_);
        return with_runs_added(std::move(tables_), std::move(runs));
    }

  private:
    static constexpr std::size_t no_block = -1;

    std::optional<Fit> fit_if_free(const Cells& strand, const ScaledSeries& scaled) const {
        const auto is_free = [&](const Cell* cell) {
            return ownership_.is_free_or_of(*cell, scaled);
        };
        if (!std::all_of(strand.begin(), strand.end(), is_free)) return std::nullopt;
        std::optional<Fit> fit = fit_strand(strand, scaled);
        return fit && is_misaligned(*fit, source_) ? std::nullopt : fit;
    }

    void add_columns(const Sighting& sighting, std::vector<FittedColumn>& columns) const {
        std::set<std::size_t> blocks;
        std::set<const Cell*> cells;
        for (const Match& match : sighting.matches) {
            blocks.insert(block_of_[match.cell->index]);
            cells.insert(match.cell);
        }
        blocks.erase(no_block);
        std::vector<std::size_t> lengths = usual_lengths(sighting.scaled.rule());
        for (const std::size_t length : usual_lengths(sighting.scaled.rule())) {
            if (length > 1 && std::count(lengths.begin(), lengths.end(), length - 1) == 0)
                lengths.push_back(length - 1);
        }
        for (const std::size_t block : blocks) {
            for (const std::size_t length : lengths) {
                for (const Cells& strand : strands_of(source_.blocks[block], length)) {
                    const std::size_t seen =
                        std::count_if(strand.begin(), strand.end(),
                                      [&](const Cell* cell) { return cells.contains(cell); });
                    const std::optional<Fit> fit =
                        seen > 0 ? fit_if_free(strand, sighting.scaled) : std::nullopt;
                    // A row is missing only if its value is nowhere near.
                    if (!fit || (fit->missing && seen < cells.size())) continue;
                    const bool is_certain =
                        sighting.is_certain || is_whole_array(*fit, source_.blocks[block]);
                    columns.push_back({*fit, block, is_certain, sighting.is_in_larger_rule});
                }
            }
        }
    }

    bool is_available(const FittedColumn& column) const { return is_available(column.fit); }
    bool is_available(const Fit& fit) const {
        return std::all_of(fit.matches.begin(), fit.matches.end(), [&](const Match& match) {
            return match.cell->is_word() || (!is_placed_[match.cell->index] &&
                                             ownership_.is_free_or_of(*match.cell, fit.scaled));
        });
    }

    static bool is_trusted_alone(const FittedColumn& column) {
        constexpr long rows_per_miss = 5;
        const std::vector<Match>& matches = column.fit.matches;
        const auto is_number = [](const Match& match) { return !match.cell->is_word(); };
        return column.is_in_larger_rule ||
               rows_per_miss * column.fit.misses <=
                   std::count_if(matches.begin(), matches.end(), is_number);
    }

    Run place(const Fit& fit, bool is_trusted) {
        Run run{fit.scaled, {}, true};
        for (Match match : fit.matches) {
            const double value = match.index == Fit::no_index ? 0 : fit.scaled.value(match.index);
            if (match.index == Fit::no_index ||
                !(is_trusted || is_near(*match.cell, value) || is_near(*match.cell, -value) ||
                  (is_mistyped(*match.cell, value) && !is_simple_fraction(*match.cell)))) {
                run.is_column = false;
                continue;
            }
            match.is_signed = is_trusted;
            is_placed_[match.cell->index] = true;
            ownership_.give(*match.cell, fit.scaled);
            run.matches.push_back(match);
        }
        return run;
    }

    /// Whether it has a stranger in it, and is cut from a longer list of numbers that has no rows,
    /// or is gathered from far and wide, as the values of a variable that is set again are.
    bool may_be_miscut(const Fit& fit) const {
        const Cell& first = *fit.matches.front().cell;
        if (fit.gross_misses == 0 || first.is_word() || block_of_[first.index] == no_block)
            return false;
        const Cell& last = *fit.matches.back().cell;
        if (!last.is_word() &&
            distance_between(first.index, last.index) > few_rows * fit.matches.size())
            return true;
        const Block& block = source_.blocks[block_of_[first.index]];
        const auto is_value = [](const Cell* cell) { return cell->rough != 0; };
        return block.width == 1 && std::count_if(block.cells.begin(), block.cells.end(), is_value) >
                                       std::ssize(fit.matches);
    }

    /// Without certain values, the layout must show a table with at most a slip of the hand in it.
    /// Irrational nodes and one right weight in two will do as well.
    bool is_convincing(const Fit& nodes, const Fit& weights, bool is_certain) const {
        if (nodes.matches.size() != weights.matches.size() ||
            nodes.missing.has_value() != weights.missing.has_value())
            return false;
        for (const Match& node : nodes.matches) {
            const auto is_same = [&](const Match& weight) { return weight.cell == node.cell; };
            if (is_same(weights.matches.front()) || is_same(weights.matches.back())) return false;
        }
        const long rows = std::ssize(nodes.matches);
        const long strangers = nodes.gross_misses + weights.gross_misses;
        const long gross = strangers + mispaired_rows(nodes, weights);
        if (rows <= few_rows && strangers > 0 &&
            (2 * gross > rows || (nodes.gross_misses > 1 && !has_telling_entry(nodes)) ||
             may_be_miscut(nodes) || may_be_miscut(weights)))
            return false;
        if (is_trivial_pair(nodes) || is_trivial_pair(weights)) return false;
        if (is_certain) return true;
        if (has_word(nodes) || has_word(weights)) return false;
        const AtlasRule& rule = nodes.scaled.rule();
        // One value proves little, so the weights must then have their usual sum.
        const bool is_on_unit_interval =
            nodes.scaled.series->form == Series::Form::nodes_on_unit_interval;
        if (rule.model.weight.measure.has_unit_weight() && weights.scaled.shift != -1 &&
            (weights.scaled.shift != 0 || is_on_unit_interval))
            return false;
        if (rule.has_common_nodes)
            return 8 * (gross + nodes.misses + weights.misses) < 2 * std::ssize(nodes.matches) &&
                   nodes.matches.size() > 2 && !nodes.missing;
        return !nodes.missing && has_telling_entry(nodes) &&
               (gross == 0 || (rule.model.points > 2 && nodes.matches.size() > 2 &&
                               (nodes.misses == 0 || weights.misses == 0)));
    }

    void add_pair(const Fit& nodes, Fit weights, bool are_adjacent) {
        for (std::size_t i = 0; i < nodes.matches.size() && are_adjacent; ++i) {
            int& index = weights.matches[i].index;
            if (is_other_weight(weights.scaled, nodes.matches[i].index, index))
                index = nodes.matches[i].index;
        }
        MatchedTable table{{place(nodes, true), place(weights, true)}};
        table.is_paired = table.runs[0].is_column && table.runs[1].is_column;
        table.missing = nodes.missing;
        tables_.push_back(std::move(table));
    }

    bool fills_its_block(const FittedColumn& column) const {
        return source_.blocks[column.block].cells.size() == column.fit.matches.size();
    }

    /// Two whole arrays come first, since halves of them could hide a value in the wrong place.
    /// Then come the pairs that leave the least to blame, and of those the nearest.
    void pair_columns(const std::vector<FittedColumn>& columns) {
        std::vector<
            std::tuple<bool, long, long, std::size_t, const FittedColumn*, const FittedColumn*>>
            pairs;
        std::multimap<std::size_t, const FittedColumn*> weights_by_block;
        for (const FittedColumn& column : columns) {
            if (!column.is_nodes()) weights_by_block.emplace(column.block, &column);
        }
        for (const FittedColumn& nodes : columns) {
            if (!nodes.is_nodes()) continue;
            constexpr long most_candidates = 8;
            auto at = weights_by_block.lower_bound(nodes.block);
            for (long i = 0; i < most_candidates && at != weights_by_block.begin(); ++i) --at;
            for (long i = 0; i < 2 * most_candidates && at != weights_by_block.end(); ++i, ++at) {
                const FittedColumn& weights = *at->second;
                const std::size_t distance = distance_between(nodes.block, weights.block);
                if (!is_convincing(nodes.fit, weights.fit, nodes.is_certain || weights.is_certain))
                    continue;
                const long blame = nodes.fit.gross_misses + weights.fit.gross_misses +
                                   mispaired_rows(nodes.fit, weights.fit) +
                                   (nodes.fit.missing ? 1 : 0);
                if (blame > 0 && distance > adjacent_blocks) continue;
                pairs.emplace_back(
                    !fills_its_block(nodes) || !fills_its_block(weights) || distance > 1, blame,
                    -std::ssize(nodes.fit.matches), distance, &nodes, &weights);
            }
        }
        std::sort(pairs.begin(), pairs.end());
        for (const auto& [is_cut, blame, length, distance, nodes, weights] : pairs) {
            if (is_available(*nodes) && is_available(*weights))
                add_pair(nodes->fit, weights->fit, distance <= adjacent_blocks);
        }
    }

    /// Looks beside a column for its other half, which may have no long literal in it.
    bool find_partner(const FittedColumn& column) {
        std::optional<Fit> best;
        const std::size_t end = std::min(column.block + adjacent_blocks + 1, source_.blocks.size());
        for (std::size_t b = column.block - std::min(column.block, adjacent_blocks); b < end; ++b) {
            for (const Cells& strand : strands_of(source_.blocks[b], column.fit.matches.size())) {
                for (const Series& series : column.fit.scaled.rule().series) {
                    for (const int shift : {0, -1}) {
                        if (series.is_nodes() == column.is_nodes() ||
                            (series.is_nodes() && shift != 0))
                            continue;
                        const std::optional<Fit> fit = fit_if_free(strand, {&series, shift});
                        if (!fit || !is_available(*fit) || (best && fit->misses >= best->misses))
                            continue;
                        if (column.is_nodes() ? is_convincing(column.fit, *fit, column.is_certain)
                                              : is_convincing(*fit, column.fit, column.is_certain))
                            best = fit;
                    }
                }
            }
        }
        if (best)
            add_pair(column.is_nodes() ? column.fit : *best, column.is_nodes() ? *best : column.fit,
                     true);
        return best.has_value();
    }

    const Source& source_;
    const Mentions& mentions_;
    Ownership ownership_;
    std::vector<std::size_t> block_of_;
    std::vector<bool> is_placed_;
    std::vector<MatchedTable> tables_;
};

}  // namespace

std::vector<MatchedTable> match_tables(const Source& source, const Mentions& mentions) {
    if (mentions.cells().empty()) return {};
    return Matcher(source, mentions).run();
}

}  // namespace exquad::auditing
