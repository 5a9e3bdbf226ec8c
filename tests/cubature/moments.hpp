#pragma once

#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <vector>

#include "exquad/cubature/cubature.hpp"
#include "exquad/numeric/rounding.hpp"

// Integrals of monomials from their textbook formulas, and sums over a rule's printed digits.
namespace exquad::test {

inline Rational factorial_of(int n) { return n == 0 ? Rational(1) : n * factorial_of(n - 1); }

/// Dirichlet's integral of x^i y^j z^k over the unit simplex.
inline Rational over_simplex(int dimension, int i, int j, int k) {
    return factorial_of(i) * factorial_of(j) * factorial_of(k) /
           factorial_of(i + j + k + dimension);
}

struct Reference {
    Element (*make)(const std::vector<Coordinates>&);
    Rational (*integral)(int i, int j, int k);

    Element element() const { return make({}); }
};

inline const Reference on_triangle{triangle,
                                   [](int i, int j, int) { return over_simplex(2, i, j, 0); }};
inline const Reference on_tetrahedron{tetrahedron,
                                      [](int i, int j, int k) { return over_simplex(3, i, j, k); }};
inline const Reference on_square{square,
                                 [](int i, int j, int) { return Rational(1, (i + 1) * (j + 1)); }};
inline const Reference on_cube{
    cube, [](int i, int j, int k) { return Rational(1, (i + 1) * (j + 1) * (k + 1)); }};
inline const Reference on_prism{
    prism, [](int i, int j, int k) { return over_simplex(2, i, j, 0) / (k + 1); }};
inline const Reference on_pyramid{pyramid, [](int i, int j, int k) {
                                      return over_simplex(1, k, i + j + 2, 0) / ((i + 1) * (j + 1));
                                  }};
inline const std::array<Reference, 6> references{on_triangle, on_tetrahedron, on_square,
                                                 on_cube,     on_prism,       on_pyramid};

/// A rule's numbers, rounded to some digits and held as whole multiples of one small unit.
class RoundedRule {
  public:
    RoundedRule(const Cubature& q, int digits)
        : unit_(pow(Rational(10), -digits)), dimension_(q.element().dimension()) {
        const auto whole = [&](const Expr& x) {
            const Rational scaled = to_decimal(x, digits).to_rational() / unit_;
            return Integer(scaled.numerator() / scaled.denominator());
        };
        for (const Expr& weight : q.weights()) weights_.push_back(whole(weight));
        for (const Coordinates& node : q.nodes()) {
            points_.emplace_back();
            for (int axis = 0; axis < dimension_; ++axis) points_.back()[axis] = whole(node[axis]);
        }
    }

    /// The degree up to which the errors on the monomials are those of rounding.
    int degree(const Reference& reference) const {
        for (int total = 0;; ++total) {
            for (int k = 0; k <= (dimension_ == 3 ? total : 0); ++k) {
                for (int j = 0; j + k <= total; ++j) {
                    const int i = total - j - k;
                    if (abs(sum({i, j, k}) - reference.integral(i, j, k)) > 10'000 * unit_)
                        return total - 1;
                }
            }
        }
    }

  private:
    Rational sum(const std::array<int, 3>& exponents) const {
        Integer total;
        Integer raised;
        for (std::size_t n = 0; n < weights_.size(); ++n) {
            Integer term = weights_[n];
            for (int axis = 0; axis < dimension_; ++axis) {
                mpz_pow_ui(raised.get_mpz_t(), points_[n][axis].get_mpz_t(), exponents[axis]);
                term *= raised;
            }
            total += term;
        }
        return total * pow(unit_, exponents[0] + exponents[1] + exponents[2] + 1);
    }

    Rational unit_;
    int dimension_;
    std::vector<std::array<Integer, 3>> points_;
    std::vector<Integer> weights_;
};

inline int degree_of_digits(const Cubature& q, const Reference& reference, int digits = 40) {
    return RoundedRule(q, digits).degree(reference);
}

}  // namespace exquad::test
