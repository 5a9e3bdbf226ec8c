#include "audit/points/orbit_readings.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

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
double rest_of_sum(const OrbitRow& row, const OrbitStyle& style, const ValuePlaces& places) {
    double rest = 1;
    for (const std::size_t k : places)
        rest -= k < row.values.size() ? style.position(row.values[k]) : 0;
    return rest;
}

struct Pattern {
    ValuePlaces places;
    double orders = 0;
};

/// The ways to fill so many places with all of so many values, and perhaps with one more.
const std::vector<Pattern>& patterns_of(std::size_t places, std::size_t values) {
    constexpr std::size_t most = 4;
    using Patterns = std::array<std::array<std::vector<Pattern>, most + 1>, most + 1>;
    static const Patterns all = [] {
        Patterns found;
        for (std::size_t length = 1; length <= most; ++length) {
            // Each bit says whether a place has the next value, or that of the place before.
            for (std::size_t steps = 0; steps < std::size_t{1} << (length - 1); ++steps) {
                Pattern pattern{{0}};
                for (std::size_t bit = length - 1; bit-- > 0;)
                    pattern.places.push_back(pattern.places.back() + (steps >> bit & 1));
                do {
                    ++pattern.orders;
                } while (std::next_permutation(pattern.places.begin(), pattern.places.end()));
                for (const std::size_t count : {pattern.places.back(), pattern.places.back() + 1})
                    found[length][count].push_back(pattern);
            }
        }
        return found;
    }();
    return all[places][values];
}

void add_reading(OrbitRow& row, const OrbitStyle& style, const Pattern& pattern) {
    const ValuePlaces& places = pattern.places;
    const std::size_t count = row.values.size();
    const auto implied = static_cast<double>(std::count(places.begin(), places.end(), count));
    const double rest = is_on_box(style) ? 0 : rest_of_sum(row, style, places);
    // A row with a value for every corner has no other reading, however far off its sum is.
    if (implied == 0 ? count < style.places() && std::abs(rest) > possible_sum
                     : rest / implied < lowest_coordinate)
        return;
    OrbitReading reading{&places, pattern.orders, {1, 0, 0}};
    for (const std::size_t k : places) {
        const double x = k < count ? style.position(row.values[k]) : rest / implied;
        reading.sums[1] += x * x;
        reading.sums[2] += x * x * x;
    }
    if (style.is_cyclic) reading.size = std::min(reading.size, 3.0);
    if (is_on_box(style)) {
        reading.size *= std::exp2(static_cast<double>(places.size()) - implied);
        reading.sums[2] = reading.sums[1] * reading.sums[1];
    }
    row.readings.push_back(reading);
}

}  // namespace

std::span<const double> OrbitStyle::totals() const {
    static constexpr double on_triangle[] = {0.5, 1, 2};
    static constexpr double on_tetrahedron[] = {1.0 / 6, 1, 2, 4.0 / 3};
    static constexpr double on_square[] = {4, 1, 2};
    static constexpr double on_cube[] = {8, 1, 2};
    if (frame == Frame::box) return dimension == 2 ? on_square : on_cube;
    const std::span all = dimension == 2 ? std::span<const double>(on_triangle) : on_tetrahedron;
    return all.subspan(frame == Frame::centred_simplex ? 1 : 0);
}

PowerSums OrbitStyle::means() const {
    const auto n = static_cast<double>(places());
    if (frame == Frame::box) return {1, n / 3, n / 5 + n * (n - 1) / 9};
    return {1, 2 / (n + 1), 6 / ((n + 1) * (n + 2))};
}

OrbitRow::OrbitRow(const Cells& cells, const OrbitStyle& style) : weight(cells.back()) {
    Cells coordinates(cells.begin(), cells.end() - 1);
    std::erase_if(coordinates, [&](const Cell* cell) { return is_padding(cell, style); });
    if (coordinates.size() > style.places()) return;
    values.reserve(coordinates.size());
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
    const std::vector<Pattern>& patterns = patterns_of(style.places(), values.size());
    readings.reserve(patterns.size());
    for (const Pattern& pattern : patterns) add_reading(*this, style, pattern);
    const auto is_certain = [&](const OrbitReading& reading) {
        return !is_on_box(style) && reading.places->back() < values.size() &&
               std::abs(rest_of_sum(*this, style, *reading.places)) < certain_sum;
    };
    const auto certain = std::find_if(readings.begin(), readings.end(), is_certain);
    if (certain != readings.end()) readings = {OrbitReading(*certain)};
}

PowerSums OrbitRow::share(std::size_t reading, const OrbitStyle& style) const {
    if (readings.empty()) return {};
    const auto& [places, size, sums] = readings[reading];
    const double mass = weight->rough * (style.has_weights_of_orbits ? 1 : size);
    return {mass, mass * sums[1], mass * sums[2]};
}

ReadingCombinations::ReadingCombinations(const std::vector<OrbitRow>& rows,
                                         std::vector<std::size_t> classes, const OrbitStyle& style,
                                         std::size_t most)
    : classes_(std::move(classes)),
      counts_(1 + *std::max_element(classes_.begin(), classes_.end())) {
    for (std::size_t i = 0; i < rows.size(); ++i)
        counts_[classes_[i]] = std::max<std::size_t>(rows[i].readings.size(), 1);
    std::size_t count = 1;
    for (const std::size_t readings : counts_) {
        strides_.push_back(std::exchange(count, count * readings));
        if (count > most) return;
    }
    sums_.resize(count);
    for (std::size_t one = 0; one < counts_.size(); ++one) {
        const std::size_t known = strides_[one];
        for (std::size_t k = counts_[one]; k-- > 0;) {
            PowerSums share{};
            for (std::size_t i = 0; i < rows.size(); ++i) {
                if (classes_[i] == one) share = plus(share, 1, rows[i].share(k, style));
            }
            for (std::size_t c = 0; c < known; ++c) sums_[k * known + c] = plus(sums_[c], 1, share);
        }
    }
}

std::vector<std::size_t> classes_of(const std::vector<OrbitRow>& rows,
                                    const std::vector<std::string>& labels) {
    const auto are_alike = [&](std::size_t i, std::size_t j) {
        const std::vector<OrbitReading>& a = rows[i].readings;
        const std::vector<OrbitReading>& b = rows[j].readings;
        return (labels.empty() || labels[i] == labels[j]) &&
               std::equal(a.begin(), a.end(), b.begin(), b.end(),
                          [](const OrbitReading& x, const OrbitReading& y) {
                              return x.places == y.places;
                          });
    };
    std::vector<std::size_t> classes;
    for (std::size_t i = 0, count = 0; i < rows.size(); ++i) {
        std::size_t first = 0;
        while (!are_alike(first, i)) ++first;
        classes.push_back(first < i ? classes[first] : count++);
    }
    return classes;
}

std::vector<std::size_t> separate_classes(const std::vector<OrbitRow>& rows) {
    std::vector<std::size_t> classes(rows.size());
    std::iota(classes.begin(), classes.end(), 0);
    return classes;
}

}  // namespace exquad::auditing
