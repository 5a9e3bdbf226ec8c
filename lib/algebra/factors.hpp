#pragma once

#include "algebra/multi_polynomial.hpp"

namespace exquad {

struct Factor {
    MultiPolynomial base;
    int exponent = 1;

    friend bool operator==(const Factor&, const Factor&) = default;
};

/// A monic polynomial as a product, in a form that needs no full factorisation and is still unique.
///
/// Canonical form: each linear factor over the rationals stands alone, as differences of nodes
/// should. The other irreducible factors are multiplied together where they have the same variables
/// and the same multiplicity. Bases are monic, and sorted.
using Factors = std::vector<Factor>;

/// The canonical factors of p / p.leading().
Factors split_factors(const MultiPolynomial& p);
/// The canonical form of a product whose bases each divide a base of some canonical form.
Factors regroup(Factors factors);
MultiPolynomial expand(const Factors& factors);

}  // namespace exquad
