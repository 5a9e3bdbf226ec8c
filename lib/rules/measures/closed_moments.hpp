#pragma once

#include <functional>

#include "calculus/integral.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {

/// The moments of a weight, where they are fractions times one constant.
struct ClosedMoments {
    /// Positive, and 1 if the moments themselves are fractions.
    Expr factor;
    /// The first so many moments, divided by the factor.
    std::function<std::vector<Rational>(int count)> fractions;
    /// If the weight is classical on the whole interval.
    std::optional<Pearson> pearson;
    /// Whether it is one such product on the whole interval, and so is fixed by w'/w up to a
    /// factor.
    bool is_one_product = false;
};

/// Sees through a formula whose every part is a sum of polynomials times Jacobi, Laguerre, Hermite
/// or logarithmic weights. It looks at the form alone, so it may miss some, but it is never wrong.
std::optional<ClosedMoments> closed_moments(const std::vector<Integral::Subinterval>& parts);

/// The formula that a weight has all over its interval, if its parts share one.
std::optional<Expr> shared_formula(const std::vector<Integral::Subinterval>& parts);
/// The map from a standard interval under which the formula's ends and rate of decay are fractions,
/// and that interval. It suits a weight such as sqrt(t) on [0, pi], or exp(-pi t^2).
std::optional<std::pair<Interval, AffineMap>> standard_place(const Expr& formula,
                                                             const Interval& on);

}  // namespace exquad
