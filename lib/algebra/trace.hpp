#pragma once

#include "algebra/polynomial.hpp"

namespace exquad {

/// The sum of the residues of (rho / omega)(top / bottom) at the zeros of omega; empty if `bottom`
/// vanishes at one. With rho = omega' it is the trace: the sum of top / bottom over those zeros.
///
/// No zero is ever found. The residues of p / q add up to the last coefficient of p modulo q, over
/// the leading one of q. For the proper part of top / bottom, the residues at all poles add up to
/// zero, so the sum is minus that at the zeros of `bottom`: arithmetic modulo `bottom` alone.
template <class Field>
std::optional<Field> weighted_trace(const PolynomialOver<Field>& rho,
                                    const PolynomialOver<Field>& omega,
                                    const PolynomialOver<Field>& top,
                                    const PolynomialOver<Field>& bottom) {
    const auto residue_sum = [](const PolynomialOver<Field>& p, const PolynomialOver<Field>& q) {
        return (p % q).coefficient(q.degree() - 1) / q.leading();
    };
    if (bottom.is_zero()) return std::nullopt;
    const Division<Field> parts = divide(top, bottom);
    const Field whole = residue_sum(rho * (parts.quotient % omega), omega);
    if (bottom.degree() == 0) return whole;
    const std::optional<PolynomialOver<Field>> inverse = inverse_modulo(omega, bottom);
    if (!inverse) return std::nullopt;
    return whole - residue_sum(rho % bottom * *inverse % bottom * parts.remainder, bottom);
}

}  // namespace exquad
