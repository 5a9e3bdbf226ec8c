#pragma once

#include <optional>
#include <string>
#include <vector>

#include "audit/recognise/classical.hpp"

namespace exquad::auditing {

/// A usual way of scaling a weight function that differs from ours by a constant factor.
struct Convention {
    /// The weights of a table over those of our rule.
    Expr factor = 1;
    /// A sentence for the report; empty for our own convention.
    std::string description = {};
    /// The weight function that the table is for, if it is a polynomial.
    std::optional<Weight> weight = std::nullopt;
    bool sums_to_one = false;
};

/// The conventions other than ours, for a measure that has the weight of these polynomials.
std::vector<Convention> other_conventions(const Measure& measure,
                                          const std::optional<Classical>& polynomials);

}  // namespace exquad::auditing
