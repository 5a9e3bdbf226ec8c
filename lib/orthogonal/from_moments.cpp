// Stieltjes's procedure, fraction-free, with the jumps of Berlekamp and Massey where L is singular.
// If p has degree d and its first non-zero L(p t^j) is at j, the next orthogonal polynomial has
// degree j + 1. It is t^(j+1-d) p, less the multiples of the previous polynomial and of t^i p that
// clear its values at d - 1, ..., j in turn.
#include "orthogonal/from_moments.hpp"

namespace exquad {
namespace {

IntegerPolynomial shifted_up(const IntegerPolynomial& p, int places) {
    std::vector<Integer> c(places);
    c.insert(c.end(), p.coefficients().begin(), p.coefficients().end());
    return IntegerPolynomial(std::move(c));
}

/// The combination of p and `pivot` that is zero where they have these values.
IntegerPolynomial eliminate(const IntegerPolynomial& p, const Integer& value,
                            const IntegerPolynomial& pivot, const Integer& pivot_value) {
    if (value == 0) return p;
    const Integer common = gcd(value, pivot_value);
    return p * exact_quotient(pivot_value, common) + pivot * exact_quotient(-value, common);
}

}  // namespace

Integer apply_functional(const IntegerPolynomial& p, std::span<const Integer> moments, int shift) {
    checkpoint();
    Integer sum;
    for (int i = 0; i <= p.degree(); ++i) add_product(sum, p[i], moments[i + shift]);
    return sum;
}

OrthogonalPolynomial orthogonal_polynomial(std::span<const Integer> moments, int n) {
    OrthogonalPolynomial result{{1}};
    IntegerPolynomial& p = result.polynomial;
    IntegerPolynomial previous;
    Integer previous_value;
    while (p.degree() < n) {
        progress(p.degree(), n);
        const int d = p.degree();
        int j = d;
        Integer value = apply_functional(p, moments, j);
        if (value <= 0 && result.first_non_positive < 0) result.first_non_positive = d;
        while (value == 0 && ++j < n) value = apply_functional(p, moments, j);
        if (value == 0) return {{}, result.first_non_positive};

        IntegerPolynomial next = shifted_up(p, j + 1 - d);
        if (d > 0) next = eliminate(next, value, previous, previous_value);
        for (int i = j - d; i >= 0; --i) {
            next = eliminate(next, apply_functional(next, moments, j - i), shifted_up(p, i), value);
        }
        previous = std::exchange(p, primitive_part(next));
        previous_value = std::move(value);
    }
    return result;
}

}  // namespace exquad
