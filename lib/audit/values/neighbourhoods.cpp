#include "audit/values/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

namespace exquad::auditing {

Cells numbers_around(const Source& source, std::size_t first, std::size_t last,
                     std::size_t margin) {
    Cells cells;
    const std::size_t end = std::min(last + margin + 1, source.numbers.size());
    for (std::size_t i = first - std::min(first, margin); i < end; ++i)
        cells.push_back(&source.numbers[i]);
    return cells;
}

bool is_shifted_with_another(const Cell& cell, const ScaledSeries& scaled, std::size_t index,
                             const Cells& others) {
    const double value = scaled.value(index);
    const double shift = std::copysign(cell.rough, value) - value;
    const double reach = std::max(1e-11, 2 * unit_of(cell));
    if (std::abs(shift) < std::max(1e-7, 100 * reach)) return false;
    for (std::size_t i = 0; i < scaled.series->values.size(); ++i) {
        const double size = std::abs(scaled.value(i) + shift);
        const auto is_it = [&](const Cell* other) {
            return other->is_long() && std::abs(std::abs(other->rough) - size) < reach;
        };
        if (i != index && std::any_of(others.begin(), others.end(), is_it)) return true;
    }
    return false;
}

bool is_mostly_data(const Source& source, const std::vector<bool>& is_taken) {
    constexpr long strangers_per_entry = 4;
    constexpr long fewest_strangers = 24;
    long surplus = -fewest_strangers;
    for (const Cell& cell : source.numbers) {
        if (cell.is_long()) surplus += is_taken[cell.index] ? -strangers_per_entry : 1;
    }
    return surplus > 0;
}

bool is_bulk_data(const Source& source, const std::vector<bool>& is_taken) {
    constexpr std::size_t many_numbers = 10'000;
    return source.language == Language::unknown && source.numbers.size() > many_numbers &&
           is_mostly_data(source, is_taken);
}

void Neighbourhoods::add(const Sighting& sighting) {
    for (std::size_t k = sighting.first() / reach; k <= sighting.last() / reach; ++k)
        by_stretch_.emplace(k, &sighting);
}

std::vector<const Sighting*> Neighbourhoods::around(std::size_t first, std::size_t last) const {
    const std::size_t from = first - std::min(first, reach);
    const std::size_t to = last + reach;
    std::vector<const Sighting*> found;
    const auto end = by_stretch_.upper_bound(to / reach);
    for (auto at = by_stretch_.lower_bound(from / reach); at != end; ++at) {
        const auto [stretch, sighting] = *at;
        const bool is_new = stretch == std::max(from, sighting->first()) / reach;
        if (is_new && sighting->first() <= to && sighting->last() >= from)
            found.push_back(sighting);
    }
    return found;
}

}  // namespace exquad::auditing
