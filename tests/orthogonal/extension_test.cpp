#include "orthogonal/extension.hpp"

#include <doctest/doctest.h>

#include <set>

#include "algebra/random_values.hpp"
#include "orthogonal/from_moments.hpp"

using namespace exquad;

TEST_CASE("Euclid's algorithm and elimination both enclose the exact orthogonal polynomial") {
    RandomValues random(8);
    int solved_by_euclid = 0;
    for (int round = 0; round < 200; ++round) {
        // Small moments make many minors zero, and thirds keep the balls from proving that.
        const int k = 1 + round % 6;
        std::vector<Integer> numerators;
        std::vector<Ball> moments;
        for (int j = 0; j < 2 * k; ++j) {
            numerators.emplace_back(random.integer(-2, 2) * random.integer(0, 1 + round % 3));
            moments.emplace_back(Rational(numerators.back()) / 3, 1024);
        }
        const IntegerPolynomial exact = orthogonal_polynomial(numerators, k).polynomial;
        const auto by_euclid = orthogonal_polynomial_by_euclid(moments);
        const auto by_elimination = orthogonal_polynomial(moments);
        CHECK((exact.is_zero() || by_elimination));
        solved_by_euclid += by_euclid && !by_euclid->empty() ? 1 : 0;
        for (const auto& p : {by_euclid, by_elimination}) {
            if (p) REQUIRE(p->empty() == exact.is_zero());
            if (!p || p->empty()) continue;
            REQUIRE(std::ssize(*p) == k + 1);
            for (int i = 0; i <= k; ++i) {
                CHECK((*p)[i].contains(Rational(exact[i]) / Rational(exact[k])));
                CHECK((*p)[i].radius() < Magnitude::power_of_two(-900));
            }
        }
    }
    CHECK(solved_by_euclid > 100);
}

TEST_CASE("the zeros of a polynomial in balls are as narrow as its coefficients allow") {
    RandomValues random(3);
    for (int round = 0; round < 60; ++round) {
        // Sixteenths include 0, and points that a bisection lands on.
        const long denominator = round % 2 == 0 ? 16 : 21;
        const long precision = 128L << round % 4;
        std::set<Rational> zeros;
        while (zeros.size() < 6) zeros.emplace(random.integer(-20, 24), denominator);
        std::vector<Ball> balls;
        for (const Rational& zero : zeros) {
            const Magnitude blur =
                round % 3 == 0 ? Magnitude() : Magnitude::power_of_two(-precision / 2);
            balls.push_back(Ball(zero, precision).widened(blur));
        }
        const auto found = simple_real_zeros(polynomial_with_zeros(balls, false));
        REQUIRE(found.has_value());
        REQUIRE(found->size() == zeros.size());
        auto ball = found->begin();
        for (const Rational& zero : zeros) {
            CHECK(ball->contains(zero));
            CHECK(ball++->radius() < Magnitude::power_of_two(40 - precision / 2));
        }
    }
}
