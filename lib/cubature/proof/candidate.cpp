#include "cubature/proof/candidate.hpp"

#include <functional>

namespace exquad::elements {

std::vector<Orbit> Candidate::rough() const {
    std::vector<Orbit> orbits;
    const Rational* next = unknowns.data();
    for (const OrbitKindPtr& kind : kinds) {
        const Triple<Rational> point = first_point(*kind, next, std::identity());
        orbits.push_back({kind, converted<double>(point, approximate), approximate(*next)});
        next += kind->unknowns();
    }
    return orbits;
}

Candidate to_candidate(const std::vector<Orbit>& orbits) {
    Candidate candidate;
    for (const Orbit& orbit : orbits) {
        candidate.kinds.push_back(orbit.kind);
        candidate.unknowns.push_back(Rational::from_double(orbit.mass));
        const Triple<Rational> point =
            orbit.kind->frame(converted<Rational>(orbit.point, Rational::from_double));
        for (const int axis : orbit.kind->free_axes) candidate.unknowns.push_back(point[axis]);
    }
    return candidate;
}

}  // namespace exquad::elements
