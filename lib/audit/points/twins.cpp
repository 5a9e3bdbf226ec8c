#include "audit/points/twins.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "audit/values/likeness.hpp"

namespace exquad::auditing {
namespace {

/// Twins end in the same digits, since one with a slip there is only misrounded.
constexpr std::size_t shared_digits = 3;
constexpr std::size_t endings = 1000;
/// So many literals with the same ending are looked at, on either side.
constexpr std::size_t compared_neighbours = 8;

bool may_have_twin(const Cell& cell) {
    constexpr long fewest_digits = 8;
    return cell.is_long() && !cell.is_reference && !cell.number.is_hexadecimal &&
           cell.number.telling_digits() >= fewest_digits && std::abs(cell.rough) < 10;
}

/// One copy will do if it is a simple fraction and the cell is none.
const Cell* twin_among(std::span<const Cell* const> near, const Cell& cell) {
    const auto copies_of = [&](const Cell& one) {
        return std::count_if(near.begin(), near.end(), [&](const Cell* other) {
            return other->number.digits == one.number.digits;
        });
    };
    constexpr double simple = 4;
    if (copies_of(cell) > 1) return nullptr;
    for (const Cell* other : near) {
        if (other != &cell && differ_by_a_slip(cell.number, other->number) &&
            (copies_of(*other) > 1 || (evidence_of(*other) < simple && evidence_of(cell) > simple)))
            return other;
    }
    return nullptr;
}

}  // namespace

Twins::Twins(const Source& source) {
    std::vector<std::pair<int, const Cell*>> ends;
    for (const Cell& cell : source.numbers) {
        if (!may_have_twin(cell)) continue;
        const std::size_t start = cell.number.telling_digits() - shared_digits;
        ends.emplace_back(std::stoi(cell.number.digits.substr(start, shared_digits)), &cell);
    }
    std::vector<Cells> by_ending(ends.empty() ? 0 : endings);
    for (const auto& [ending, cell] : ends) by_ending[ending].push_back(cell);
    for (const Cells& alike : by_ending) {
        for (std::size_t i = 0; i < alike.size(); ++i) {
            const std::size_t first = i - std::min(i, compared_neighbours);
            const std::size_t end = std::min(i + compared_neighbours + 1, alike.size());
            const Cell* twin = twin_among(std::span(alike).subspan(first, end - first), *alike[i]);
            if (twin == nullptr) continue;
            Cell& stand_in = stand_ins_[alike[i]] = *alike[i];
            stand_in.number.digits = twin->number.digits;
            stand_in.rough = rough_value(stand_in.steps, stand_in.number.rough());
        }
    }
}

CellRows Twins::mended(const CellRows& rows) const {
    CellRows result;
    for (std::size_t i = 0; i < rows.size() && !stand_ins_.empty(); ++i) {
        for (std::size_t c = 0; c < rows[i].size(); ++c) {
            const auto found = stand_ins_.find(rows[i][c]);
            if (found == stand_ins_.end()) continue;
            if (result.empty()) result = rows;
            result[i][c] = &found->second;
        }
    }
    return result;
}

}  // namespace exquad::auditing
