// Marching triangles. Each triangle of a fine grid whose corners differ in sign links the side
// where the outline enters to the side where it leaves, and the outlines follow those links.
#include "io/plot/contours.hpp"

#include <array>
#include <map>

#include "algebra/polynomial.hpp"
#include "exquad/numeric/rounding.hpp"

namespace exquad::plot {
namespace {

constexpr int cells = 480;
/// Cells beyond the frame. Their outer rim counts as negative, which closes every outline.
constexpr int overhang = 12;
constexpr int side = cells + 2 * overhang + 1;

/// Two corners, by index: first the positive one.
using Crossing = std::pair<int, int>;

double fraction_at(int line) { return static_cast<double>(line - overhang) / cells; }

std::vector<double> values_on_grid(const Expr& p, const Expr& x, const Expr& y) {
    std::vector<PolynomialOver<double>> in_x;
    for (const Expr& c : coefficients(p, y)) {
        std::vector<double> rounded;
        for (const Expr& term : coefficients(c, x)) rounded.push_back(to_double(term));
        in_x.emplace_back(std::move(rounded));
    }
    std::vector<double> values(side * side, -1);
    for (int i = 1; i + 1 < side; ++i) {
        std::vector<double> column;
        column.reserve(in_x.size());
        for (const PolynomialOver<double>& c : in_x) column.push_back(c(2 * fraction_at(i) - 1));
        const PolynomialOver<double> in_y(std::move(column));
        for (int j = 1; j + 1 < side; ++j) values[i * side + j] = in_y(2 * fraction_at(j) - 1);
    }
    return values;
}

std::map<Crossing, Crossing> link_crossings(const std::vector<double>& values) {
    std::map<Crossing, Crossing> next;
    // Corners come counter-clockwise, so that neighbours agree on the direction.
    const auto link = [&](const std::array<int, 3>& corners) {
        std::optional<Crossing> entry;
        Crossing exit;
        for (int k = 0; k < 3; ++k) {
            const int from = corners[k];
            const int to = corners[(k + 1) % 3];
            if (values[from] > 0 && values[to] <= 0) entry = {from, to};
            if (values[from] <= 0 && values[to] > 0) exit = {to, from};
        }
        if (entry) next[*entry] = exit;
    };
    for (int i = 0; i + 1 < side; ++i) {
        for (int corner = i * side; corner + 1 < (i + 1) * side; ++corner) {
            link({corner, corner + side, corner + side + 1});
            link({corner, corner + side + 1, corner + 1});
        }
    }
    return next;
}

}  // namespace

std::vector<Path> positive_outlines(const Expr& p, const Expr& x, const Expr& y, const Box& frame) {
    const std::vector<double> values = values_on_grid(p, x, y);
    const auto spot_of = [&](const Crossing& crossing) {
        const int a = crossing.first;
        const int b = crossing.second;
        const double part = values[a] / (values[a] - values[b]);
        const auto between = [&](int from, int to) {
            return fraction_at(from) + part * (fraction_at(to) - fraction_at(from));
        };
        return frame.at(between(a / side, b / side), between(a % side, b % side));
    };
    std::map<Crossing, Crossing> next = link_crossings(values);
    std::vector<Path> outlines;
    while (!next.empty()) {
        Crossing here = next.begin()->first;
        Path& outline = outlines.emplace_back(Path{spot_of(here)});
        while (auto link = next.extract(here)) outline.push_back(spot_of(here = link.mapped()));
    }
    return outlines;
}

}  // namespace exquad::plot
