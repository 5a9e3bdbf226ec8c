// Tables that the atlas does not hold. Recognition in full takes milliseconds, so it is tried only
// on two columns that look like a rule's.

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "audit/attempt.hpp"
#include "audit/recognise/recognise.hpp"
#include "audit/scan/survey.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

constexpr std::size_t most_rows = 200;

/// Whether the columns integrate 1 and t over [-1, 1] or [0, 1], to a few digits.
bool integrates_lines(const Choice& pair) {
    double mass = 0;
    double moment = 0;
    for (std::size_t i = 0; i < pair.nodes.size(); ++i) {
        mass += pair.weights[i]->rough;
        moment += pair.weights[i]->rough * pair.nodes[i]->rough;
    }
    constexpr double reach = 2e-3;
    // With a weight of next to nothing, its row could hold anything.
    const auto is_idle = [&](const Cell* cell) {
        return std::abs(cell->rough) * static_cast<double>(pair.nodes.size()) < reach;
    };
    if (std::any_of(pair.weights.begin(), pair.weights.end(), is_idle)) return false;
    return std::hypot(mass - 2, moment) < reach || std::hypot(mass - 1, moment - 0.5) < reach;
}

std::vector<double> steps_in(const std::vector<double>& values) {
    std::vector<double> steps;
    for (std::size_t i = 1; i < values.size(); ++i) steps.push_back(values[i] - values[i - 1]);
    return steps;
}

std::vector<double> steps_in(const Cells& cells) {
    std::vector<double> values;
    for (const Cell* cell : cells) values.push_back(cell->rough);
    return steps_in(values);
}

long sign_changes(const std::vector<double>& values) {
    long changes = 0;
    for (std::size_t i = 1; i < values.size(); ++i)
        changes += values[i] * values[i - 1] < 0 ? 1 : 0;
    return changes;
}

long turns_in(const Cells& cells) { return sign_changes(steps_in(cells)); }

/// The gaps between a rule's nodes change slowly and smoothly, unlike those of sample points or of
/// the coefficients of a series. A slip spoils two gaps.
bool are_evenly_spaced(const Cells& nodes) {
    constexpr double largest_ratio = 3.5;
    constexpr long most_turns = 5;
    std::vector<double> gaps = steps_in(nodes);
    const long count = std::ssize(gaps);
    const long slips = count > 3 ? 1 : 0;
    long jumps = 0;
    for (long i = 1; i < count; ++i) {
        const double ratio = gaps[i] / gaps[i - 1];
        jumps += ratio < largest_ratio && ratio * largest_ratio > 1 ? 0 : 1;
    }
    if (jumps > 3 * slips || sign_changes(steps_in(gaps)) > most_turns) return false;
    for (double& gap : gaps) gap = std::abs(gap);
    std::sort(gaps.begin(), gaps.end());
    return gaps[count - 1 - slips] <= gaps[slips] * static_cast<double>(2 * count);
}

/// Long nodes in order, and long positive weights that rise and fall once; a slip adds two turns.
bool resembles_gauss_rule(const Choice& pair) {
    constexpr long fewest_rows = 3;
    constexpr long fewest_digits = 8;
    const long rows = std::ssize(pair.nodes);
    const auto are_long = [&](const Cells& cells) {
        return std::max(rows - 2, 2L) <=
               std::count_if(cells.begin(), cells.end(), [](const Cell* cell) {
                   return cell->number.telling_digits() >= fewest_digits;
               });
    };
    const auto is_positive = [](const Cell* cell) { return cell->rough > 0; };
    return rows >= fewest_rows && are_long(pair.nodes) && are_long(pair.weights) &&
           std::all_of(pair.weights.begin(), pair.weights.end(), is_positive) &&
           std::max(turns_in(pair.nodes), turns_in(pair.weights) - 1) <= (rows > 4 ? 2 : 0) &&
           are_evenly_spaced(pair.nodes);
}

bool is_worth_trying(const Choice& pair, bool may_be_short) {
    const bool has_long_cell =
        std::any_of(pair.weights.begin(), pair.weights.end(), std::mem_fn(&Cell::is_long));
    return resembles_gauss_rule(pair) ||
           ((may_be_short || has_long_cell) && turns_in(pair.nodes) == 0 && integrates_lines(pair));
}

