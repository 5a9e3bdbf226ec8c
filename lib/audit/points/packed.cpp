#include "audit/points/packed.hpp"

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

void add_tables(const Cells& points, const Cells& weights, std::vector<CellRows>& tables) {
    const std::size_t width = coordinates_per_weight(points, weights);
    if (width < 2 || width > most_axes) return;
    for (const double total : {1.0 / 6, 0.5, 1.0, 4.0 / 3, 2.0, 4.0, 8.0}) {
        const std::set<std::size_t> ends = table_ends(weights, total);
        if (ends.size() <= fewest_packed_tables) continue;
        // Data with equal steps or weights may have such a sum thousands of times.
        if (ends.size() > most_packed_tables) continue;
        std::vector<CellRows> found;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            if (ends.contains(i)) found.emplace_back();
            found.back().push_back(row_of_point(points, weights, i));
        }
        tables.insert(tables.end(), found.begin(), found.end());
    }
}

}  // namespace

std::vector<CellRows> packed_tables(const Source& source) {
    std::vector<CellRows> tables;
    for (const Block& block : source.blocks) {
        if (block.width < 3 || block.width > most_axes + 1 || !has_fractions(block.cells)) continue;
        for (const std::size_t weights : {block.width - 1, std::size_t{0}}) {
            Cells points;
            for (std::size_t i = 0; i < block.cells.size(); ++i) {
                if (i % block.width != weights) points.push_back(block.cells[i]);
            }
            add_tables(points, block.column(weights), tables);
        }
    }
    for (std::size_t b = 1; b < source.blocks.size(); ++b) {
        const Cells& before = source.blocks[b - 1].cells;
        const Cells& after = source.blocks[b].cells;
        if (!has_fractions(before) || !has_fractions(after)) continue;
        before.size() > after.size() ? add_tables(before, after, tables)
                                     : add_tables(after, before, tables);
    }
    return tables;
}

}  // namespace exquad::auditing
