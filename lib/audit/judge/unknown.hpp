#pragma once

#include "audit/judge/moments.hpp"
#include "audit/recognise/claims.hpp"

namespace exquad::auditing {

/// The highest degree that is tested by moments. The cost grows with its cube.
constexpr int highest_tested_degree = 512;

/// What a table of no known family integrates, and how well.
struct MomentFit {
    Measure measure;
    /// Whether the interval was made to fit the weights, rather than being a usual or a stated one.
    bool is_fitted = false;
    bool is_half = false;
    std::vector<Term> terms;
    Exactness exactness;
};

/// The reading, among those that the claims allow, that gives the highest degree.
MomentFit judge_by_moments(const Table& table, const Claims& claims, bool half_only);

}  // namespace exquad::auditing
