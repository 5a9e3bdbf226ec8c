#pragma once

#include <optional>

#include "exquad/rules/tableau.hpp"

// A user's tableau may be a classical one, copied or rounded. Its theorems then carry over.
namespace exquad {

/// The classical tableau whose A and b are written just as those of the method are, if any.
std::optional<Tableau> classical_original(const Tableau& method);

struct NearbyOrder {
    Tableau classical;
    /// Up to this order, every residual of the method is proved to be below the tolerance.
    int order = 0;
};

/// Empty unless each entry of the method is within the tolerance of that of a classical tableau.
std::optional<NearbyOrder> order_from_nearby(const Tableau& method, const Rational& tolerance);

}  // namespace exquad
