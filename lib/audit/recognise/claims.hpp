#pragma once

#include <optional>
#include <string>
#include <vector>

#include "exquad/rules/measure.hpp"

namespace exquad::auditing {

/// What the user, or the file, says about the integral.
struct Claims {
    /// An infinite end is empty.
    struct Ends {
        std::optional<Expr> low;
        std::optional<Expr> high;
    };

    std::optional<Ends> ends;
    std::optional<Weight> weight;

    /// The interval, if one is claimed and it is bounded.
    std::optional<Interval> interval() const;
    /// The measure that a claimed weight stands for.
    std::optional<Measure> measure() const;
    /// What is untrue of a measure, in words.
    std::vector<std::string> broken_by(const Measure& measure) const;
    bool hold_for(const Measure& measure) const { return broken_by(measure).empty(); }
};

}  // namespace exquad::auditing
