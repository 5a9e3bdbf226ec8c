#include "orthogonal/extension.hpp"

#include <doctest/doctest.h>

#include <set>

#include "algebra/random_values.hpp"

using namespace exquad;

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
