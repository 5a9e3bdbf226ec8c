// A row such as (0.4459, 0.1117) does not say what kind of orbit it stands for: (a, a, 1 - 2a), or
// (a, b, b), on a triangle or a tetrahedron. Each reading adds its share to the sums of the
// weights, and of the squares and cubes of the barycentric coordinates. The combination of readings
// that comes nearest to the true sums is written out in full, for the judge.

#include "audit/points/orbits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

constexpr std::size_t most_combinations = 7000;
/// Coordinates that sum to 1 within the first are all there. Within the second, one may be
/// mistyped.
constexpr double certain_sum = 1e-6;
constexpr double possible_sum = 2e-2;
/// The sums may miss by this much in all, which lets a slip in a third digit pass.
constexpr double most_misfit = 4e-3;
/// A slip in a weight spoils mostly the sum of the weights, and one in a coordinate only the other
/// sums. In a table of many orbits, such a misfit counts this many times less.
constexpr double slip_discount = 20;
constexpr std::size_t many_orbits = 4;
/// Few rules have points farther outside than this.
constexpr double lowest_coordinate = -0.1;

/// The sums of the weights, and of the weights times the coordinates' squares and cubes.
using PowerSums = std::array<double, 3>;

/// One reading of a row.
struct OrbitReading {
    /// For each barycentric coordinate, the index of its value. The index past the last stands for
    /// the value that makes them sum to 1.
    std::vector<std::size_t> places;
    double size = 1;
    /// Of one point of weight 1.
    PowerSums sums{};
};

struct OrbitRow {
    const Cell* weight = nullptr;
    /// The different coordinates that are not zero.
    Cells values;
    /// The other cells, each with the value that it should repeat.
    std::vector<std::pair<const Cell*, std::size_t>> repeats;
    std::vector<OrbitReading> readings;
};

/// How the rows of a table are all to be read.
struct OrbitStyle {
    std::size_t corners = 3;
    /// Whether three different coordinates are only rotated, and not mirrored.
    bool is_cyclic = false;
    bool has_weights_of_orbits = false;
};

/// A complete row that misses the sum 1 may be (a, a, b) with a slip in one a. The result is the
/// cell that is then wrong, and the one that it should repeat.
std::pair<const Cell*, const Cell*> mistyped_repeat(const Cells& cells, std::size_t corners) {
    double excess = -1;
    for (const Cell* cell : cells) excess += cell->rough;
    constexpr double noise = 1e-13;
    constexpr double largest_rounding = 1e-7;
    const auto is_padding = [](const Cell* cell) { return cell->rough == 0; };
    if (cells.size() != corners || std::abs(excess) < noise ||
        std::any_of(cells.begin(), cells.end(), is_padding))
        return {};
    for (const Cell* wrong : cells) {
        for (const Cell* right : cells) {
            if (std::abs(wrong->rough - right->rough - excess) <
                std::min(std::abs(excess) / 100, largest_rounding))
                return {wrong, right};
        }
    }
    return {};
}

void add_readings(OrbitRow& row, const OrbitStyle& style, std::vector<std::size_t> places) {
    const std::size_t count = row.values.size();
    if (places.size() < style.corners) {
        // The places ascend, and skip no value.
        for (std::size_t next = places.empty() ? 0 : places.back();
             next <= std::min(count, places.empty() ? 0 : places.back() + 1); ++next) {
            places.push_back(next);
            add_readings(row, style, places);
            places.pop_back();
        }
        return;
    }
    if (places.back() + 1 < count) return;
    const auto derived = static_cast<double>(std::count(places.begin(), places.end(), count));
    double rest = 1;
    for (const std::size_t k : places) rest -= k < count ? row.values[k]->rough : 0;
    // A row with a value for every corner has no other reading, however far off its sum is.
    if (derived == 0 ? count < style.corners && std::abs(rest) > possible_sum
                     : rest / derived < lowest_coordinate)
        return;
    OrbitReading reading{places, 0, {1, 0, 0}};
    for (const std::size_t k : places) {
        const double x = k < count ? row.values[k]->rough : rest / derived;
        reading.sums[1] += x * x;
        reading.sums[2] += x * x * x;
    }
    do {
        ++reading.size;
    } while (std::next_permutation(places.begin(), places.end()));
    if (style.is_cyclic) reading.size = std::min(reading.size, 3.0);
    row.readings.push_back(std::move(reading));
}

