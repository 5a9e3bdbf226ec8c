#include "cubature/solve/orbits.hpp"

#include <algorithm>

namespace exquad::elements {

namespace {

/// The mean of the maps of a group, which projects onto the points that the group fixes.
Affine<Rational> mean_map(const std::vector<Affine<int>>& maps) {
    Affine<int> sum{{}, {}};
    for (const Affine<int>& map : maps) {
        for (int i = 0; i < 3; ++i) {
            sum.origin[i] += map.origin[i];
            for (int j = 0; j < 3; ++j) sum.axes[i][j] += map.axes[i][j];
        }
    }
    return sum.to<Rational>([&](int entry) { return Rational(entry) / maps.size(); });
}

void subtract_multiple(Triple<Rational>& p, const Rational& factor, const Triple<Rational>& v) {
    for (int i = 0; i < 3; ++i) p[i] -= factor * v[i];
}

/// A point that lies on no mirror or axis of any shape, and whose projections lie on no more of
/// them than they must.
Triple<Rational> generic_point(const Shape& shape) {
    return {Rational(1, 11), Rational(13, 101), shape.dimension() == 3 ? Rational(211, 1009) : 0};
}

}  // namespace

OrbitKind::OrbitKind(const Shape& shape, Group group, Group stabiliser,
                     const Affine<Rational>& frame)
    : frame(frame) {
    const std::vector<Affine<int>> fixing = shape.members(stabiliser);
    std::vector<Affine<int>> covered;
    for (const Affine<int>& map : shape.members(group)) {
        if (std::find(covered.begin(), covered.end(), map) != covered.end()) continue;
        images.push_back(map);
        for (const Affine<int>& fix : fixing) covered.push_back(map.after(fix));
    }

    // Gauss-Jordan elimination leaves one direction for each free coordinate of the frame.
    const Affine<Rational> mean = mean_map(fixing);
    projection = mean.to<double>(approximate);
    origin = mean.origin;
    Triple<Triple<Rational>> spanning = mean.axes;
    for (int axis = 0; axis < shape.dimension(); ++axis) {
        const auto along = [&](const Triple<Rational>& v) { return frame.of_direction(v)[axis]; };
        const auto* pivot = std::find_if(spanning.data(), spanning.data() + 3,
                                         [&](const auto& v) { return !along(v).is_zero(); });
        if (pivot == spanning.data() + 3) continue;
        const Triple<Rational> direction =
            converted<Rational>(*pivot, [&](const Rational& x) { return x / along(*pivot); });
        for (Triple<Rational>& v : spanning) subtract_multiple(v, along(v), direction);
        for (Triple<Rational>& v : directions) subtract_multiple(v, along(v), direction);
        subtract_multiple(origin, frame(origin)[axis], direction);
        directions.push_back(direction);
        free_axes.push_back(axis);
    }
    for (const Triple<Rational>& v : directions) {
        rough_directions.push_back(converted<double>(v, approximate));
    }
}

Group stabiliser_of(const Shape& shape, Group group, const Triple<Rational>& point) {
    Group stabiliser = 0;
    for (std::size_t k = 0; k < shape.symmetries().size(); ++k) {
        if (shape.symmetries()[k](point) == point) stabiliser |= Group{1} << k;
    }
    return stabiliser & group;
}

std::vector<OrbitKindPtr> orbit_kinds(const Shape& shape) {
    std::vector<Group> stabilisers{trivial_group};
    for (std::size_t i = 0; i < stabilisers.size(); ++i) {
        for (std::size_t k = 0; k < shape.symmetries().size(); ++k) {
            const Group larger = shape.generated_by(stabilisers[i] | Group{1} << k);
            const Triple<Rational> point = mean_map(shape.members(larger))(generic_point(shape));
            const Group found = stabiliser_of(shape, shape.full_group(), point);
            if (std::find(stabilisers.begin(), stabilisers.end(), found) == stabilisers.end()) {
                stabilisers.push_back(found);
            }
        }
    }
    std::vector<OrbitKindPtr> kinds;
    kinds.reserve(stabilisers.size());
    for (const Group stabiliser : stabilisers) {
        kinds.push_back(std::make_shared<OrbitKind>(shape, shape.full_group(), stabiliser));
    }
    return kinds;
}

std::size_t count_points(const std::vector<Orbit>& orbits) {
    std::size_t count = 0;
    for (const Orbit& orbit : orbits) count += orbit.kind->size();
    return count;
}

double approximate(const Rational& x) { return mpq_class(x.numerator(), x.denominator()).get_d(); }

}  // namespace exquad::elements
