// The judge works with fractions. So each column is divided by the root that it is a multiple of,
// which takes a regular simplex to one with whole corners. That root is rounded, but to far more
// digits than the table has.

#include "audit/points/regular.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "cubature/solve/orbits.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::auditing {
namespace {

/// The fourth powers of the factors that the columns have, the weights last.
struct RootScales {
    std::vector<Rational> fourth_powers;
    /// Whether a row stands for its images on the triangle, and has their weights together.
    bool has_orbits = false;
};

const std::vector<RootScales>& usual_root_scales() {
    // The weights sum to the volume, to its root, or to 1. Vioreanu and Rokhlin's on the triangle
    // sum to six times its root over that of 3.
    static const std::vector<RootScales> all{{{1, {1, 9}, 9}},
                                             {{1, {1, 9}, 3}},
                                             {{1, {1, 9}, 1}},
                                             {{1, {1, 9}, 432}},
                                             {{1, {1, 9}, {3, 1296}}, true},
                                             {{1, {1, 9}, 9}, true},
                                             {{1, {1, 9}, {1, 36}, {64, 81}}},
                                             {{1, {1, 9}, {1, 36}, {8, 9}}},
                                             {{1, {1, 9}, {1, 36}, 1}},
                                             {{1, 1, 1, 9}},
                                             {{1, 1, 64}},
                                             {{1, 1, 1, 64}}};
    return all;
}

double fourth_root(const Rational& x) { return std::sqrt(std::sqrt(elements::approximate(x))); }

/// The sum of the weights, less the error of any one that would alone draw their centre off the
/// origin. If none would, it is the sum as it stands.
std::vector<double> meant_masses(const CellRows& rows) {
    double mass = 0;
    std::array<double, most_axes> moment{};
    for (const Cells& row : rows) {
        mass += row.back()->rough;
        for (std::size_t c = 0; c + 1 < row.size(); ++c)
            moment[c] += row.back()->rough * row[c]->rough;
    }
    std::vector<double> masses;
    for (const Cells& row : rows) {
        double along = 0;
        double square = 0;
        for (std::size_t c = 0; c + 1 < row.size(); ++c) {
            along += moment[c] * row[c]->rough;
            square += row[c]->rough * row[c]->rough;
        }
        double across = 0;
        for (std::size_t c = 0; c + 1 < row.size(); ++c)
            across += std::abs(moment[c] - along / square * row[c]->rough);
        if (across < 1e-9) masses.push_back(mass - along / square);
    }
    return masses.empty() ? std::vector{mass} : masses;
}

bool is_near_rule(const CellRows& rows, const RootScales& scales) {
    std::vector<double> factors(scales.fourth_powers.size());
    std::transform(scales.fourth_powers.begin(), scales.fourth_powers.end(), factors.begin(),
                   fourth_root);
    std::vector<double> values;
    for (const Cells& row : rows) {
        for (std::size_t c = 0; c < row.size(); ++c) values.push_back(row[c]->rough / factors[c]);
    }
    if (!scales.has_orbits) return might_be_cubature(values, rows[0].size(), true);
    double mass = 0;
    double squares = 0;
    for (auto row = values.begin(); row != values.end(); row += 3) {
        mass += row[2];
        squares += row[2] * (3 * row[0] * row[0] + row[1] * row[1]);
    }
    // The mean of both is 1.
    constexpr double reach = 1e-2;
    return std::abs(mass - 1) < reach && std::abs(squares - 1) < reach;
}

/// Of the scales that bring the rows near a rule, that whose sum of weights is nearest to theirs.
const RootScales* likeliest_scales(const CellRows& rows) {
    const std::vector<double> masses = meant_masses(rows);
    const RootScales* best = nullptr;
    double least = 0.1;
    for (const RootScales& scales : usual_root_scales()) {
        if (scales.fourth_powers.size() != rows[0].size()) continue;
        const double total = fourth_root(scales.fourth_powers.back());
        for (const double mass : masses) {
            const double misfit = std::abs(mass / total - 1);
            if (misfit < least && is_near_rule(rows, scales))
                std::tie(best, least) = std::pair(&scales, misfit);
        }
    }
    return best;
}

/// Under the symmetries of the triangle (-1, -1), (1, -1), (0, 2), from the point itself on.
PointRows images_on_triangle(const std::vector<WrittenNumber>& row) {
    const Rational apex = (1 + row[1].value) / 3;
    const std::array<Rational, 3> parts{(1 - apex - row[0].value) / 2,
                                        (1 - apex + row[0].value) / 2, apex};
    PointRows images;
    std::array<std::size_t, 3> order{0, 1, 2};
    do {
        const Rational x = parts[order[1]] - parts[order[0]];
        const Rational y = 3 * parts[order[2]] - 1;
        const auto is_same = [&](const std::vector<WrittenNumber>& image) {
            return abs(image[0].value - x) + abs(image[1].value - y) < power_of_ten(-9);
        };
        if (std::none_of(images.begin(), images.end(), is_same))
            images.push_back({{x, row[1].unit}, {y, row[1].unit}, row[2]});
    } while (std::next_permutation(order.begin(), order.end()));
    return images;
}

Proposal with_orbits_expanded(Proposal proposal) {
    const PointRows written = std::exchange(proposal.rows, {});
    for (std::size_t i = 0; i < written.size(); ++i) {
        PointRows images = images_on_triangle(written[i]);
        const Rational size(std::ssize(images));
        for (std::vector<WrittenNumber>& image : images) {
            image[2].value /= size;
            image[2].unit /= size;
        }
        for (std::size_t c = 0; c < 3; ++c) proposal.origins[3 * i + c].row = proposal.rows.size();
        proposal.origins[3 * i + 2].factor *= size;
        proposal.rows.insert(proposal.rows.end(), images.begin(), images.end());
    }
    return proposal;
}

}  // namespace

std::optional<Proposal> as_regular(const CellRows& rows, const ReadFormula& read_formula) {
    constexpr int fewest_digits = 10;
    constexpr int spare_digits = 25;
    const int digits = digits_in(rows);
    const bool has_rounded_cell = std::any_of(rows.begin(), rows.end(), [](const Cells& row) {
        return std::any_of(row.begin(), row.end(), std::mem_fn(&Cell::is_long));
    });
    const RootScales* const scales =
        digits < fewest_digits || !has_rounded_cell ? nullptr : likeliest_scales(rows);
    if (scales == nullptr) return std::nullopt;
    std::vector<Rational> factors;
    for (const Rational& power : scales->fourth_powers)
        factors.push_back(to_decimal(sqrt(sqrt(Expr(power))), digits + spare_digits).to_rational());
    Proposal proposal = as_points(rows, read_formula);
    for (Proposal::Origin& origin : proposal.origins) {
        origin.factor = factors[origin.column];
        WrittenNumber& entry = proposal.rows[origin.row][origin.column];
        entry = {entry.value / origin.factor, entry.unit / origin.factor};
    }
    return scales->has_orbits ? with_orbits_expanded(std::move(proposal)) : proposal;
}

}  // namespace exquad::auditing
