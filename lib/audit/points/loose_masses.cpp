#include "audit/points/loose_masses.hpp"

#include <algorithm>
#include <cmath>

#include "support/execution.hpp"

namespace exquad::auditing {
namespace {

using elements::Vector;

/// Smaller residuals and masses are noise, or come of a slip in a late digit.
constexpr double negligible_mass = 1e-6;

/// There are about sixty on either element, which is enough for fifty orbits.
const elements::MomentEquations& symmetric_equations(std::size_t corners) {
    const auto of = [](const elements::Shape& shape, int degree) {
        return elements::MomentEquations(shape, shape.full_group(), degree);
    };
    if (corners == 3) {
        static const elements::MomentEquations on_triangle = of(elements::Shape::triangle(), 24);
        return on_triangle;
    }
    static const elements::MomentEquations on_tetrahedron = of(elements::Shape::tetrahedron(), 16);
    return on_tetrahedron;
}

/// A vector of moments, and the masses of the orbits that give it.
struct MomentSum {
    Vector moments;
    Vector masses;

    void remove(const MomentSum& unit) {
        const double part = elements::dot(moments, unit.moments);
        elements::add_multiple(moments, -part, unit.moments);
        elements::add_multiple(masses, -part, unit.masses);
    }
};

}  // namespace

MassFinder::MassFinder(std::span<const LooseOrbit> chain)
    : chain_(chain), equations_(symmetric_equations(chain.front().coordinates.size())) {
    const std::size_t corners = chain.front().coordinates.size();
    for (std::size_t count = corners; count > 0; --count) {
        std::vector<double>& point = centres_.emplace_back().coordinates;
        point.resize(corners - count);
        point.resize(corners, 1 / static_cast<double>(count));
    }
}

const Vector& MassFinder::moments_of(const LooseOrbit& orbit) {
    Vector& moments = moments_[&orbit];
    const std::vector<double>& p = orbit.coordinates;
    if (moments.empty()) moments = equations_.values({p[0], p[1], p.size() > 3 ? p[2] : 0});
    return moments;
}

// Gram and Schmidt's method, which takes one orbit after another until nothing is left to explain.
std::vector<OrbitMass> MassFinder::masses_among(const std::vector<const LooseOrbit*>& orbits,
                                                std::size_t equations) {
    MomentSum rest{Vector(equations), Vector(equations)};
    rest.moments[0] = 1;
    std::vector<MomentSum> units;
    std::vector<OrbitMass> masses;
    for (auto orbit = orbits.begin(); elements::length(rest.moments) > negligible_mass; ++orbit) {
        if (orbit == orbits.end() || units.size() + 1 == equations) return {};
        const Vector& all = moments_of(**orbit);
        MomentSum next{{all.begin(), all.begin() + equations}, Vector(equations)};
        next.masses[units.size()] = 1;
        for (const MomentSum& unit : units) next.remove(unit);
        const double size = elements::length(next.moments);
        // A table may give an orbit more than once.
        if (size < negligible_mass) continue;
        for (Vector* part : {&next.moments, &next.masses}) {
            for (double& x : *part) x /= size;
        }
        rest.remove(next);
        units.push_back(std::move(next));
        masses.push_back({*orbit});
    }
    for (std::size_t k = 0; k < masses.size(); ++k) masses[k].mass = -rest.masses[k];
    std::erase_if(masses,
                  [](const OrbitMass& one) { return std::abs(one.mass) < negligible_mass; });
    return masses;
}

bool MassFinder::any_rule_from(std::size_t first, const Accept& accept) {
    const std::span<const LooseOrbit> near =
        chain_.subspan(first, std::min(chain_.size() - first, equations_.size()));
    const auto is_first = [&](const OrbitMass& one) { return one.orbit == &near.front(); };
    const auto any_rule_with = [&](std::size_t centres, const LooseOrbit* suspected) {
        checkpoint();
        std::vector<const LooseOrbit*> orbits;
        for (std::size_t k = 0; k < centres; ++k) orbits.push_back(&centres_[k]);
        for (const LooseOrbit& orbit : near) {
            if (orbit.suspect == nullptr || &orbit == suspected) orbits.push_back(&orbit);
        }
        // The degree is not known, so ever more equations are tried.
        for (std::size_t count = centres + 3;
             count <= std::min(equations_.size(), 2 * orbits.size() + 1); count += 1 + count / 5) {
            const std::vector<OrbitMass> masses = masses_among(orbits, count);
            if (std::any_of(masses.begin(), masses.end(), is_first) && accept(masses)) return true;
        }
        return false;
    };
    if (near.front().suspect != nullptr) return any_rule_with(1, &near.front());
    if (any_rule_with(1, nullptr) || any_rule_with(centres_.size(), nullptr)) return true;
    constexpr long most_suspects = 8;
    long suspects = 0;
    return std::any_of(near.begin(), near.end(), [&](const LooseOrbit& orbit) {
        return orbit.suspect != nullptr && ++suspects <= most_suspects && any_rule_with(1, &orbit);
    });
}

}  // namespace exquad::auditing
