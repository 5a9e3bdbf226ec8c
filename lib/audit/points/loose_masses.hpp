#pragma once

#include <functional>
#include <map>
#include <span>

#include "audit/points/loose_orbits.hpp"
#include "cubature/solve/equations.hpp"

namespace exquad::auditing {

/// The share of a rule's weights that the points of one orbit have together.
struct OrbitMass {
    const LooseOrbit* orbit = nullptr;
    double mass = 0;
};

/// Once the points of a symmetric rule are known, its moment equations are linear in the weights,
/// and at least twice as many. So they show which orbits of a chain are a rule, and its weights.
class MassFinder {
  public:
    using Accept = std::function<bool(const std::vector<OrbitMass>&)>;

    explicit MassFinder(std::span<const LooseOrbit> chain);

    /// Offers the rules whose first orbit is this one, until one is accepted. They may also have
    /// the centres of the element and of its parts, as orbits without cells.
    bool any_rule_from(std::size_t first, const Accept& accept);

  private:
    const elements::Vector& moments_of(const LooseOrbit& orbit);
    /// Empty unless the first few of the orbits meet so many equations, which are more.
    std::vector<OrbitMass> masses_among(const std::vector<const LooseOrbit*>& orbits,
                                        std::size_t equations);

    std::span<const LooseOrbit> chain_;
    const elements::MomentEquations& equations_;
    /// That of the element comes first.
    std::vector<LooseOrbit> centres_;
    std::map<const LooseOrbit*, elements::Vector> moments_;
};

}  // namespace exquad::auditing
