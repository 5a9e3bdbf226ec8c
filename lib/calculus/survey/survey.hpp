#pragma once

#include <vector>

#include "calculus/ends/wavy_tail.hpp"
#include "calculus/survey/piece.hpp"

namespace exquad {

/// The interval, cut at the kinks, jumps and singular points of f that can be found, in ascending
/// pieces. On each, the switches that could be followed are set to their branch. Throws
/// `DomainError` where f is proved not to be real.
std::vector<Piece> survey(const Integrand& f, const Cut& low, const Cut& high);

/// What is integrated as one: a stretch from x = 0 to 1, or a side with a singular or infinite end.
struct Segment {
    Approach side;
    /// For a side with such an end.
    std::optional<EndBehavior> behavior = std::nullopt;
    /// If the integrand has waves toward the end that die away too slowly to be summed.
    std::optional<WavyTail> waves = std::nullopt;
    /// If another variable suits the end better: segments whose integrals add up to this one's.
    std::vector<Segment> substitutes = {};

    /// Whether panels alone cannot sum it.
    bool has_own_method() const { return waves || !substitutes.empty(); }
};

/// The segments that make up the pieces. Throws unless the integral converges at each end that has
/// a behavior, and each infinite end has one.
std::vector<Segment> segments_of(const std::vector<Piece>& pieces);

/// The segments of a stretch between two of its points, which are surveyed anew.
std::vector<Segment> segments_of(const Stretch& stretch, const Subinterval& part);

/// The segments of a side as far as a depth.
std::vector<Segment> segments_before(const Approach& side, long depth);

/// For a segment that has a behavior: throws unless its moment of this order converges absolutely.
void require_convergence(const Segment& segment, int order);

}  // namespace exquad
