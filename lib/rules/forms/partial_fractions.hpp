#pragma once

#include <vector>

#include "support/execution.hpp"

// The closed form of the Newton system, over any field and for nodes that may repeat. With omega
// the node polynomial and rho(z) = I((omega(z) - omega(t)) / (z - t)), the quotient rho / omega is
// the rule applied to 1 / (z - t). So the weight of the k-th derivative at x is the coefficient of
// k! / (z - x)^(k+1) in its partial fractions. Polynomials are lists, from the constant term up.
namespace exquad {

/// rho, from as many moments as omega has degree.
template <class Field>
std::vector<Field> rho_of(const std::vector<Field>& omega, const std::vector<Field>& moments) {
    std::vector<Field> rho(omega.size() - 1);
    for (std::size_t k = 0; k < rho.size(); ++k) {
        checkpoint();
        for (std::size_t j = k + 1; j < omega.size(); ++j) rho[k] += omega[j] * moments[j - 1 - k];
    }
    return rho;
}

/// The first coefficients of p(x + e) in powers of e, by Horner's rule.
template <class Field>
std::vector<Field> taylor_coefficients(std::vector<Field> p, const Field& x, int count) {
    for (int done = 0; done < count; ++done) {
        checkpoint();
        for (long k = std::ssize(p) - 2; k >= done; --k) p[k] += x * p[k + 1];
    }
    p.resize(count);
    return p;
}

/// The weights of the value and the derivatives at a zero x of omega, of this multiplicity.
template <class Field>
std::vector<Field> weights_at_zero(const std::vector<Field>& rho, const std::vector<Field>& omega,
                                   const Field& x, int multiplicity) {
    const int m = multiplicity;
    // The series of rho over that of omega / e^m.
    std::vector<Field> series = taylor_coefficients(rho, x, m);
    const std::vector<Field> divisor = taylor_coefficients(omega, x, 2 * m);
    for (int j = 0; j < m; ++j) {
        for (int i = 1; i <= j; ++i) series[j] -= divisor[m + i] * series[j - i];
        series[j] /= divisor[m];
    }
    std::vector<Field> weights(series.rbegin(), series.rend());
    for (int k = 2; k < m; ++k) {
        for (int j = k; j < m; ++j) weights[j] /= Field(k);
    }
    return weights;
}

/// How often the node at this place is mentioned, given the orders of derivative at all places.
inline int multiplicity_at(const std::vector<int>& orders, std::size_t place) {
    while (place + 1 < orders.size() && orders[place + 1] > 0) ++place;
    return orders[place] + 1;
}

/// The weights at all the zeros of omega, where the mentions of a repeated one are adjacent.
template <class Field>
std::vector<Field> all_weights(const std::vector<Field>& rho, const std::vector<Field>& omega,
                               const std::vector<Field>& nodes, const std::vector<int>& orders) {
    std::vector<Field> weights;
    while (weights.size() < nodes.size()) {
        const std::size_t i = weights.size();
        for (Field& weight : weights_at_zero(rho, omega, nodes[i], multiplicity_at(orders, i)))
            weights.push_back(std::move(weight));
    }
    return weights;
}

}  // namespace exquad
