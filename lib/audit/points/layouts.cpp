#include "audit/points/layouts.hpp"

#include <algorithm>
#include <cmath>

#include "audit/points/screening.hpp"

namespace exquad::auditing {
namespace {

using CellColumns = std::vector<Cells>;
using Accept = std::function<bool(const CellRows&)>;

bool is_whole_number(const Cell* cell) { return cell->kind == Cell::Kind::integer; }
bool is_zero_cell(const Cell* cell) { return cell->rough == 0; }

/// The ways to cut a block into columns of this length.
std::vector<CellColumns> cuts_of(const Block& block, std::size_t length) {
    const std::size_t count = block.cells.size() / length;
    if (count * length != block.cells.size() || count > longest_row) return {};
    if (count == 1 || length == 1) {
        CellColumns columns;
        for (std::size_t j = 0; j < count; ++j) {
            columns.push_back(Block::every(block.cells, j * length, 1, length));
        }
        return {columns};
    }
    CellColumns point_by_point;
    CellColumns axis_by_axis;
    for (std::size_t j = 0; j < count; ++j) {
        point_by_point.push_back(Block::every(block.cells, j, count, length));
        axis_by_axis.push_back(Block::every(block.cells, j * length, 1, length));
    }
    std::vector<CellColumns> cuts;
    if (block.width == 1 || block.width == count) cuts.push_back(std::move(point_by_point));
    if (block.width == 1 || block.width == length) cuts.push_back(std::move(axis_by_axis));
    return cuts;
}

/// Leaves out row numbers, the sizes of orbits, and the zeros that pad a point in a plane.
CellColumns without_bookkeeping(CellColumns columns) {
    if (columns.front().size() == 1) return columns;
    std::erase_if(columns, [](const Cells& column) {
        const auto is_count = [](const Cell* cell) { return cell->rough > 1; };
        return std::all_of(column.begin(), column.end(), is_zero_cell) ||
               (std::all_of(column.begin(), column.end(), is_whole_number) &&
                std::any_of(column.begin(), column.end(), is_count));
    });
    return columns;
}

/// Whether each array is one point in barycentric coordinates. Those of a rule all sum to 1 only if
/// its weights are equal.
bool are_single_points(const CellColumns& axes, const Cells& weights) {
    const auto sums_to_one = [](const Cells& cells) {
        return std::abs(rough_sum(cells) - 1) < 1e-6;
    };
    const auto differs = [&](const Cell* cell) {
        return std::abs(cell->rough - weights.front()->rough) > 1e-3;
    };
    return sums_to_one(weights) && std::any_of(weights.begin(), weights.end(), differs) &&
           std::all_of(axes.begin(), axes.end(), sums_to_one);
}

bool offer(const CellColumns& axes, const Cells& weights, const Accept& accept) {
    if (axes.empty() || axes.size() > most_axes || are_single_points(axes, weights)) return false;
    const bool may_end_in_mark = weights.size() > 1 && weights.back()->rough == -1;
    if (!may_be_weights(std::span(weights).first(weights.size() - (may_end_in_mark ? 1 : 0))))
        return false;
    CellRows rows(weights.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (const Cells& axis : axes) rows[i].push_back(axis[i]);
        rows[i].push_back(weights[i]);
    }
    // An array of a fixed size may end in unused rows.
    while (std::all_of(rows.back().begin(), rows.back().end(), is_zero_cell)) rows.pop_back();
    return accept(rows);
}

/// Whether every row sums to 1, so that no column is left for the weights.
bool are_barycentric(const CellColumns& columns) {
    for (std::size_t i = 0; i < columns.front().size(); ++i) {
        double sum = 0;
        for (const Cells& column : columns) sum += column[i]->rough;
        if (std::abs(sum - 1) > 1e-6) return false;
    }
    return columns.size() > 2 && columns.front().size() > 2;
}

bool offer_alone(const Block& block, const Accept& accept) {
    for (std::size_t count = 2; count <= longest_row; ++count) {
        if (block.cells.size() % count != 0) continue;
        for (CellColumns& cut : cuts_of(block, block.cells.size() / count)) {
            const CellColumns columns = without_bookkeeping(std::move(cut));
            if (columns.size() < 2 || are_barycentric(columns)) continue;
            if (offer({columns.begin(), columns.end() - 1}, columns.back(), accept) ||
                offer({columns.begin() + 1, columns.end()}, columns.front(), accept)) {
                return true;
            }
        }
    }
    return false;
}

/// The coordinates are all in the block `first`, or each is in a block of its own from there on.
bool offer_with(const std::vector<Block>& blocks, std::size_t weights_block, std::size_t first,
                const Accept& accept) {
    const Cells& weights = blocks[weights_block].cells;
    const Block& block = blocks[first];
    if (block.cells.size() % weights.size() != 0 || !may_hold_entries(block)) return false;
    if (block.cells.size() > weights.size()) {
        std::vector<CellColumns> cuts = cuts_of(block, weights.size());
        return std::any_of(cuts.begin(), cuts.end(), [&](CellColumns& cut) {
            return offer(without_bookkeeping(std::move(cut)), weights, accept);
        });
    }
    CellColumns axes;
    for (std::size_t b = first; b < blocks.size() && axes.size() < most_axes; ++b) {
        const Block& next = blocks[b];
        if (b == weights_block || next.cells.size() != weights.size() || !may_hold_entries(next)) {
            break;
        }
        axes.push_back(next.cells);
    }
    // Two coordinates of a rule on the cube are a rule on the square.
    if (axes.size() == 2 && first > 0 && first - 1 != weights_block &&
        blocks[first - 1].cells.size() == weights.size() && may_hold_entries(blocks[first - 1]) &&
        offer({blocks[first - 1].cells, axes[0], axes[1]}, weights, accept))
        return true;
    for (; !axes.empty(); axes.pop_back()) {
        if (offer(without_bookkeeping(axes), weights, accept)) return true;
    }
    return false;
}

/// Some files have one function for each coordinate of all their rules, and one for the weights.
bool offer_with_scattered(const std::vector<Block>& blocks, std::size_t weights_block,
                          std::size_t reach, const Accept& accept) {
    const Cells& weights = blocks[weights_block].cells;
    CellColumns axes;
    const std::size_t end = std::min(weights_block + reach + 1, blocks.size());
    for (std::size_t b = weights_block - std::min(weights_block, reach); b < end; ++b) {
        if (b != weights_block && blocks[b].cells.size() == weights.size() &&
            may_hold_entries(blocks[b]))
            axes.push_back(blocks[b].cells);
    }
    return axes.size() > 1 && offer(axes, weights, accept);
}

}  // namespace

std::size_t coordinates_per_weight(const Cells& points, const Cells& weights) {
    const auto has_word = [](const Cells& cells) {
        return std::any_of(cells.begin(), cells.end(), std::mem_fn(&Cell::is_word));
    };
    if (points.size() % weights.size() != 0 || has_word(points) || has_word(weights)) return 0;
    return points.size() / weights.size();
}

Cells row_of_point(const Cells& points, const Cells& weights, std::size_t index) {
    const std::size_t width = points.size() / weights.size();
    Cells row = Block::every(points, index * width, 1, width);
    row.push_back(weights[index]);
    return row;
}

bool is_end_mark(const Cells& row) {
    return row.back()->rough == -1 && std::all_of(row.begin(), row.end() - 1, is_zero_cell);
}

bool any_layout(const std::vector<Block>& blocks, std::size_t block, bool may_be_far,
                const Accept& accept) {
    // Some files list the points of all their rules, and then all the weights. A short array could
    // find a partner by chance that far away, unless its weights are all equal.
    constexpr std::size_t near_blocks = 4;
    constexpr std::size_t far_blocks = 64;
    constexpr std::size_t fewest_rows_far_away = 6;
    const Block& own = blocks[block];
    if (!may_hold_entries(own)) return false;
    if (offer_alone(own, accept)) return true;
    // A zero may mark the end of an array.
    if (own.width == 1 && own.cells.size() > longest_row && is_zero_cell(own.cells.back()) &&
        offer_alone({own.name, {own.cells.begin(), own.cells.end() - 1}}, accept))
        return true;
    if (own.width > 1 || !may_be_weights(own.cells) || is_centroid_rule(own.cells)) return false;
    const bool is_telling = own.cells.size() >= fewest_rows_far_away ||
                            (own.cells.size() > 2 &&
                             std::all_of(own.cells.begin(), own.cells.end(), [&](const Cell* cell) {
                                 return cell->text == own.cells[0]->text;
                             }));
    const std::size_t reach = may_be_far && is_telling ? far_blocks : near_blocks;
    for (std::size_t distance = 1; distance <= reach; ++distance) {
        // Before the first block, the index wraps around.
        for (const std::size_t other : {block - distance, block + distance}) {
            if (other < blocks.size() && offer_with(blocks, block, other, accept)) return true;
        }
    }
    return reach == far_blocks && offer_with_scattered(blocks, block, reach, accept);
}

}  // namespace exquad::auditing
