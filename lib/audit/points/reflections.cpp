#include "audit/points/reflections.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

#include "audit/points/screening.hpp"

namespace exquad::auditing {
namespace {

/// For each coordinate of an image, the axis that it is taken from, from 1 and with its sign.
using SignedAxes = std::array<int, 3>;
/// All its members, from the identity on.
using Reflections = std::vector<SignedAxes>;

Reflections generated_by(const Reflections& generators) {
    Reflections group{{1, 2, 3}};
    for (std::size_t i = 0; i < group.size(); ++i) {
        for (SignedAxes next : generators) {
            for (int& axis : next) axis = (axis < 0 ? -1 : 1) * group[i][std::abs(axis) - 1];
            if (std::count(group.begin(), group.end(), next) == 0) group.push_back(next);
        }
    }
    return group;
}

/// The larger come first.
const std::vector<Reflections>& groups_in(std::size_t dimension) {
    static const std::vector of_square{generated_by({{2, 1, 3}, {-1, 2, 3}}),
                                       generated_by({{-2, 1, 3}}),
                                       generated_by({{-1, 2, 3}, {1, -2, 3}}),
                                       generated_by({{-1, -2, 3}}),
                                       generated_by({{-1, 2, 3}}),
                                       generated_by({{1, -2, 3}})};
    static const std::vector of_cube{generated_by({{2, 1, 3}, {2, 3, 1}, {-1, 2, 3}}),
                                     generated_by({{2, 3, 1}, {-2, 1, 3}}),
                                     generated_by({{-1, -2, -3}})};
    return dimension == 2 ? of_square : of_cube;
}

std::array<double, 3> point_under(const SignedAxes& image, const Cells& row) {
    std::array<double, 3> point{};
    for (std::size_t c = 0; c + 1 < row.size(); ++c) {
        // A zero that was computed, such as 1e-34, still lies on its mirror.
        const double x = row[std::abs(image[c]) - 1]->rough;
        point[c] = std::abs(x) < 1e-12 ? 0 : image[c] < 0 ? -x : x;
    }
    return point;
}

double orbit_size(const Cells& row, const Reflections& group) {
    const std::array<double, 3> own = point_under(group.front(), row);
    double fixing = 0;
    for (const SignedAxes& image : group) fixing += point_under(image, row) == own ? 1 : 0;
    return static_cast<double>(group.size()) / fixing;
}

/// How well the orbits integrate 1, the coordinates and their squares. Earlier is better.
enum class SquaresFit { near, near_but_for_one_entry, far };

SquaresFit fit_to_squares(const CellRows& rows, const Reflections& group) {
    constexpr double reach = 4e-3;
    constexpr double largest_shift = 1e-2;
    constexpr double exact = 1e-9;
    const std::size_t dimension = rows[0].size() - 1;
    const auto square_of = [&](const Cells& row) {
        const auto [x, y, z] = point_under(group.front(), row);
        return x * x + y * y + z * z;
    };
    double mass = 0;
    double squares = 0;
    std::array<double, 2> shift{};
    for (const Cells& row : rows) {
        const double share = row.back()->rough * orbit_size(row, group);
        mass += share;
        squares += share * square_of(row);
        // Only under one mirror can the first moments be off, and they show which axis it is on.
        for (std::size_t k = 0; k < group.size() && group.size() == 2; ++k) {
            for (std::size_t c = 0; c < 2; ++c)
                shift[c] += share / 2 * point_under(group[k], row)[c];
        }
    }
    const double mean_square = static_cast<double>(dimension) / 3;
    const std::array<double, 2> totals{dimension == 2 ? 4.0 : 8.0, 1};
    const auto is_near = [&](double total) {
        return std::abs(mass / total - 1) < reach &&
               std::abs(squares / mass / mean_square - 1) < reach &&
               std::abs(shift[0]) + std::abs(shift[1]) < largest_shift;
    };
    // A wrong coordinate leaves the mass. A wrong weight adds the squares of its own point.
    const auto has_one_slip = [&](double total) {
        const auto explains = [&](const Cells& row) {
            return std::abs(squares - total * mean_square - (mass - total) * square_of(row)) <
                   exact;
        };
        return std::abs(mass - total) < exact || std::any_of(rows.begin(), rows.end(), explains);
    };
    if (std::any_of(totals.begin(), totals.end(), is_near)) return SquaresFit::near;
    return has_one_slip(totals[0]) && has_telling_weights(rows) ? SquaresFit::near_but_for_one_entry
                                                                : SquaresFit::far;
}

}  // namespace

std::optional<Proposal> as_reflections(const CellRows& rows, const ReadFormula& read_formula) {
    const std::size_t dimension = rows[0].size() - 1;
    if ((dimension != 2 && dimension != 3) || !may_be_orbits(rows)) return std::nullopt;
    const Reflections* group = nullptr;
    SquaresFit best = SquaresFit::far;
    for (const Reflections& one : groups_in(dimension)) {
        if (const SquaresFit fit = fit_to_squares(rows, one); fit < best)
            std::tie(group, best) = std::pair(&one, fit);
    }
    if (group == nullptr) return std::nullopt;
    Proposal proposal = as_points(rows, read_formula);
    const PointRows written = std::exchange(proposal.rows, {});
    std::vector<std::size_t> first_rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        first_rows.push_back(proposal.rows.size());
        std::set<std::array<double, 3>> seen;
        for (const SignedAxes& image : *group) {
            if (!seen.insert(point_under(image, rows[i])).second) continue;
            std::vector<WrittenNumber>& point = proposal.rows.emplace_back(written[i]);
            for (std::size_t c = 0; c < dimension; ++c) {
                point[c] = written[i][std::abs(image[c]) - 1];
                if (image[c] < 0) point[c].value = -point[c].value;
            }
        }
    }
    for (Proposal::Origin& origin : proposal.origins) origin.row = first_rows[origin.row];
    return proposal;
}

}  // namespace exquad::auditing
