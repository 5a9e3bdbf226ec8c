#include "audit/values/assembly.hpp"

#include <cmath>
#include <set>

namespace exquad::auditing {
namespace {

/// The smallest rules for other weights than 1 consist of common constants, such as sqrt(2)/2
/// and sqrt(pi)/2. They are tables only in rows, or beside a larger rule for their weight.
void drop_stray_constants(std::vector<MatchedTable>& tables) {
    const auto model_of = [](const MatchedTable& table) -> const Model& {
        return table.runs.front().scaled.rule().model;
    };
    const auto is_small = [&](const MatchedTable& table) { return model_of(table).points <= 3; };
    std::set<Classical::Kind> in_use;
    for (const MatchedTable& table : tables) {
        if (!is_small(table) && !model_of(table).weight.measure.has_unit_weight())
            in_use.insert(model_of(table).weight.kind());
    }
    std::erase_if(tables, [&](const MatchedTable& table) {
        const WeightGuess& weight = model_of(table).weight;
        const long most_points = model_of(table).is_symmetric ? 3 : 2;
        return model_of(table).points <= most_points && !weight.measure.has_unit_weight() &&
               !in_use.contains(weight.kind()) &&
               !(table.is_paired && table.runs.front().matches.size() > 1);
    });
}

/// Sparse grids keep the difference of two nested rules. Its weights are the larger rule's at the
/// new nodes, and nearly minus those at the old ones, where they are no slips.
void drop_differences(MatchedTable& table) {
    if (table.runs.front().scaled.rule().model.nodes <= Model::Nodes::with_ends) return;
    long differences = 0;
    long others = 0;
    const auto is_difference = [](const Run& run, const Match& match) {
        constexpr double noise = 1e-13;
        const double ratio = match.cell->rough / run.scaled.value(match.index);
        return !run.scaled.series->is_nodes() && ratio < 0 &&
               std::abs(ratio + 1) > noise + unit_of(*match.cell) / std::abs(match.cell->rough);
    };
    for (const Run& run : table.runs) {
        for (const Match& match : run.matches) {
            differences += is_difference(run, match) ? 1 : 0;
            others += !run.scaled.series->is_nodes() && match.cell->rough > 0 ? 1 : 0;
        }
    }
    // One slip may be there twice, with its mirror image.
    if (differences <= 2 || others == 0) return;
    table.is_paired = false;
    table.missing.reset();
    for (Run& run : table.runs) {
        std::erase_if(run.matches, [&](const Match& match) {
            return !run.scaled.series->is_nodes() && match.cell->rough < 0;
        });
    }
    std::erase_if(table.runs, [](const Run& run) { return run.matches.empty(); });
}

/// Whether both are the same column, and not the two halves of one.
bool is_copy_of(const Run& a, const Run& b) {
    const Match& first = b.matches.front();
    return a.scaled == b.scaled && a.is_column && b.is_column &&
           std::any_of(a.matches.begin(), a.matches.end(), [&](const Match& match) {
               return match.index == first.index &&
                      (match.cell->rough < 0) == (first.cell->rough < 0);
           });
}

/// A run joins the nearest table of its rule, or of an extension of it, that has room for it.
void add_to_a_table(Run run, std::vector<MatchedTable>& tables) {
    if (run.matches.empty()) return;
    MatchedTable* best = nullptr;
    std::size_t least = -1;
    for (MatchedTable& table : tables) {
        const AtlasRule& rule = table.runs.front().scaled.rule();
        if (!rule.contains(&run.scaled.rule())) continue;
        std::size_t distance = -1;
        bool has_role = false;
        bool has_column = false;
        for (const Run& other : table.runs) {
            for (const Match& match : {other.matches.front(), other.matches.back()}) {
                distance = std::min(
                    distance, distance_between(match.cell->index, run.matches.front().cell->index));
            }
            has_role = has_role || other.scaled.series->is_nodes() == run.scaled.series->is_nodes();
            has_column = has_column || is_copy_of(other, run);
        }
        const bool completes = !has_role && &rule == &run.scaled.rule();
        const bool is_close = distance <= static_cast<std::size_t>(32 + 6 * rule.model.points);
        if (has_column || !(completes || is_close) || distance >= least) continue;
        best = &table;
        least = distance;
    }
    (best != nullptr ? *best : tables.emplace_back()).runs.push_back(std::move(run));
}

}  // namespace

std::vector<MatchedTable> with_runs_added(std::vector<MatchedTable> tables, std::vector<Run> runs) {
    std::stable_sort(runs.begin(), runs.end(), [](const Run& a, const Run& b) {
        return a.scaled.rule().model.points > b.scaled.rule().model.points;
    });
    for (Run& run : runs) add_to_a_table(std::move(run), tables);
    for (MatchedTable& table : tables) drop_differences(table);
    drop_stray_constants(tables);
    return tables;
}

}  // namespace exquad::auditing
