// A small relation p + q x + r x^2 = 0 is a short vector in the lattice that is spanned by
// (1, 0, 0, N), (0, 1, 0, N x) and (0, 0, 1, N x^2). In three dimensions, shortening each vector by
// the other two until nothing changes finds it.
#include "cubature/proof/closed_form.hpp"

#include <algorithm>
#include <array>

#include "algebra/integer.hpp"
#include "numeric/expr/enclose.hpp"

namespace exquad::elements {

namespace {

/// Chance gives relations with a third of the guessing bits in each coefficient.
constexpr long most_coefficient_bits = guessing_bits / 4;

using LatticeVector = std::array<Integer, 4>;

Integer inner_product(const LatticeVector& a, const LatticeVector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

LatticeVector less_multiple(LatticeVector a, const Integer& factor, const LatticeVector& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] -= factor * b[i];
    return a;
}

LatticeVector shortest_vector(std::array<LatticeVector, 3> basis) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int i = 0; i < 3; ++i) {
            const LatticeVector& a = basis[(i + 1) % 3];
            const LatticeVector& b = basis[(i + 2) % 3];
            for (const LatticeVector& v : {a, b, less_multiple(a, 1, b), less_multiple(a, -1, b)}) {
                const Integer factor =
                    nearest_quotient(inner_product(basis[i], v), inner_product(v, v));
                basis[i] = less_multiple(basis[i], factor, v);
                has_changed |= sgn(factor) != 0;
            }
        }
    }
    return *std::min_element(basis.begin(), basis.end(), [](const auto& a, const auto& b) {
        return inner_product(a, a) < inner_product(b, b);
    });
}

}  // namespace

std::optional<Expr> guess_closed_form(const Ball& x) {
    const Rational value = x.lower();
    const Rational scale = power_of_two(guessing_bits);
    const auto [p, q, r, rest] = shortest_vector({{{1, 0, 0, floor(scale)},
                                                   {0, 1, 0, floor(scale * value)},
                                                   {0, 0, 1, floor(scale * value * value)}}});
    if (std::max({bit_length(p), bit_length(q), bit_length(r)}) > most_coefficient_bits) {
        return std::nullopt;
    }
    const Integer discriminant = q * q - 4 * p * r;
    if (sgn(discriminant) < 0 || (sgn(q) == 0 && sgn(r) == 0)) return std::nullopt;
    for (const int side : {-1, 1}) {
        const Expr zero = sgn(r) == 0 ? Expr(Rational(-p, q))
                                      : (side * sqrt(Expr(discriminant)) - q) / Integer(2 * r);
        // What was proved of the whole ball then holds for the guess.
        if (x.contains(enclose(zero, 4 * guessing_bits))) return zero;
    }
    return std::nullopt;
}

}  // namespace exquad::elements
