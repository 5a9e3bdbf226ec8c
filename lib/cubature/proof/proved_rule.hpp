#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cubature/proof/solution.hpp"
#include "exquad/cubature/cubature.hpp"

// From solutions of the moment equations to rules.
namespace exquad::elements {

/// How the points of some orbits become a rule.
struct Presentation {
    /// Its map must be the frame of the orbits.
    Element element;
    std::string name;
    /// The row of each point, orbit after orbit. If this is empty, they stay in that order.
    std::vector<std::size_t> rows = {};
};

/// The rule with these values of the unknowns, if it has the degree exactly.
std::optional<Cubature> checked_rule(const MomentEquations& equations,
                                     const std::vector<OrbitKindPtr>& kinds,
                                     const std::vector<Expr>& unknowns, const Presentation& form);

/// The rule that a solution is, with fractions and square roots where all its numbers are such.
/// Empty if the proof covers only a part of the equations, and no such form makes up for that.
std::optional<Cubature> proved_rule(const std::shared_ptr<const Solution>& solution,
                                    const Presentation& form);

}  // namespace exquad::elements
