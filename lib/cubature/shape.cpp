#include "cubature/shape.hpp"

#include <algorithm>
#include <limits>

namespace exquad::elements {

Shape::Shape(std::string_view name, std::vector<std::vector<int>> narrowed_by,
             std::vector<Triple<int>> vertices)
    : name_(name), narrowed_by_(std::move(narrowed_by)), vertices_(std::move(vertices)) {
    for (int axis = 0; axis < dimension(); ++axis) {
        Face lower{{0, 0, 0}, 0};
        lower.normal[axis] = 1;
        faces_.push_back(lower);
        // The upper bound of an axis that narrows another follows from the bounds of that one.
        if (sum_over_narrowed(axis, {1, 1, 1}) > 0) continue;
        Face upper{{0, 0, 0}, 1};
        upper.normal[axis] = -1;
        for (const int later : narrowed_by_[axis]) upper.normal[later] = -1;
        faces_.push_back(upper);
    }
    symmetries_ =
        maps_between(vertices_, vertices_, dimension(), std::numeric_limits<Group>::digits);
}

const Shape& Shape::triangle() {
    static const Shape shape("triangle", {{1}, {}}, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
    return shape;
}

const Shape& Shape::tetrahedron() {
    static const Shape shape("tetrahedron", {{1, 2}, {2}, {}},
                             {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    return shape;
}

const Shape& Shape::square() {
    static const Shape shape("square", {{}, {}}, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}});
    return shape;
}

const Shape& Shape::cube() {
    static const Shape shape(
        "cube", {{}, {}, {}},
        {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}});
    return shape;
}

const Shape& Shape::prism() {
    static const Shape shape("prism", {{1}, {}, {}},
                             {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}});
    return shape;
}

const Shape& Shape::pyramid() {
    static const Shape shape("pyramid", {{2}, {2}, {}},
                             {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}});
    return shape;
}

int Shape::sum_over_narrowed(int axis, const Triple<int>& amounts) const {
    int sum = 0;
    for (int earlier = 0; earlier < axis; ++earlier) {
        const std::vector<int>& later = narrowed_by_[earlier];
        if (std::find(later.begin(), later.end(), axis) != later.end()) sum += amounts[earlier];
    }
    return sum;
}

// On the unit cube the integral splits into one of t^k (1 - t)^j for each axis.
Rational Shape::moment(const Triple<int>& exponents) const {
    const Triple<int> raised{exponents[0] + 1, exponents[1] + 1, exponents[2] + 1};
    Integer denominator = 1;
    for (int axis = 0; axis < dimension(); ++axis) {
        const auto j = static_cast<unsigned long>(sum_over_narrowed(axis, raised));
        Integer binomial;
        mpz_bin_uiui(binomial.get_mpz_t(), exponents[axis] + j, j);
        denominator *= binomial * (exponents[axis] + j + 1);
    }
    return {1, denominator};
}

std::vector<Affine<int>> Shape::members(Group group) const {
    std::vector<Affine<int>> maps;
    for (std::size_t k = 0; k < symmetries_.size(); ++k) {
        if ((group >> k & 1) != 0) maps.push_back(symmetries_[k]);
    }
    return maps;
}

Group Shape::generated_by(Group generators) const {
    const std::vector<Affine<int>> steps = members(generators);
    Group group = trivial_group;
    std::vector<Affine<int>> reached(1);
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const Affine<int>& step : steps) {
            const Affine<int> product = step.after(reached[i]);
            const auto place = std::find(symmetries_.begin(), symmetries_.end(), product);
            const Group bit = Group{1} << (place - symmetries_.begin());
            if ((group & bit) == 0) reached.push_back(product);
            group |= bit;
        }
    }
    return group;
}

// By Molien's theorem the counts are the mean, over the group, of the series 1 / det(1 - t A).
std::vector<std::size_t> Shape::invariant_counts(Group group, int degree) const {
    const std::vector<Affine<int>> maps = members(group);
    std::vector<long> sums(degree + 1);
    for (Affine<int> map : maps) {
        if (dimension() == 2) map.axes[2][2] = 0;
        const long trace = map.axes[0][0] + map.axes[1][1] + map.axes[2][2];
        const long minors = map.cofactor(0, 0) + map.cofactor(1, 1) + map.cofactor(2, 2);
        Triple<long> last{1, 0, 0};
        for (long& sum : sums) {
            sum += last[0];
            last = {trace * last[0] - minors * last[1] + map.determinant() * last[2], last[0],
                    last[1]};
        }
    }
    std::vector<std::size_t> counts;
    counts.reserve(sums.size());
    for (const long sum : sums) counts.push_back(static_cast<std::size_t>(sum) / maps.size());
    return counts;
}

}  // namespace exquad::elements
