#include "audit/scan/chance.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "audit/values/neighbourhoods.hpp"

namespace exquad::auditing {
namespace {

/// How many different sizes the long literals have, among those that pass a test.
template <class Test>
std::size_t count_sizes(const Cells& cells, const Test& counts) {
    std::set<float> sizes;
    for (const Cell* cell : cells) {
        if (cell->is_long() && counts(cell))
            sizes.insert(static_cast<float>(std::abs(cell->rough)));
    }
    return sizes.size();
}

/// For each number, whether code sets it apart: as a named constant, or in an array that is mostly
/// of tables.
std::vector<bool> set_apart(const Source& source, const std::vector<bool>& is_taken) {
    std::vector<bool> is_apart(source.numbers.size(), true);
    for (const Block& block : source.blocks) {
        long balance = 0;
        for (const Cell* cell : block.cells) {
            if (cell->is_long()) balance += is_taken[cell->index] ? 1 : -1;
        }
        const bool is_code = block.kind == Block::Kind::array || block.kind == Block::Kind::scalar;
        for (const Cell* cell : block.cells) {
            if (!cell->is_word()) is_apart[cell->index] = is_code && balance >= 0;
        }
    }
    return is_apart;
}

}  // namespace

bool is_chance_match(const FoundTable& table) {
    const auto is_half_wrong = [](const CheckedColumn& column) {
        const auto is_wrong = [](const FaultyCell& fault) {
            constexpr double beyond_chance = 1e-13;
            return !fault.discrepancy.is_minor && fault.relative_error > beyond_chance;
        };
        return 2 * std::count_if(column.faults.begin(), column.faults.end(), is_wrong) >=
               std::ssize(column.cells);
    };
    return !table.rule && std::any_of(table.columns.begin(), table.columns.end(), is_half_wrong);
}

void drop_tables_amid_data(std::vector<FoundTable>& tables, const Source& source,
                           const std::vector<bool>& is_taken) {
    constexpr std::size_t few_values = 12;
    constexpr std::size_t strangers_per_value = 2;
    constexpr std::size_t fewest_strangers = 6;
    if (tables.empty() || !is_mostly_data(source, is_taken)) return;
    const std::vector<bool> is_apart = set_apart(source, is_taken);
    std::erase_if(tables, [&](const FoundTable& table) {
        const Cells cells = table.cells();
        const std::size_t values = count_sizes(cells, [](const Cell*) { return true; });
        const auto apart = std::count_if(cells.begin(), cells.end(),
                                         [&](const Cell* cell) { return is_apart[cell->index]; });
        if (table.rows || table.is_solved || values > few_values || 2 * apart > std::ssize(cells))
            return false;
        const std::size_t strangers = count_sizes(
            numbers_around(source, cells.front()->index, cells.back()->index,
                           Neighbourhoods::reach),
            [&](const Cell* cell) { return !is_taken[cell->index] && !is_apart[cell->index]; });
        return strangers >= std::max(fewest_strangers, strangers_per_value * values);
    });
}

}  // namespace exquad::auditing