OrbitRow orbit_row(const Cells& cells, const OrbitStyle& style) {
    OrbitRow row{cells.back(), {}, {}, {}};
    const Cells coordinates(cells.begin(), cells.end() - 1);
    const auto [wrong, repeated] = mistyped_repeat(coordinates, style.corners);
    for (const Cell* cell : coordinates) {
        if (cell->rough == 0) continue;
        const Cell* meant = cell == wrong ? repeated : cell;
        const auto is_same = [&](const Cell* other) {
            return std::abs(other->rough - meant->rough) < certain_sum;
        };
        const std::size_t k =
            std::find_if(row.values.begin(), row.values.end(), is_same) - row.values.begin();
        if (k == row.values.size()) row.values.push_back(meant);
        if (row.values[k] != cell) row.repeats.emplace_back(cell, k);
    }
    if (row.values.size() <= style.corners) add_readings(row, style, {});
    const auto is_certain = [&](const OrbitReading& reading) {
        double sum = 0;
        for (const std::size_t k : reading.places)
            sum += k < row.values.size() ? row.values[k]->rough : HUGE_VAL;
        return std::abs(sum - 1) < certain_sum;
    };
    const auto certain = std::find_if(row.readings.begin(), row.readings.end(), is_certain);
    if (certain != row.readings.end()) row.readings = {OrbitReading(*certain)};
    return row;
}

struct OrbitChoice {
    double misfit = most_misfit;
    OrbitStyle style;
    std::vector<OrbitRow> rows;
    /// For each row, the index of its reading.
    std::vector<std::size_t> readings;
};

double misfit_of(const PowerSums& sums, std::size_t corners, std::size_t orbits, bool allows_slip) {
    const auto n = static_cast<double>(corners);
    const double volume = corners == 3 ? 1.0 / 2 : 1.0 / 6;
    double misfit = HUGE_VAL;
    for (const double total : {volume, 1.0, 2.0})
        misfit = std::min(misfit, std::abs(sums[0] / total - 1));
    double power_misfit = std::abs(sums[1] / sums[0] - 2 / (n + 1));
    // One orbit cannot have degree 3.
    if (orbits > 1) power_misfit += std::abs(sums[2] / sums[0] - 6 / ((n + 1) * (n + 2)));
    const bool looks_like_one_slip = misfit < certain_sum || power_misfit < misfit;
    return (misfit + power_misfit) / (allows_slip && looks_like_one_slip ? slip_discount : 1);
}

/// Tries the combinations in which the rows of one class are read alike.
void try_combinations(const std::vector<OrbitRow>& rows, const std::vector<std::size_t>& classes,
                      const OrbitStyle& style, OrbitChoice& best) {
    std::vector<std::vector<PowerSums>> shares(1 +
                                               *std::max_element(classes.begin(), classes.end()));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        shares[classes[i]].resize(rows[i].readings.size());
        for (std::size_t k = 0; k < rows[i].readings.size(); ++k) {
            const OrbitReading& reading = rows[i].readings[k];
            const double mass =
                rows[i].weight->rough * (style.has_weights_of_orbits ? 1 : reading.size);
            for (std::size_t p = 0; p < 3; ++p) shares[classes[i]][k][p] += mass * reading.sums[p];
        }
    }
    std::size_t count = 1;
    for (const auto& share : shares) count = std::min(count * share.size(), most_combinations + 1);
    if (count > most_combinations) return;
    // The first class varies fastest.
    std::vector<PowerSums> all(1);
    for (const auto& share : shares) {
        const std::size_t known = all.size();
        all.resize(known * share.size());
        for (std::size_t k = share.size(); k-- > 0;) {
            for (std::size_t i = 0; i < known; ++i) {
                for (std::size_t p = 0; p < 3; ++p) all[k * known + i][p] = all[i][p] + share[k][p];
            }
        }
    }
    // With one value a row, any rule on [0, 1] would pass for a triangle rule of degree 2.
    const auto has_two_values = [](const OrbitRow& row) { return row.values.size() > 1; };
    const bool allows_slip =
        rows.size() >= many_orbits && std::any_of(rows.begin(), rows.end(), has_two_values);
    for (std::size_t code = 0; code < count; ++code) {
        const PowerSums& sums = all[code];
        const double misfit = misfit_of(sums, style.corners, rows.size(), allows_slip);
        // Of two readings that fit equally well, the first is the plainer.
        constexpr double noise = 1e-12;
        if (!(misfit < best.misfit - noise)) continue;
        std::vector<std::size_t> picks;
        picks.reserve(shares.size());
        std::size_t rest = code;
        for (const auto& share : shares)
            picks.push_back(std::exchange(rest, rest / share.size()) % share.size());
        best = {misfit, style, rows, {}};
        for (const std::size_t one : classes) best.readings.push_back(picks[one]);
    }
}

