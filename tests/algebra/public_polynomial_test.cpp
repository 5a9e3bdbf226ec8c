#include <doctest/doctest.h>

#include <random>

#include "exquad/algebra/polynomial.hpp"
#include "exquad/numeric/expr.hpp"
#include "exquad/support/errors.hpp"

using namespace exquad;

TEST_CASE("the public polynomial knows Legendre's third") {
    const Polynomial p = Polynomial{0, -3, 0, 5} / 2;
    CHECK(p.to_string() == "5*t^3/2 - 3*t/2");
    CHECK(p(1) == 1);
    CHECK((p * p).integral(-1, 1) == Rational(2, 7));
    CHECK(p.derivative() == Polynomial{Rational(-3, 2), 0, Rational(15, 2)});
    const Expr x = symbol("x");
    CHECK(to_polynomial((5 * x * x - 3) * x / 2, x) == p);
    CHECK(to_expr(p, sqrt(Expr(Rational(3, 5)))) == 0);
    CHECK(to_polynomial(to_expr(p)) == p);
    CHECK_THROWS_AS(to_polynomial(x * symbol("t")), InputError);
    CHECK_THROWS_AS(to_polynomial(1 / x, x), InputError);
}

TEST_CASE("the zero polynomial") {
    const Polynomial zero{0, 0};
    const Polynomial line{2, 4};
    CHECK(zero.degree() == -1);
    CHECK(zero.to_string() == "0");
    CHECK((zero * line).is_zero());
    CHECK(to_expr(zero) == 0);
    CHECK(gcd(zero, zero).is_zero());
    CHECK(gcd(zero, line) == Polynomial{Rational(1, 2), 1});
    CHECK_THROWS_AS(line / zero, DivisionByZero);
    CHECK_THROWS_AS(line % zero, DivisionByZero);
}

TEST_CASE("random public polynomials obey the laws of division and calculus") {
    std::mt19937 random(5);
    const auto draw = [&] {
        std::vector<Rational> c(1 + random() % 6);
        for (Rational& x : c) x = Rational(static_cast<int>(random() % 19) - 9, 1 + random() % 5);
        c.emplace_back(1);
        return Polynomial(c);
    };
    for (int trial = 0; trial < 50; ++trial) {
        const Polynomial a = draw();
        const Polynomial b = draw();
        const Polynomial c = draw();
        CHECK(a / b * b + a % b == a);
        CHECK((a % b).degree() < b.degree());
        CHECK(gcd(a * c, -b * c) == gcd(a, b) * c);
        CHECK((a * b)(Rational(2, 3)) == a(Rational(2, 3)) * b(Rational(2, 3)));
        CHECK(a.integral().derivative() == a);
    }
}
