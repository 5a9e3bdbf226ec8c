#include "audit/points/packed.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace exquad::auditing {
namespace {

constexpr std::size_t fewest_packed_tables = 3;
constexpr std::size_t most_packed_tables = 100;

/// The places where the weights since the last such place sum to the total. A slip hides all that
/// follow it, so they are sought from both ends.
std::set<std::size_t> table_ends(const Cells& weights, double total) {
    constexpr double reach = 1e-6;
    const std::size_t count = weights.size();
    std::set<std::size_t> ends{0, count};
    for (const bool is_backward : {false, true}) {
        double sum = 0;
        for (std::size_t i = 0; i < count; ++i) {
            sum += weights[is_backward ? count - 1 - i : i]->rough;
            if (!(std::abs(sum - total) < reach * total)) continue;
            ends.insert(is_backward ? count - 1 - i : i + 1);
            sum = 0;
        }
    }
    return ends;
}

template <class RowAt>
void add_tables(const Cells& weights, const RowAt& row_at, std::vector<CellRows>& tables) {
    for (const double total : {1.0 / 6, 0.5, 1.0, 4.0 / 3, 2.0, 4.0, 8.0}) {
        const std::set<std::size_t> ends = table_ends(weights, total);
        if (ends.size() <= fewest_packed_tables) continue;
        // Data with equal steps or weights may have such a sum thousands of times.
        if (ends.size() > most_packed_tables) continue;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            if (ends.contains(i)) tables.emplace_back();
            tables.back().push_back(row_at(i));
        }
    }
}

}  // namespace

std::vector<CellRows> packed_tables(const Source& source) {
    std::vector<CellRows> tables;
    for (const Block& block : source.blocks) {
        if (block.width < 3 || block.width > most_axes + 1 || !has_fractions(block.cells) ||
            std::any_of(block.cells.begin(), block.cells.end(), std::mem_fn(&Cell::is_word)))
            continue;
        for (const bool is_weight_first : {false, true}) {
            const auto row_at = [&](std::size_t i) {
                Cells row = block.row(i);
                std::rotate(row.begin(), row.begin() + is_weight_first, row.end());
                return row;
            };
            add_tables(block.column(is_weight_first ? 0 : block.width - 1), row_at, tables);
        }
    }
    for (std::size_t b = 1; b < source.blocks.size(); ++b) {
        const Cells& before = source.blocks[b - 1].cells;
        const Cells& after = source.blocks[b].cells;
        if (!has_fractions(before) || !has_fractions(after)) continue;
        const Cells& points = before.size() > after.size() ? before : after;
        const Cells& weights = before.size() > after.size() ? after : before;
        if (const std::size_t width = coordinates_per_weight(points, weights);
            width >= 2 && width <= most_axes)
            add_tables(
                weights, [&](std::size_t i) { return row_of_point(points, weights, i); }, tables);
    }
    return tables;
}

}  // namespace exquad::auditing
