#include "orthogonal/from_moments.hpp"

#include <doctest/doctest.h>

#include "algebra/random_values.hpp"

using namespace exquad;

TEST_CASE("orthogonal polynomials meet their definition, also past singular steps") {
    RandomValues random(7);
    int found = 0;
    for (int round = 0; round < 300; ++round) {
        std::vector<Integer> m(10);
        for (Integer& moment : m) moment = random.integer(0, 1) * random.integer(-2, 2);
        const IntegerPolynomial p = orthogonal_polynomial(m, 5).polynomial;
        if (p.is_zero()) continue;
        ++found;
        CHECK(p.degree() == 5);
        for (int j = 0; j < 5; ++j) CHECK(apply_functional(p, m, j) == 0);
    }
    CHECK(found > 150);
    // The moments k! give Laguerre's polynomials; those of one point mass run out at degree 1.
    const OrthogonalPolynomial laguerre =
        orthogonal_polynomial(std::vector<Integer>{1, 1, 2, 6, 24, 120}, 3);
    CHECK(laguerre.polynomial == IntegerPolynomial{-6, 18, -9, 1});
    CHECK(laguerre.first_non_positive == -1);
    CHECK(orthogonal_polynomial(std::vector<Integer>{1, 2, 4, 8}, 2).polynomial.is_zero());
}
