#include "audit/points/reflections.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// For each coordinate of an image, the axis that it is taken from, from 1 and with its sign.
using SignedAxes = std::vector<int>;

/// Each is given by its generators, and the larger come first.
const std::vector<std::vector<SignedAxes>>& groups_in(std::size_t dimension) {
    static const std::vector<std::vector<SignedAxes>> of_square{
        {{2, 1}, {-1, 2}}, {{-2, 1}}, {{-1, 2}, {1, -2}}, {{-1, -2}}, {{-1, 2}}, {{1, -2}}};
    static const std::vector<std::vector<SignedAxes>> of_cube{{{2, 1, 3}, {2, 3, 1}, {-1, 2, 3}},
                                                              {{-1, -2, -3}}};
    return dimension == 2 ? of_square : of_cube;
}

/// The images that take a row to different points, from the identity on.
std::vector<SignedAxes> images_of(const Cells& row, const std::vector<SignedAxes>& generators) {
    const auto point_under = [&](const SignedAxes& image) {
        std::vector<double> point;
        for (const int axis : image)
            point.push_back((axis < 0 ? -1 : 1) * row[std::abs(axis) - 1]->rough);
        return point;
    };
    std::vector<SignedAxes> images{row.size() == 3 ? SignedAxes{1, 2} : SignedAxes{1, 2, 3}};
    std::vector<std::vector<double>> points{point_under(images[0])};
    for (std::size_t i = 0; i < images.size(); ++i) {
        for (SignedAxes next : generators) {
            for (int& axis : next) axis = (axis < 0 ? -1 : 1) * images[i][std::abs(axis) - 1];
            std::vector<double> point = point_under(next);
            if (std::count(points.begin(), points.end(), point) > 0) continue;
            points.push_back(std::move(point));
            images.push_back(std::move(next));
        }
    }
    return images;
}

/// Whether the orbits come near to the integrals of 1 and of the squares.
bool integrates_squares(const CellRows& rows, const std::vector<SignedAxes>& generators) {
    constexpr double reach = 4e-3;
    const std::size_t dimension = rows[0].size() - 1;
    double mass = 0;
    double squares = 0;
    for (const Cells& row : rows) {
        const double share =
            row.back()->rough * static_cast<double>(images_of(row, generators).size());
        mass += share;
        for (std::size_t c = 0; c < dimension; ++c)
            squares += share * row[c]->rough * row[c]->rough;
    }
    const double volume = dimension == 2 ? 4 : 8;
    return std::min(std::abs(mass / volume - 1), std::abs(mass - 1)) < reach &&
           std::abs(3 * squares / mass / static_cast<double>(dimension) - 1) < reach;
}

}  // namespace

std::optional<Proposal> as_reflections(const CellRows& rows, const ReadFormula& read_formula) {
    const std::size_t dimension = rows[0].size() - 1;
    if ((dimension != 2 && dimension != 3) || !may_be_orbits(rows)) return std::nullopt;
    for (const std::vector<SignedAxes>& generators : groups_in(dimension)) {
        if (!integrates_squares(rows, generators)) continue;
        const Proposal written = as_points(rows, read_formula);
        Proposal proposal{{}, written.origins};
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::vector<WrittenNumber>& numbers = written.rows[i];
            for (Proposal::Origin& origin :
                 std::span(proposal.origins).subspan(i * numbers.size(), numbers.size()))
                origin.row = proposal.rows.size();
            for (const SignedAxes& image : images_of(rows[i], generators)) {
                std::vector<WrittenNumber>& point = proposal.rows.emplace_back(numbers);
                for (std::size_t c = 0; c < dimension; ++c) {
                    point[c] = numbers[std::abs(image[c]) - 1];
                    if (image[c] < 0) point[c].value = -point[c].value;
                }
            }
        }
        // A mirror does not show which of the two axes it is on; the first moments do.
        double shift = 0;
        for (std::size_t c = 0; c < dimension; ++c) {
            Rational moment;
            for (const auto& point : proposal.rows) moment += point[c].value * point.back().value;
            shift += std::abs(to_double(moment));
        }
        constexpr double largest_shift = 1e-2;
        if (shift < largest_shift) return proposal;
    }
    return std::nullopt;
}

}  // namespace exquad::auditing
