#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cubature/shape.hpp"

namespace exquad::elements {

/// Starting points are kept in millionths. That is enough for Newton's method, and no printed digit
/// rests on them, except that a spare unknown keeps its value.
constexpr int start_scale = 1'000'000;

struct OrbitStart {
    /// The sum of the orbit's weights, in a rule whose weights sum to 1.
    int mass;
    /// One of its points.
    Triple<int> point;

    friend bool operator==(const OrbitStart&, const OrbitStart&) = default;
};

/// What the search found for a degree, from a seed.
struct RuleStart {
    int degree;
    std::uint64_t seed;
    std::vector<OrbitStart> orbits;
};

/// The starts that are kept for a shape, by ascending degree.
std::span<const RuleStart> kept_starts(const Shape& shape);
/// Runs the search. There are no orbits if it finds nothing.
RuleStart search_start(const Shape& shape, int degree, std::uint64_t seed);

}  // namespace exquad::elements
