#include "audit/values/neighbourhoods.hpp"

#include <algorithm>

namespace exquad::auditing {

Cells numbers_around(const Source& source, std::size_t first, std::size_t last,
                     std::size_t margin) {
    Cells cells;
    const std::size_t end = std::min(last + margin + 1, source.numbers.size());
    for (std::size_t i = first - std::min(first, margin); i < end; ++i)
        cells.push_back(&source.numbers[i]);
    return cells;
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
