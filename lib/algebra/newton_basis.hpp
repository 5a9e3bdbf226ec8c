#pragma once

#include <span>
#include <vector>

#include "algebra/polynomial.hpp"

// The Newton basis Psi_j = (t - t_0) ... (t - t_(j-1)), and a linear functional I given by its
// moments I(t^k), over any field. Where a node repeats, its mentions must be adjacent.
namespace exquad {

/// Psi_0, ..., Psi_n.
template <class Field>
std::vector<PolynomialOver<Field>> newton_polynomials(const std::vector<Field>& nodes) {
    std::vector<PolynomialOver<Field>> basis{{Field(1)}};
    for (const Field& node : nodes)
        basis.push_back(basis.back() * PolynomialOver<Field>{-node, Field(1)});
    return basis;
}

/// Psi_n alone.
template <class Field>
PolynomialOver<Field> node_polynomial(const std::vector<Field>& nodes) {
    PolynomialOver<Field> product{Field(1)};
    for (const Field& node : nodes) product = product * PolynomialOver<Field>{-node, Field(1)};
    return product;
}

/// I(Psi_0), I(Psi_1), ...: as many as there are moments, which is at most n + 1. They come from
/// one table, by I(Psi_(j+1) t^k) = I(Psi_j t^(k+1)) - t_j I(Psi_j t^k).
template <class Field>
std::vector<Field> newton_integrals(const std::vector<Field>& nodes, std::vector<Field> moments) {
    std::vector<Field> integrals;
    for (std::size_t j = 0; !moments.empty(); ++j) {
        checkpoint();
        integrals.push_back(moments.front());
        for (std::size_t k = 0; k + 1 < moments.size(); ++k) {
            moments[k] = moments[k + 1] - nodes[j] * moments[k];
        }
        moments.pop_back();
    }
    return integrals;
}

/// For each node, how many times it came just before: the order of derivative that it stands for.
template <class Field>
std::vector<int> derivative_orders(const std::vector<Field>& nodes) {
    std::vector<int> orders(nodes.size());
    for (std::size_t i = 1; i < nodes.size(); ++i) {
        if (is_plain_zero(Field(nodes[i] - nodes[i - 1]))) orders[i] = orders[i - 1] + 1;
    }
    return orders;
}

/// The upper triangular matrix whose entry (j, i) is Psi_j, or its derivative, at node i.
template <class Field>
std::vector<std::vector<Field>> newton_matrix(const std::vector<Field>& nodes) {
    const std::vector<int> orders = derivative_orders(nodes);
    const std::size_t n = nodes.size();
    std::vector<std::vector<Field>> rows(n, std::vector<Field>(n));
    for (std::size_t i = 0; i < n; ++i) rows[0][i] = Field(orders[i] == 0 ? 1 : 0);
    for (std::size_t j = 1; j < n; ++j) {
        checkpoint();
        for (std::size_t i = j; i < n; ++i) {  // Leibniz's rule on Psi_(j-1) (t - t_(j-1))
            rows[j][i] = rows[j - 1][i] * (nodes[i] - nodes[j - 1]);
            if (orders[i] > 0) rows[j][i] += rows[j - 1][i - 1] * Field(orders[i]);
        }
    }
    return rows;
}

/// The w with sum_i w_i Psi_j(t_i) = I(Psi_j) for all j < n, by back substitution. This takes
/// O(n^2) field operations, and n moments.
template <class Field>
std::vector<Field> solve_newton_system(const std::vector<Field>& nodes,
                                       const std::vector<Field>& moments) {
    const std::vector<std::vector<Field>> rows = newton_matrix(nodes);
    std::vector<Field> solution = newton_integrals(nodes, moments);
    for (std::size_t j = nodes.size(); j-- > 0;) {
        checkpoint();
        for (std::size_t i = j + 1; i < nodes.size(); ++i) solution[j] -= rows[j][i] * solution[i];
        solution[j] /= rows[j][j];
    }
    return solution;
}

}  // namespace exquad
