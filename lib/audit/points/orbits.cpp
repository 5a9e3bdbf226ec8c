// A row such as (0.4459, 0.1117) does not say what kind of orbit it stands for: (a, a, 1 - 2a) or
// (a, b, b) on a triangle, others on a tetrahedron, (a, 0) or (a, a) on a square. Each reading adds
// its share to three sums that every good rule gets right. The combination of readings that comes
// nearest to the true sums is written out in full, for the judge.

#include "audit/points/orbits.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "audit/points/orbit_slips.hpp"
#include "audit/points/screening.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

constexpr std::size_t most_combinations = 7000;
/// The sums may miss by this much in all, which lets a slip in a third digit pass.
constexpr double most_misfit = 4e-3;
/// Below this, any slip is small enough for the judge to find.
constexpr double close_misfit = 1e-7;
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
    double misfit = HUGE_VAL;
    for (const double total : style.totals())
        misfit = std::min(misfit, std::abs(sums[0] / total - 1));
    const PowerSums means = style.means();
    double power_misfit = std::abs(sums[1] / sums[0] - means[1]);
    // One orbit of a simplex cannot have degree 3. On a box, half of any rule on an interval would
    // pass for a rule of that degree, so more is always asked.
    if (orbits > 1 || style.frame == OrbitStyle::Frame::box)
        power_misfit += std::abs(sums[2] / sums[0] - means[2]);
    const bool looks_like_one_slip = misfit < certain_sum || power_misfit < misfit;
    return (misfit + power_misfit) / (allows_slip && looks_like_one_slip ? slip_discount : 1);
}

/// Tries the combinations in which the rows of one class are read alike.
void try_combinations(const std::vector<OrbitRow>& rows, const std::vector<std::size_t>& classes,
                      const OrbitStyle& style, OrbitChoice& best) {
    const ReadingCombinations combinations(rows, classes, style, most_combinations);
    // With one value a row, any rule on [0, 1] would pass for a triangle rule of degree 2.
    const auto has_two_values = [](const OrbitRow& row) { return row.values.size() > 1; };
    const bool allows_slip =
        rows.size() >= many_orbits && std::any_of(rows.begin(), rows.end(), has_two_values);
    for (std::size_t code = 0; code < combinations.sums().size(); ++code) {
        const PowerSums& sums = combinations.sums()[code];
        const double misfit = misfit_of(sums, style, rows.size(), allows_slip);
        // Of two readings that fit equally well, the first is the plainer.
        constexpr double noise = 1e-12;
        if (!(misfit < best.misfit - noise)) continue;
        best = {misfit, style, rows, {}};
        for (std::size_t i = 0; i < rows.size(); ++i)
            best.readings.push_back(combinations.reading(code, i));
    }
}

/// Looks for a slip as well, if `mended` is there to take it and no reading fits as it stands.
void try_style(const CellRows& cells, const std::vector<std::string>& labels, OrbitStyle style,
               OrbitChoice& best, std::optional<MendedCell>* mended) {
    std::vector<OrbitRow> rows;
    rows.reserve(cells.size());
    int unread = 0;
    for (const Cells& row : cells) {
        unread += rows.emplace_back(row, style).readings.empty() ? 1 : 0;
        if (unread > (mended != nullptr ? 1 : 0)) return;
    }
    const std::vector<std::size_t> alike = classes_of(rows, labels);
    const std::vector<std::size_t> apart = separate_classes(rows);
    for (const bool of_orbits : {false, true}) {
        style.has_weights_of_orbits = of_orbits;
        if (unread == 0) try_combinations(rows, alike, style, best);
        // Among so many combinations one fits by chance, so they must fit much better.
        constexpr double margin = 30;
        OrbitChoice free{std::min(best.misfit / margin, most_misfit), {}, {}, {}};
        if (unread == 0 && alike != apart) try_combinations(rows, apart, style, free);
        if (!free.rows.empty()) best = std::move(free);
        if (mended != nullptr && !*mended && best.misfit > close_misfit)
            *mended = mend_early_slip(cells, rows, alike, style);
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
        for (const std::size_t k : *reading.places) {
            if (k == values.size()) continue;
            rest.value -= values[k].value;
            rest.unit = std::max(rest.unit, values[k].unit);
        }
        rest.value /= std::max<long>(
            1, std::count(reading.places->begin(), reading.places->end(), values.size()));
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
    ValuePlaces places = *reading.places;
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
    } while (places != *reading.places);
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

/// A rule that is only symmetric under rotation is still a rule with its mirror image added. But it
/// alone integrates (a - b)(b - c)(c - a) with the coordinates in the order that they are written.
bool needs_no_mirror(const OrbitChoice& choice) {
    double sum = 0;
    double size = 0;
    for (std::size_t i = 0; i < choice.rows.size(); ++i) {
        const OrbitRow& row = choice.rows[i];
        if (row.readings[choice.readings[i]].size < 6) continue;
        const double a = choice.style.position(row.values[0]);
        const double b = choice.style.position(row.values[1]);
        const double c = 1 - a - b;
        const double term = row.weight->rough * (a - b) * (b - c) * (c - a);
        sum += term;
        size += std::abs(term);
    }
    return std::abs(sum) < 1e-4 * size;
}

OrbitChoice best_choice(const CellRows& rows, const std::vector<std::string>& labels,
                        std::optional<MendedCell>* mended) {
    using Frame = OrbitStyle::Frame;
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
            try_style(rows, labels, {frame, dimension}, best, mended);
        if (frame != Frame::box) try_style(rows, labels, {frame, 2, true}, best, mended);
    }
    if (best.style.frame == Frame::box || best.style.dimension != 2 || !needs_no_mirror(best))
        return best;
    OrbitChoice rotated;
    try_style(rows, labels, {best.style.frame, 2, true}, rotated, nullptr);
    return rotated.rows.empty() ? best : rotated;
}

}  // namespace

std::optional<Proposal> as_orbits(const CellRows& rows, const std::vector<std::string>& labels,
                                  const ReadFormula& read_formula) {
    if (!may_be_orbits(rows)) return std::nullopt;
    std::optional<MendedCell> mended;
    OrbitChoice best = best_choice(rows, labels, has_telling_weights(rows) ? &mended : nullptr);
    if (mended && best.misfit > close_misfit) {
        CellRows meant = rows;
        meant[mended->row][mended->column] = &mended->cell;
        best = best_choice(meant, labels, nullptr);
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
    for (Proposal::Origin& origin : proposal.origins) {
        if (mended && origin.cell == &mended->cell) origin.cell = rows[mended->row][mended->column];
    }
    if (repeats_its_orbits(proposal.rows)) return std::nullopt;
    return proposal;
}

}  // namespace exquad::auditing
