// Fully symmetric rules with positive weights and inner points: found by search, and then proved.
#include <algorithm>
#include <cmath>

#include "cubature/families/products.hpp"
#include "cubature/families/starts.hpp"
#include "cubature/proof/proved_rule.hpp"
#include "cubature/solve/search.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace elements {
namespace {

/// A symmetry fixes a point of a start if it moves no coordinate by more than its rounding can.
constexpr int rounding_slack = 4;

Candidate candidate_of(const Shape& shape, const RuleStart& start) {
    Candidate candidate;
    for (const auto& [mass, point] : start.orbits) {
        Group stabiliser = 0;
        for (std::size_t k = 0; k < shape.symmetries().size(); ++k) {
            Affine<int> map = shape.symmetries()[k];
            for (int& shift : map.origin) shift *= start_scale;
            const auto is_near = [](int a, int b) { return std::abs(a - b) <= rounding_slack; };
            if (std::equal(point.begin(), point.end(), map(point).begin(), is_near)) {
                stabiliser |= Group{1} << k;
            }
        }
        const auto kind =
            std::make_shared<OrbitKind>(shape, shape.full_group(), shape.generated_by(stabiliser));
        candidate.kinds.push_back(kind);
        candidate.unknowns.emplace_back(mass, start_scale);
        for (const int axis : kind->free_axes)
            candidate.unknowns.emplace_back(point[axis], start_scale);
    }
    return candidate;
}

bool is_positive_and_inside(const Solution& solution) {
    constexpr long bits = 64;
    const auto exact = [](const Rational& x) { return Ball(x, bits); };
    for (const auto& [p, weight] :
         all_points(solution.candidate().kinds, solution.enclose(bits), exact)) {
        if (!weight.is_positive()) return false;
        for (const auto& [normal, offset] : solution.equations().shape().faces()) {
            const Ball room = Ball(offset) + p[0] * normal[0] + p[1] * normal[1] + p[2] * normal[2];
            if (!room.is_positive()) return false;
        }
    }
    return true;
}

/// `call` is the name of the rule up to its element, and `rest` what follows that.
Cubature rule_from(const RuleStart& start, const Element& on, const std::string& call,
                   const std::string& rest) {
    const Shape& shape = *ElementForm::of(on).shape;
    const Element reference = ElementForm::image(shape);
    const auto name = [&](const Element& element) {
        return call + '(' + std::to_string(start.degree) + ", on=" + element.to_string() + rest +
               ')';
    };
    const auto solution =
        Solution::near(std::make_shared<MomentEquations>(shape, shape.full_group(), start.degree),
                       candidate_of(shape, start));
    const std::optional<Cubature> q = solution && is_positive_and_inside(*solution)
                                          ? proved_rule(solution, {reference, name(reference)})
                                          : std::nullopt;
    if (!q) throw UndecidedError("the rule that the search found could not be proved");
    CubatureForm::Recipe recipe = CubatureForm::of(q->moved_to(on)).recipe();
    recipe.name = name(on);
    return CubatureForm::make(std::move(recipe));
}

const RuleStart* kept_start(const Shape& shape, int degree) {
    for (const RuleStart& start : kept_starts(shape)) {
        if (start.degree >= degree) return &start;
    }
    return nullptr;
}

void check_degree(int degree) {
    if (degree < 0) throw InputError("the degree cannot be negative");
}

}  // namespace

RuleStart search_start(const Shape& shape, int degree, std::uint64_t seed) {
    const auto rounded = [](double x) { return static_cast<int>(std::lround(x * start_scale)); };
    RuleStart start{degree, seed, {}};
    std::vector<Orbit> orbits =
        search_orbits(MomentEquations(shape, shape.full_group(), degree), seed);
    std::sort(orbits.begin(), orbits.end(), [](const Orbit& a, const Orbit& b) {
        return std::pair(a.kind->size(), -a.mass) < std::pair(b.kind->size(), -b.mass);
    });
    for (const Orbit& orbit : orbits) {
        // The least image is kept, so that the start does not depend on the one that was found.
        Triple<int> least = converted<int>(orbit.point, rounded);
        for (const Affine<int>& image : orbit.kind->images) {
            least = std::min(least, converted<int>(image(orbit.point), rounded));
        }
        start.orbits.push_back({rounded(orbit.mass), least});
    }
    return start;
}

}  // namespace elements

Cubature cubature(int degree, const Element& on) {
    using namespace elements;
    const Shape& shape = ElementForm::of(on).required_shape("choose a rule");
    check_degree(degree);
    if (const RuleStart* start = kept_start(shape, degree))
        return rule_from(*start, on, "cubature", "");
    const int n = degree / 2 + 1;
    if (&shape == &Shape::prism() && kept_start(Shape::triangle(), degree) != nullptr) {
        const Cubature base = cubature(degree, triangle());
        if (std::ssize(base.weights()) < n * n) {
            return extruded(base, gauss(n, Interval(0, 1)), on,
                            "cubature(" + std::to_string(degree) + ", on=" + on.to_string() + ')');
        }
    }
    return conical(n, on);
}

Cubature find_cubature(int degree, const Element& on, std::uint64_t seed) {
    using namespace elements;
    const Shape& shape = ElementForm::of(on).required_shape("search for a rule");
    check_degree(degree);
    (shape.dimension() == 2 ? limits::plane_search_degree : limits::solid_search_degree)
        .check(degree);
    const RuleStart start = search_start(shape, std::max(degree, 1), seed);
    if (start.orbits.empty()) {
        throw UndecidedError("the search found no rule from this seed; another seed may");
    }
    return rule_from(start, on, "find_cubature", ", seed=" + std::to_string(seed));
}

}  // namespace exquad
