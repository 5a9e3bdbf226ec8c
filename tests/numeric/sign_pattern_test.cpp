#include "numeric/roots/sign_pattern.hpp"

#include <doctest/doctest.h>

#include <map>

#include "numeric/expr/enclose.hpp"
#include "random_balls.hpp"

using namespace exquad;

TEST_CASE("the sign changes of a product are its zeros of odd multiplicity") {
    RandomBalls random(6);
    for (int trial = 0; trial < 60; ++trial) {
        const Expr unit = trial % 3 == 0 ? sqrt(Expr(2)) / 12 : Expr(Rational(1, 8));
        PolynomialOver<Expr> p{1, 0, 1};
        std::map<long, int> multiplicities;
        for (long count = random.integer(0, 7); count > 0; --count) {
            const long k = random.integer(-1, 9);
            ++multiplicities[k];
            p = p * PolynomialOver<Expr>{-k * unit, 1};
        }
        std::vector<Expr> expected;
        for (const auto& [k, multiplicity] : multiplicities) {
            if (multiplicity % 2 == 1 && k > 0 && k * unit < 1) expected.push_back(k * unit);
        }
        const SignPattern pattern(p);
        CHECK(pattern.first_sign() == sign(value_at(p, Expr(Rational(1, 100)))));
        REQUIRE(pattern.changes() == std::ssize(expected));
        for (int k = 0; k < pattern.changes(); ++k) {
            const Ball place = pattern.change(k, 300);
            CHECK(place.overlaps(enclose(expected[k], 400)));
            CHECK(place.accuracy() > 290);
        }
    }
}

TEST_CASE("zeros a hair apart are told from none") {
    const Rational hair = Rational::parse("1e-300");
    const auto changes = [](const Rational& lift) {
        return SignPattern(PolynomialOver<Expr>{Rational(1, 9) + lift, Rational(-2, 3), 1})
            .changes();
    };
    CHECK(changes(hair) == 0);
    CHECK(changes(0) == 0);
    CHECK(changes(-hair) == 2);
}