std::optional<FoundTable> table_in_pair(const Choice& pair, const AuditOptions& options) {
    const bool is_long = resembles_gauss_rule(pair);
    const Table table(pair, options);
    const std::optional<Identity> identity = recognise(table, {}, false, Search::quick).rule;
    if (!identity) return std::nullopt;
    const Comparison& comparison = identity->comparison;
    // An interval and the parameters of a weight can be fitted to three rows of anything.
    const long spare_rows = static_cast<long>(table.rows()) - (identity->is_fitted ? 3 : 1);
    if (!is_long ? comparison.wrong > 0 || identity->is_fitted
                 : 2 * comparison.alignment.misses() >= spare_rows)
        return std::nullopt;
    // On a fitted interval, the nodes of any large rule come near those of any other.
    const auto is_far = [](const FaultyCell& fault) { return fault.relative_error > lookup_reach; };
    if (identity->is_fitted &&
        std::count_if(comparison.faulty.begin(), comparison.faulty.end(), is_far) > spare_rows)
        return std::nullopt;

    FoundTable found{identity->conventional_rule.value_or(comparison.rule).name(),
                     comparison.rule.degree()};
    if (!identity->conventional_rule) found.convention = identity->convention.description;
    found.columns = {{pair.nodes, {}, true}, {pair.weights, {}}};
    for (const FaultyCell& fault : comparison.faulty) {
        found.columns[fault.discrepancy.column == "node" ? 0 : 1].faults.push_back(fault);
    }
    found.rule = {comparison.rule, identity->family, identity->convention,
                  identity->conventional_rule};
    found.rows = pair;
    return found;
}

}  // namespace

std::vector<FoundTable> tables_in_columns(const Source& source, const std::vector<bool>& is_taken,
                                          const AuditOptions& options) {
    std::vector<const Block*> blocks;
    for (const Block& block : source.blocks) {
        const auto is_free = [&](const Cell* cell) {
            return !cell->is_word() && !is_taken[cell->index];
        };
        if (block.cells.size() > 1 && block.cells.size() <= 2 * most_rows &&
            std::all_of(block.cells.begin(), block.cells.end(), is_free)) {
            blocks.push_back(&block);
        }
    }
    std::vector<FoundTable> tables;
    // A tabulated function of two variables has thousands of smooth pairs of one length.
    constexpr long most_failures = 48;
    std::map<std::size_t, long> failures_by_rows;
    const auto add = [&](const Cells& a, const Cells& b, bool may_be_short) {
        if (a.size() > most_rows || (!has_fractions(a) && !has_fractions(b))) return false;
        checkpoint();
        for (const Choice& pair : {Choice{a, b}, Choice{b, a}}) {
            long& failures = failures_by_rows[a.size()];
            if (failures == most_failures || !is_worth_trying(pair, may_be_short)) continue;
            ++failures;
            if (auto found =
                    attempt([&] { return table_in_pair(pair, options); }).value_or(std::nullopt)) {
                failures = 0;
                tables.push_back(std::move(*found));
                return true;
            }
        }
        return false;
    };
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const Block& block = *blocks[i];
        if (block.width == 2 && block.height() > 1 && add(block.column(0), block.column(1), true))
            continue;
        if (block.width > 2 && block.height() == 2 && add(block.row(0), block.row(1), false))
            continue;
        if (const std::size_t half = block.cells.size() / 2;
            block.width == 1 && block.cells.size() % 2 == 0 && half > 2 &&
            add(Block::every(block.cells, 0, 2, half), Block::every(block.cells, 1, 2, half),
                false))
            continue;
        if (block.width > 1 || i + 1 == blocks.size() ||
            blocks[i + 1]->cells.size() != block.cells.size())
            continue;
        const bool are_named =
            names_nodes_and_weights({{block.name, {}}, {blocks[i + 1]->name, {}}});
        if (add(block.cells, blocks[i + 1]->cells, are_named)) ++i;
    }
    return tables;
}

}  // namespace exquad::auditing
