// If a step of Newton's method in ball arithmetic maps a box into itself, the box holds a common
// zero. Every common zero is a point of the grid, so if the box holds only one of those, that is
// it. This spares the exact zero test, which is slow in two roots of high degree.
#include "numeric/roots/crossing.hpp"

#include "numeric/expr/enclose.hpp"

namespace exquad {
namespace {

constexpr long precision = 512;
constexpr long box_bits = 128;

Ball position(const GridLine& line) { return enclose(line.values[line.index], precision); }

/// A ball about the line that its neighbours stay out of.
std::optional<Ball> strip_around(const GridLine& line) {
    const Ball strip = position(line).widened(Magnitude::power_of_two(-box_bits));
    for (const std::size_t other : {line.index - 1, line.index + 1}) {
        if (other >= line.values.size()) continue;
        if (strip.overlaps(enclose(line.values[other], precision))) return std::nullopt;
    }
    return strip.is_finite() ? std::optional(strip) : std::nullopt;
}

}  // namespace

std::optional<bool> meet_at(const MultiPolynomial& a, const MultiPolynomial& b, const GridLine& x,
                            const GridLine& y) {
    const auto value = [&](const MultiPolynomial& p, const Ball& u, const Ball& v) {
        std::vector<Ball> values;
        for (const Variable& atom : p.variables()) {
            values.push_back(atom == x.variable   ? u
                             : atom == y.variable ? v
                                                  : enclose(make_expr(atom), precision));
        }
        return evaluate(p, values, [](const Surd& c) { return enclose(c, precision); });
    };
    const Ball u = position(x);
    const Ball v = position(y);
    const Ball first = value(a, u, v);
    const Ball second = value(b, u, v);
    if (!first.contains_zero() || !second.contains_zero()) return false;

    const std::optional<Ball> across = strip_around(x);
    const std::optional<Ball> along = strip_around(y);
    if (!across || !along) return std::nullopt;
    const Ball ax = value(a.derivative(x.variable), *across, *along);
    const Ball ay = value(a.derivative(y.variable), *across, *along);
    const Ball bx = value(b.derivative(x.variable), *across, *along);
    const Ball by = value(b.derivative(y.variable), *across, *along);
    const Ball determinant = ax * by - ay * bx;
    if (determinant.contains_zero()) return std::nullopt;
    const bool stays_inside = across->contains(u - (by * first - ay * second) / determinant) &&
                              along->contains(v - (ax * second - bx * first) / determinant);
    return stays_inside ? std::optional(true) : std::nullopt;
}

}  // namespace exquad
