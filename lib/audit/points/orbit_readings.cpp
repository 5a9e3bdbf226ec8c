#include "audit/points/orbit_readings.hpp"

#include <algorithm>
#include <cmath>

namespace exquad::auditing {
namespace {

/// Of coordinates that sum to 1 within this, one may be mistyped.
constexpr double possible_sum = 2e-2;

bool is_on_box(const OrbitStyle& style) { return style.frame == OrbitStyle::Frame::box; }

bool is_padding(const Cell* cell, const OrbitStyle& style) {
    return cell->rough == 0 && style.frame != OrbitStyle::Frame::centred_simplex;
}

/// A complete row that misses the sum 1 may be (a, a, b) with a slip in one a. The result is the
/// cell that is then wrong, and the one that it should repeat.
std::pair<const Cell*, const Cell*> mistyped_repeat(const Cells& cells, const OrbitStyle& style) {
    constexpr double noise = 1e-13;
    constexpr double largest_rounding = 1e-7;
    if (is_on_box(style) || cells.size() != style.places()) return {};
    double excess = -1;
    for (const Cell* cell : cells) excess += style.position(cell);
    if (std::abs(excess) < noise) return {};
    for (const Cell* wrong : cells) {
        for (const Cell* right : cells) {
            if (std::abs(style.position(wrong) - style.position(right) - excess) <
                std::min(std::abs(excess) / 100, largest_rounding))
                return {wrong, right};
        }
    }
    return {};
}

/// What the values in these places lack of the sum 1.
double rest_of_sum(const OrbitRow& row, const OrbitStyle& style,
                   const std::vector<std::size_t>& places) {
    double rest = 1;
    for (const std::size_t k : places)
        rest -= k < row.values.size() ? style.position(row.values[k]) : 0;
    return rest;
}

void add_reading(OrbitRow& row, const OrbitStyle& style, std::vector<std::size_t> places) {
    const std::size_t count = row.values.size();
    const auto implied = static_cast<double>(std::count(places.begin(), places.end(), count));
    const double rest = is_on_box(style) ? 0 : rest_of_sum(row, style, places);
    // A row with a value for every corner has no other reading, however far off its sum is.
    if (implied == 0 ? count < style.places() && std::abs(rest) > possible_sum
                     : rest / implied < lowest_coordinate)
        return;
    OrbitReading reading{places, 0, {1, 0, 0}};
    for (const std::size_t k : places) {
        const double x = k < count ? style.position(row.values[k]) : rest / implied;
        reading.sums[1] += x * x;
        reading.sums[2] += x * x * x;
    }
    do {
        ++reading.size;
    } while (std::next_permutation(places.begin(), places.end()));
    if (style.is_cyclic) reading.size = std::min(reading.size, 3.0);
    if (is_on_box(style)) {
        reading.size *= std::exp2(static_cast<double>(places.size()) - implied);
        reading.sums[2] = reading.sums[1] * reading.sums[1];
    }
    row.readings.push_back(std::move(reading));
}

/// The places ascend, and skip no value.
void add_readings(OrbitRow& row, const OrbitStyle& style, std::vector<std::size_t>& places) {
    const std::size_t count = row.values.size();
    if (places.size() == style.places()) {
        if (places.back() + 1 >= count) add_reading(row, style, places);
        return;
    }
    const std::size_t last = places.empty() ? 0 : std::min(count, places.back() + 1);
    for (std::size_t next = places.empty() ? 0 : places.back(); next <= last; ++next) {
        places.push_back(next);
        add_readings(row, style, places);
        places.pop_back();
    }
}

}  // namespace

OrbitRow::OrbitRow(const Cells& cells, const OrbitStyle& style) : weight(cells.back()) {
    Cells coordinates(cells.begin(), cells.end() - 1);
    std::erase_if(coordinates, [&](const Cell* cell) { return is_padding(cell, style); });
    if (coordinates.size() > style.places()) return;
    const auto [wrong, repeated] = mistyped_repeat(coordinates, style);
    for (const Cell* cell : coordinates) {
        const Cell* meant = cell == wrong ? repeated : cell;
        const auto is_same = [&](const Cell* other) {
            return std::abs(other->rough - meant->rough) < certain_sum;
        };
        const std::size_t k = std::find_if(values.begin(), values.end(), is_same) - values.begin();
        if (k == values.size()) values.push_back(meant);
        if (values[k] != cell) repeats.emplace_back(cell, k);
    }
    std::vector<std::size_t> places;
    add_readings(*this, style, places);
    const auto is_certain = [&](const OrbitReading& reading) {
        return !is_on_box(style) && reading.places.back() < values.size() &&
               std::abs(rest_of_sum(*this, style, reading.places)) < certain_sum;
    };
    const auto certain = std::find_if(readings.begin(), readings.end(), is_certain);
    if (certain != readings.end()) readings = {OrbitReading(*certain)};
}

}  // namespace exquad::auditing
