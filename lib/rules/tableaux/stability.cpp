// R(z) = 1 + z b^T (I - zA)^(-1) 1. Its denominator det(I - zA) comes from Berkowitz's algorithm,
// which never divides, in O(s^4) operations, or O(s^2) if A is triangular. The numerator has degree
// at most s, so it is the start of the denominator times the series of R.
#include "algebra/integer_polynomial.hpp"
#include "exquad/support/errors.hpp"
#include "rules/forms/node_polynomial.hpp"
#include "rules/tableaux/recognition.hpp"
#include "rules/tableaux/tableau_form.hpp"

namespace exquad {
namespace {

/// The sum of a_j v_j over the length of v.
template <class Ring>
Ring leading_dot(const std::vector<Ring>& a, const std::vector<Ring>& v) {
    Ring sum;
    for (std::size_t j = 0; j < v.size(); ++j) {
        if (!is_plain_zero(a[j])) sum += a[j] * v[j];
    }
    return sum;
}

/// The first terms of the series of row^T (I - zM)^(-1) v, where M is the leading block of A that
/// fits v.
template <class Ring>
std::vector<Ring> resolvent_series(const std::vector<Ring>& row,
                                   const std::vector<std::vector<Ring>>& a, std::vector<Ring> v) {
    std::vector<Ring> series;
    const auto is_zero = [](const Ring& x) { return is_plain_zero(x); };
    while (series.size() < v.size() && !std::all_of(v.begin(), v.end(), is_zero)) {
        checkpoint();
        series.push_back(leading_dot(row, v));
        std::vector<Ring> next;
        for (std::size_t i = 0; i < v.size(); ++i) next.push_back(leading_dot(a[i], v));
        v = std::move(next);
    }
    return series;
}

template <class Ring>
PolynomialOver<Ring> truncated(const PolynomialOver<Ring>& p, std::size_t degree) {
    std::vector<Ring> kept = p.coefficients();
    kept.resize(degree + 1);
    return PolynomialOver<Ring>(std::move(kept));
}

/// R, with `z` for its variable.
template <class Ring>
Expr stability_over(const std::vector<std::vector<Ring>>& a, const std::vector<Ring>& b,
                    const Expr& z) {
    PolynomialOver<Ring> below{Ring(1)};
    for (std::size_t r = 0; r < a.size(); ++r) {
        // The determinant grows by a Schur complement, 1 - z a_rr - z^2 row (I - zM)^(-1) column.
        std::vector<Ring> column;
        for (std::size_t i = 0; i < r; ++i) column.push_back(-a[i][r]);
        std::vector<Ring> factor = resolvent_series(a[r], a, std::move(column));
        factor.insert(factor.begin(), {Ring(1), Ring(-a[r][r])});
        below = truncated(below * PolynomialOver<Ring>(std::move(factor)), r + 1);
    }
    std::vector<Ring> series = resolvent_series(b, a, std::vector<Ring>(b.size(), Ring(1)));
    series.insert(series.begin(), Ring(1));
    const auto above = truncated(below * PolynomialOver<Ring>(std::move(series)), b.size());
    return value_at(above.template over<Expr>(), z) / value_at(below.template over<Expr>(), z);
}

}  // namespace

void reject_stability_variable(const std::vector<Expr>& entries) {
    const Variable z = to_symbol(symbol("z"));
    for (const Expr& entry : entries) {
        if (depends_on(entry, z)) {
            throw InputError(
                "z is the variable of the stability function, so the tableau needs "
                "another symbol in its place");
        }
    }
}

Expr stability_from_entries(const Tableau& method) {
    const std::vector<Expr> entries = entries_of(method);
    reject_stability_variable(entries);
    if (have_many_roots(entries)) {
        if (const auto original = classical_original(method)) return original->stability_function();
        throw UndecidedError(
            "the entries hold too many roots for an exact stability function: round them with N");
    }
    const std::optional<std::vector<Rational>> fractions = as_rationals(entries);
    if (!fractions) return stability_over(method.matrix(), method.weights(), symbol("z"));
    // Whole numbers need no gcds, and their common denominator only scales z.
    const Cleared cleared = clear_denominators(*fractions);
    std::vector<std::vector<Integer>> rows;
    for (auto first = cleared.numerators.begin(); first != cleared.numerators.end();
         first += method.stages()) {
        rows.emplace_back(first, first + method.stages());
    }
    const std::vector<Integer> b = rows.back();
    rows.pop_back();
    return stability_over(rows, b, symbol("z") / cleared.denominator);
}

}  // namespace exquad