void try_style(const CellRows& cells, const std::vector<std::string>& labels, OrbitStyle style,
               OrbitChoice& best) {
    std::vector<OrbitRow> rows;
    for (const Cells& row : cells) {
        rows.push_back(orbit_row(row, style));
        if (rows.back().readings.empty()) return;
    }
    using ClassKey = std::pair<std::string_view, std::vector<std::vector<std::size_t>>>;
    std::map<ClassKey, std::size_t> class_of;
    std::vector<std::size_t> alike;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        ClassKey key;
        if (!labels.empty()) key.first = labels[i];
        for (const OrbitReading& reading : rows[i].readings) key.second.push_back(reading.places);
        alike.push_back(class_of.emplace(key, class_of.size()).first->second);
    }
    std::vector<std::size_t> apart(rows.size());
    std::iota(apart.begin(), apart.end(), 0);
    for (const bool of_orbits : {false, true}) {
        style.has_weights_of_orbits = of_orbits;
        try_combinations(rows, alike, style, best);
        // Among so many combinations one fits by chance, so they must fit much better.
        constexpr double margin = 30;
        OrbitChoice free{std::min(best.misfit / margin, most_misfit), {}, {}, {}};
        if (class_of.size() < rows.size()) try_combinations(rows, apart, style, free);
        if (!free.rows.empty()) best = std::move(free);
    }
}

/// Whether the coordinates are between 0 and 1 and the weights positive, with a few exceptions.
bool may_be_barycentric(const CellRows& rows) {
    std::size_t strays = 0;
    std::size_t odd_weights = 0;
    for (const Cells& row : rows) {
        strays += std::count_if(row.begin(), row.end() - 1, [](const Cell* cell) {
            return cell->rough < lowest_coordinate || cell->rough > 1 - 2 * lowest_coordinate;
        });
        odd_weights += row.back()->rough <= 0 ? 1 : 0;
    }
    return 8 * strays <= rows.size() + 7 && 3 * odd_weights <= rows.size() + 1;
}

void add_orbit(const OrbitRow& row, const OrbitReading& reading, const OrbitStyle& style,
               int digits, const ReadFormula& read_formula, Proposal& proposal) {
    std::vector<std::size_t> places = reading.places;
    std::vector<WrittenNumber> values;
    for (const Cell* cell : row.values)
        values.push_back(written_number(*cell, digits, read_formula));
    WrittenNumber rest{1, 0};
    for (const std::size_t k : places) {
        if (k == row.values.size()) continue;
        rest.value -= values[k].value;
        rest.unit = std::max(rest.unit, values[k].unit);
    }
    rest.value /= std::max<long>(1, std::count(places.begin(), places.end(), values.size()));
    values.push_back(rest);
    const Rational share = style.has_weights_of_orbits ? std::lround(reading.size) : 1;
    WrittenNumber weight = written_number(*row.weight, digits, read_formula);
    weight.value /= share;

    const std::size_t first = proposal.rows.size();
    const auto add_origin = [&](const Cell* cell, std::size_t k) {
        const std::size_t column = std::find(places.begin(), places.end(), k) - places.begin();
        proposal.origins.push_back({cell, first, column});
    };
    for (std::size_t k = 0; k < row.values.size(); ++k) add_origin(row.values[k], k);
    for (const auto& [cell, k] : row.repeats) add_origin(cell, k);
    proposal.origins.push_back({row.weight, first, style.corners, share});
    for (long point = 0; point < std::lround(reading.size); ++point) {
        std::vector<WrittenNumber>& numbers = proposal.rows.emplace_back();
        for (const std::size_t k : places) numbers.push_back(values[k]);
        numbers.push_back(weight);
        if (style.is_cyclic) {
            std::rotate(places.begin(), places.begin() + 1, places.end());
        } else {
            std::next_permutation(places.begin(), places.end());
        }
    }
}

/// A table that lists every point also fits as orbits, each of them several times over.
bool repeats_its_orbits(const PointRows& rows) {
    std::set<std::vector<long>> points;
    for (const auto& row : rows) {
        std::vector<long> point;
        for (std::size_t c = 0; c + 1 < row.size(); ++c)
            point.push_back(std::lround(to_double(row[c].value) / certain_sum));
        points.insert(std::move(point));
    }
    return 2 * points.size() <= rows.size();
}

}  // namespace

std::optional<Proposal> as_orbits(const CellRows& rows, const std::vector<std::string>& labels,
                                  const ReadFormula& read_formula) {
    if (!may_be_orbits(rows) || !may_be_barycentric(rows)) return std::nullopt;
    OrbitChoice best;
    for (const OrbitStyle& style : {OrbitStyle{3}, OrbitStyle{4}, OrbitStyle{3, true}})
        try_style(rows, labels, style, best);
    if (best.rows.empty()) return std::nullopt;
    Proposal proposal;
    const int digits = digits_in(rows);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        add_orbit(best.rows[i], best.rows[i].readings[best.readings[i]], best.style, digits,
                  read_formula, proposal);
    }
    if (repeats_its_orbits(proposal.rows)) return std::nullopt;
    return proposal;
}

}  // namespace exquad::auditing
