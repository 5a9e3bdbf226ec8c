#include "audit/points/loose_orbits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "audit/points/layouts.hpp"
#include "audit/points/orbit_readings.hpp"
#include "audit/values/likeness.hpp"
#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

/// The values of one orbit are among so many different values that follow one another.
constexpr std::size_t values_in_reach = 8;
/// So many values without an orbit, which may be weights, end a chain.
constexpr std::size_t longest_break = 32;
/// A slip that changes a sum by less than this is left to the judge.
constexpr double whole_sum = 1e-8;

/// The long numbers that may be coordinates, without the repeats of those just before them.
Cells different_values(const Cells& numbers) {
    constexpr long fewest_digits = 9;
    Cells values;
    for (const Cell* cell : numbers) {
        if (!cell->is_long() || cell->number.telling_digits() < fewest_digits ||
            !(cell->rough > lowest_coordinate && cell->rough < 1 - 2 * lowest_coordinate) ||
            std::abs(cell->rough) < 100 * whole_sum)
            continue;
        const auto is_same = [&](const Cell* old) {
            return std::abs(old->rough - cell->rough) < whole_sum / 4;
        };
        if (std::none_of(values.end() - std::min(values.size(), values_in_reach), values.end(),
                         is_same))
            values.push_back(cell);
    }
    return values;
}

/// Some values by their ranks, one for each term of a sum.
struct Terms {
    std::array<std::size_t, most_axes> ranks{};
    std::size_t count = 0;
    double sum = 0;

    std::span<const std::size_t> all() const { return {ranks.data(), count}; }
};

/// Visits the sums that go on from these terms, with values from `first` up to the last term's.
template <class Visit>
void for_each_sum(const Cells& values, std::size_t first, std::size_t corners, const Terms& terms,
                  const Visit& visit) {
    if (terms.count > 1) visit(terms);
    for (std::size_t k = first; terms.count < corners && k <= terms.ranks[terms.count - 1]; ++k) {
        Terms more = terms;
        more.ranks[more.count++] = k;
        more.sum += values[k]->rough;
        for_each_sum(values, first, corners, more, visit);
    }
}

/// Visits the sums of neighbouring values whose last is this one. A value alone is the centre, or
/// some other simple fraction.
template <class Visit>
void for_each_sum_ending_in(const Cells& values, std::size_t last, std::size_t corners,
                            const Visit& visit) {
    for_each_sum(values, last - std::min(last, values_in_reach - 1), corners,
                 {{last}, 1, values[last]->rough}, [&](const Terms& terms) {
                     if (terms.ranks[terms.count - 1] != last) visit(terms);
                 });
}

LooseOrbit orbit_of(const Cells& values, const Terms& terms, std::size_t corners,
                    const Cell* suspect = nullptr, double meant = 0) {
    LooseOrbit orbit{std::vector<double>(corners), {}, suspect, meant};
    for (std::size_t c = 0; c < terms.count; ++c) {
        const Cell* cell = values[terms.ranks[terms.count - 1 - c]];
        orbit.coordinates[c] = cell == suspect ? meant : cell->rough;
        if (cell != suspect && (orbit.cells.empty() || orbit.cells.back() != cell))
            orbit.cells.push_back(cell);
    }
    std::sort(orbit.coordinates.begin(), orbit.coordinates.end());
    return orbit;
}

/// Whether it is what one changed digit makes, or two that are swapped.
bool is_size_of_a_slip(double error, double noise) {
    const double size = std::abs(error);
    if (size < whole_sum / most_axes) return false;
    const double place = rough_power_of_ten(std::lround(std::floor(std::log10(size))) - 1);
    return noise < 1e-2 * place && std::abs(std::remainder(size, place)) < noise;
}

/// The orbits that values without one would make, if one of them had no slip.
void add_suspected_orbits(const Cells& spare, std::size_t corners, std::vector<LooseOrbit>& chain) {
    for (std::size_t last = 1; last < spare.size(); ++last) {
        const double noise = 4 * std::max(unit_of(*spare[last]), 1e-15);
        for_each_sum_ending_in(spare, last, corners, [&](const Terms& terms) {
            if (terms.count < corners) return;
            for (auto at = terms.all().begin(), end = at; at != terms.all().end(); at = end) {
                end = std::find_if(at, terms.all().end(), [&](std::size_t k) { return k != *at; });
                const Cell& cell = *spare[*at];
                const double error = (terms.sum - 1) / static_cast<double>(end - at);
                const double meant = cell.rough - error;
                if (is_size_of_a_slip(error, noise) && !cell.is_reference &&
                    meant > lowest_coordinate &&
                    (is_mistyped(cell, meant) || has_slip_in_zeros(cell, meant)))
                    chain.push_back(orbit_of(spare, terms, corners, &cell, meant));
            }
        });
    }
    std::stable_sort(chain.begin(), chain.end(), [](const LooseOrbit& a, const LooseOrbit& b) {
        return a.cells.front()->index < b.cells.front()->index;
    });
}

}  // namespace

std::vector<std::vector<LooseOrbit>> chains_of_orbits(const Cells& numbers, std::size_t corners) {
    const Cells values = different_values(numbers);
    std::vector<bool> is_in_orbit(values.size());
    std::vector<std::vector<LooseOrbit>> chains;
    // The ranks of the values that each chain spans.
    std::vector<std::pair<std::size_t, std::size_t>> spans;
    for (std::size_t last = 1; last < values.size(); ++last) {
        checkpoint();
        for_each_sum_ending_in(values, last, corners, [&](const Terms& terms) {
            if (std::abs(terms.sum - 1) > whole_sum) return;
            if (spans.empty() || last > spans.back().second + longest_break) {
                chains.emplace_back();
                spans.emplace_back(last, last);
            }
            spans.back().second = last;
            chains.back().push_back(orbit_of(values, terms, corners));
            for (const std::size_t k : terms.all()) is_in_orbit[k] = true;
        });
    }
    for (std::size_t i = 0; i < chains.size(); ++i) {
        const auto [first, last] = spans[i];
        Cells spare;
        for (std::size_t k = first - std::min(first, 2 * values_in_reach);
             k < std::min(last + values_in_reach, values.size()); ++k) {
            if (!is_in_orbit[k]) spare.push_back(values[k]);
        }
        add_suspected_orbits(spare, corners, chains[i]);
    }
    return chains;
}

}  // namespace exquad::auditing
