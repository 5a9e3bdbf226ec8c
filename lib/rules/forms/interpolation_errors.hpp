#pragma once

#include "algebra/polynomial.hpp"

namespace exquad {

/// I(t^j) - Q(t^j) for the interpolatory rule Q of the monic node polynomial omega, of degree n,
/// from the defects I(omega t^k). Q vanishes on omega t^k, so each defect is a combination of
/// errors that ends in that of t^(n+k). The result has n more entries than there are defects.
template <class Field>
std::vector<Field> interpolation_errors(const PolynomialOver<Field>& omega,
                                        const std::vector<Field>& defects) {
    const int n = omega.degree();
    std::vector<Field> errors(n);
    for (Field error : defects) {
        checkpoint();
        const std::size_t k = errors.size() - n;
        for (int i = 0; i < n; ++i) {
            if (!is_plain_zero(errors[k + i])) error -= omega[i] * errors[k + i];
        }
        errors.push_back(std::move(error));
    }
    return errors;
}

}  // namespace exquad
