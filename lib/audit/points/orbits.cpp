// A row such as (0.4459, 0.1117) does not say what kind of orbit it stands for: (a, a, 1 - 2a) or
// (a, b, b) on a triangle, others on a tetrahedron, (a, 0) or (a, a) on a square. Each reading adds
// its share to three sums that every good rule gets right. The combination of readings that comes
// nearest to the true sums is written out in full, for the judge.

#include "audit/points/orbits.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "audit/points/orbit_readings.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

constexpr std::size_t most_combinations = 7000;
/// The sums may miss by this much in all, which lets a slip in a third digit pass.
constexpr double most_misfit = 4e-3;
/// A slip in a weight spoils mostly the sum of the weights, and one in a coordinate only the other
/// sums. In a table of many orbits, such a misfit counts this many times less.
constexpr double slip_discount = 20;
constexpr std::size_t many_orbits = 4;

struct OrbitChoice {
    double misfit = most_misfit;
    OrbitStyle style;
    std::vector<OrbitRow> rows;
    /// For each row, the index of its reading.
    std::vector<std::size_t> readings;
};

double misfit_of(const PowerSums& sums, const OrbitStyle& style, std::size_t orbits,
                 bool allows_slip) {
    using Frame = OrbitStyle::Frame;
    const auto n = static_cast<double>(style.places());
    const double stretch = style.frame == Frame::simplex ? 1 : style.dimension == 2 ? 4 : 8;
    const double volume = stretch / (style.frame == Frame::box ? 1 : style.dimension == 2 ? 2 : 6);
    double misfit = HUGE_VAL;
    for (const double total : {volume, 1.0, 2.0})
        misfit = std::min(misfit, std::abs(sums[0] / total - 1));
    const auto miss = [&](std::size_t p, double mean) {
        return std::abs(sums[p] / sums[0] - mean);
    };
    // One orbit of a simplex cannot have degree 3. On a box, half of any rule on an interval would
    // pass for a rule of degree 3, so more is asked.
    const double power_misfit =
        style.frame == Frame::box
            ? miss(1, n / 3) + miss(2, n / 5 + n * (n - 1) / 9)
            : miss(1, 2 / (n + 1)) + (orbits > 1 ? miss(2, 6 / ((n + 1) * (n + 2))) : 0);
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
        const double misfit = misfit_of(sums, style, rows.size(), allows_slip);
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
        rows.emplace_back(row, style);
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
bool lies_in_element(const CellRows& rows, const OrbitStyle& style) {
    std::size_t strays = 0;
    std::size_t odd_weights = 0;
    for (const Cells& row : rows) {
        strays += std::count_if(row.begin(), row.end() - 1, [&](const Cell* cell) {
            const double x = style.position(cell);
            return x < lowest_coordinate || x > 1 - 2 * lowest_coordinate;
        });
        odd_weights += row.back()->rough <= 0 ? 1 : 0;
    }
    return 8 * strays <= rows.size() + 7 && 3 * odd_weights <= rows.size() + 1;
}

/// The values of a row, and then the one that is implied.
std::vector<WrittenNumber> values_of(const OrbitRow& row, const OrbitReading& reading,
                                     const OrbitStyle& style, int digits,
                                     const ReadFormula& read_formula) {
    std::vector<WrittenNumber> values;
    for (const Cell* cell : row.values)
        values.push_back(written_number(*cell, digits, read_formula));
    WrittenNumber rest;
    if (style.frame != OrbitStyle::Frame::box) {
        rest.value =
            style.frame == OrbitStyle::Frame::simplex ? 1 : 1 - static_cast<long>(style.dimension);
        for (const std::size_t k : reading.places) {
            if (k == values.size()) continue;
            rest.value -= values[k].value;
            rest.unit = std::max(rest.unit, values[k].unit);
        }
        rest.value /= std::max<long>(
            1, std::count(reading.places.begin(), reading.places.end(), values.size()));
    }
    values.push_back(rest);
    return values;
}

/// Doubles the rows from `first` on for each coordinate that has two signs.
void add_signs(PointRows& rows, std::size_t first, std::size_t dimension) {
    for (std::size_t c = 0; c < dimension; ++c) {
        for (std::size_t i = first, end = rows.size(); i < end; ++i) {
            if (rows[i][c].value.is_zero()) continue;
            rows.push_back(rows[i]);
            rows.back()[c].value = -rows[i][c].value;
        }
    }
}

void add_orbit(const OrbitRow& row, const OrbitReading& reading, const OrbitStyle& style,
               const std::vector<WrittenNumber>& values, WrittenNumber weight, Proposal& proposal) {
    const Rational share = style.has_weights_of_orbits ? std::lround(reading.size) : 1;
    weight.value /= share;
    const std::size_t columns =
        style.frame == OrbitStyle::Frame::simplex ? style.places() : style.dimension;
    const std::size_t first = proposal.rows.size();
    // The first row and column that each value stands in.
    std::map<std::size_t, std::pair<std::size_t, std::size_t>> homes;
    std::vector<std::size_t> places = reading.places;
    do {
        std::vector<WrittenNumber> numbers;
        for (std::size_t c = 0; c < columns; ++c) {
            homes.try_emplace(places[c], proposal.rows.size(), c);
            numbers.push_back(values[places[c]]);
        }
        numbers.push_back(weight);
        proposal.rows.push_back(std::move(numbers));
        if (style.is_cyclic) {
            std::rotate(places.begin(), places.begin() + 1, places.end());
        } else {
            std::next_permutation(places.begin(), places.end());
        }
    } while (places != reading.places);
    if (style.frame == OrbitStyle::Frame::box) add_signs(proposal.rows, first, columns);

    const auto add_origin = [&](const Cell* cell, std::size_t k) {
        proposal.origins.push_back({cell, homes.at(k).first, homes.at(k).second});
    };
    for (std::size_t k = 0; k < row.values.size(); ++k) add_origin(row.values[k], k);
    for (const auto& [cell, k] : row.repeats) add_origin(cell, k);
    proposal.origins.push_back({row.weight, first, columns, share});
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
    using Frame = OrbitStyle::Frame;
    if (!may_be_orbits(rows)) return std::nullopt;
    const auto has_negative_coordinate = [](const Cells& row) {
        return std::any_of(row.begin(), row.end() - 1,
                           [](const Cell* cell) { return cell->rough < lowest_coordinate; });
    };
    const bool may_be_centred = std::any_of(rows.begin(), rows.end(), has_negative_coordinate);
    OrbitChoice best;
    for (const Frame frame : {Frame::simplex, Frame::centred_simplex, Frame::box}) {
        if (!lies_in_element(rows, {frame}) || (frame == Frame::centred_simplex && !may_be_centred))
            continue;
        for (const std::size_t dimension : {2, 3})
            try_style(rows, labels, {frame, dimension}, best);
        if (frame != Frame::box) try_style(rows, labels, {frame, 2, true}, best);
    }
    if (best.rows.empty()) return std::nullopt;
    Proposal proposal;
    const int digits = digits_in(rows);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const OrbitRow& row = best.rows[i];
        const OrbitReading& reading = row.readings[best.readings[i]];
        add_orbit(row, reading, best.style,
                  values_of(row, reading, best.style, digits, read_formula),
                  written_number(*row.weight, digits, read_formula), proposal);
    }
    if (repeats_its_orbits(proposal.rows)) return std::nullopt;
    return proposal;
}

}  // namespace exquad::auditing
