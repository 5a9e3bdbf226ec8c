#include "audit/points/screening.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "audit/points/proposal.hpp"
#include "audit/values/atlas.hpp"

namespace exquad::auditing {
namespace {

/// Whether the sizes fall steeply to the end, as those of the coefficients of a series do.
bool dwindles(const Cells& cells) {
    constexpr std::size_t steps = 4;
    constexpr double least_fall = 100;
    if (cells.size() <= steps) return false;
    const auto tail = cells.end() - steps - 1;
    const auto fails_to_fall = [](const Cell* a, const Cell* b) {
        return b->rough == 0 || 2 * std::abs(b->rough) > std::abs(a->rough);
    };
    return std::adjacent_find(tail, cells.end(), fails_to_fall) == cells.end() &&
           std::abs(tail[0]->rough) > least_fall * std::abs(cells.back()->rough);
}

/// Whether the points are too close together for degree 2, as the corners of a mesh's cell are. On
/// every element, that degree takes a spread of over 0.38 along each axis.
bool is_cluster(const CellRows& rows) {
    constexpr double least_spread = 0.25;
    long narrow_axes = 0;
    for (std::size_t c = 0; c + 1 < rows.front().size(); ++c) {
        const auto [low, high] = std::minmax_element(
            rows.begin(), rows.end(),
            [c](const Cells& a, const Cells& b) { return a[c]->rough < b[c]->rough; });
        narrow_axes += (*high)[c]->rough - (*low)[c]->rough < least_spread ? 1 : 0;
    }
    // A slip may narrow one axis of the smallest rules.
    constexpr std::size_t few_points = 4;
    return narrow_axes > (rows.size() <= few_points ? 1 : 0);
}

/// Degree 2 takes a point for each corner of a simplex. So with no more rows than coordinates,
/// those must be barycentric, but for a slip in one row.
bool are_too_few(const CellRows& rows) {
    const auto is_barycentric = [](const Cells& row) {
        const double sum = rough_sum(std::span(row).first(row.size() - 1));
        return std::abs(sum - 1) < 1e-3;
    };
    return rows.size() < rows.front().size() &&
           std::count_if(rows.begin(), rows.end(), is_barycentric) + 1 < std::ssize(rows);
}

}  // namespace

bool may_hold_entries(const Block& block) {
    // One number may be out of range, as after a slip in an exponent.
    long strays = 0;
    for (const Cell* cell : block.cells) {
        if (cell->is_word() || !std::isfinite(cell->rough)) return false;
        if (cell->kind != Cell::Kind::integer && std::abs(cell->rough) > largest_entry &&
            ++strays > 1) {
            return false;
        }
    }
    return block.width > 1 || !dwindles(block.cells);
}

double rough_sum(std::span<const Cell* const> cells) {
    double sum = 0;
    for (const Cell* cell : cells) sum += cell->rough;
    return sum;
}

bool may_be_weights(std::span<const Cell* const> cells) {
    const double sum = rough_sum(cells);
    constexpr double least_sum = 1e-6;
    // With one point of each orbit, a negative weight of the centre may outweigh the others.
    return sum - std::min(cells.front()->rough, 0.0) > least_sum && sum < largest_entry;
}

bool are_unit_weights(const Cells& cells) {
    return (cells.size() == 4 || cells.size() == 8) &&
           std::all_of(cells.begin(), cells.end(),
                       [](const Cell* cell) { return cell->rough == 1; });
}

bool is_centroid_rule(const Cells& cells) {
    if (cells.size() != 3 && cells.size() != 4) return false;
    const auto is_one_over = [](const Cell* cell, std::size_t n) {
        return std::abs(cell->rough * static_cast<double>(n) - 1) < 1e-4;
    };
    return std::all_of(cells.begin(), cells.end() - 1,
                       [&](const Cell* cell) { return is_one_over(cell, cells.size()); }) &&
           (is_one_over(cells.back(), 1) || is_one_over(cells.back(), cells.size() == 3 ? 2 : 6));
}

bool may_be_orbits(const CellRows& rows) {
    constexpr std::size_t most_orbits = 80;
    constexpr long fewest_digits = 6;
    // At most half of the cube's volume, and the centre.
    constexpr double largest_sum = 5;
    if (rows.size() > most_orbits) return false;
    double sum = 0;
    std::size_t telling_rows = 0;
    for (const Cells& row : rows) {
        bool is_telling = false;
        for (const Cell* cell : row) {
            if (cell != row.back() && std::abs(cell->rough) > 2) return false;
            is_telling = is_telling || cell->kind == Cell::Kind::formula ||
                         cell->number.telling_digits() >= fewest_digits;
        }
        sum += row.back()->rough;
        telling_rows += is_telling ? 1 : 0;
    }
    return std::abs(sum) <= largest_sum && 2 * telling_rows >= rows.size();
}

bool has_telling_weights(const CellRows& rows) {
    constexpr long fewest_digits = 10;
    constexpr double smallest_weight = 1e-7;
    std::set<double> telling;
    for (const Cells& row : rows) {
        const double size = std::abs(row.back()->rough);
        if (size < smallest_weight) return false;
        if ((row.back()->number.telling_digits() >= fewest_digits ||
             row.back()->kind == Cell::Kind::formula) &&
            evidence_in(size) > 3)
            telling.insert(size);
    }
    return telling.size() > 1 && 2 * telling.size() > rows.size();
}

bool looks_like_points(const CellRows& rows) {
    if (are_too_few(rows) || is_cluster(rows)) return false;
    std::vector<double> values;
    for (const Cells& row : rows) {
        for (const Cell* cell : row) values.push_back(cell->rough);
    }
    constexpr int precise_digits = 9;
    if (!might_be_cubature(values, rows.front().size(), digits_in(rows) >= precise_digits))
        return false;
    // The coefficients of a series dwindle, and so balance about the centre of a square.
    const double small_weight = 1e-3 / static_cast<double>(values.size());
    for (std::size_t c = 0; c < rows.front().size(); ++c) {
        const std::size_t count = std::count_if(rows.begin(), rows.end(), [&](const Cells& row) {
            constexpr double noise = 1e-11;
            const double size = std::abs(row[c]->rough);
            return c + 1 == row.size() ? size < small_weight : size > noise && size < 1e-2;
        });
        if (3 * count > rows.size()) return false;
    }
    // Sorted tables of one variable, set side by side, trace a curve and fill no element.
    constexpr std::size_t fewest_rows_of_a_curve = 16;
    std::size_t turns = 0;
    for (std::size_t c = 0; c + 1 < rows.front().size(); ++c) {
        const auto step = [&](std::size_t i) { return rows[i][c]->rough - rows[i - 1][c]->rough; };
        std::size_t own = 0;
        for (std::size_t i = 2; i < rows.size(); ++i)
            own += (step(i) < 0) != (step(i - 1) < 0) ? 1 : 0;
        turns = std::max(turns, own);
    }
    if (rows.size() >= fewest_rows_of_a_curve && turns <= 3) return false;
    // Arrays of indices and of coefficients repeat their rows, and are full of zeros.
    std::set<std::vector<double>> points;
    for (auto end = values.begin(); end != values.end();) {
        const auto start = std::exchange(end, end + std::ssize(rows.front()));
        if (end[-1] != 0) points.emplace(start, end - 1);
    }
    return 3 * points.size() >= 2 * rows.size();
}

}  // namespace exquad::auditing
