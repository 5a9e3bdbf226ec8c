#include "calculus/taylor/integrand.hpp"

#include <doctest/doctest.h>

#include "exquad/support/errors.hpp"
#include "numeric/containment.hpp"
#include "numeric/expr/enclose.hpp"

using namespace exquad;

namespace {

std::vector<Expr> smooth_functions() {
    const Expr t = symbol("t");
    return {7,
            t,
            pow(1 - t, 9) * 3,
            pow(t, 40) - pi() * t,
            2 / (1 + t * t),
            exp(-t * t) * sin(3 * t) + cos(t * t),
            log(5 + t) / sqrt(4 + t),
            pow(3 + sin(t), Rational(-2, 3)),
            tan(t / 2) * atan(t * t - 1),
            sinh(t) - cosh(2 * t) * tanh(t + 1),
            asin(t / 2) * acos(t * t / 2) + asinh(3 * t),
            acosh(t + 3) - atanh(t / 2),
            erf(t * t) * erfc(1 - t),
            floor(t + Rational(1, 4)) + max(t, 2 - t * t) * signum(t + 2),
            abs(t - 3) * pow(exp(t) + t + 5, 2),
            pow(sin(t) - sqrt(Expr(2)), 3)};
}

}  // namespace

TEST_CASE("Taylor coefficients are the symbolic derivatives") {
    const Expr t = symbol("t");
    const Rational x(3, 7);
    for (const Expr& f : smooth_functions()) {
        CAPTURE(f);
        const std::vector<Ball> coefficients = Integrand(f).taylor(Ball(x, 200), 4);
        REQUIRE(coefficients.size() == 5);
        CHECK(Integrand(f).value(Ball(x, 200)).overlaps(coefficients[0]));
        Expr expected = f;
        for (int k = 0; k <= 4; ++k) {
            CHECK(coefficients[k].overlaps(enclose(subs(expected, {t}, {x}), 200)));
            CHECK(coefficients[k].radius() < Magnitude::power_of_two(-170));
            expected = derivative(expected, t) / (k + 1);
        }
    }
}

TEST_CASE("bounds over a ball hold the coefficients at each of its points") {
    RandomBalls random(5);
    std::vector<Expr> functions = smooth_functions();
    const Expr t = symbol("t");
    functions.push_back((1 - cos(t)) / (t * t) + t / (exp(t) - 1));
    for (const Expr& f : functions) {
        CAPTURE(f);
        const Integrand integrand(f);
        for (int i = 0; i < 25; ++i) {
            const Rational low = i % 5 == 0 ? 0 : Rational(random.integer(-100, 50), 101);
            const Ball over = Ball::between(low, low + Rational(1, random.integer(2, 50)), 80);
            const std::vector<Ball> bounds = integrand.bounds(over, 6);
            const std::vector<Ball> at = integrand.taylor(Ball(random.point(over), 300), 6);
            for (int k = 0; k <= 6; ++k) REQUIRE(bounds[k].overlaps(at[k]));
        }
    }
}

TEST_CASE("a derivative that may not exist is indeterminate") {
    const Expr t = symbol("t");
    const Ball zero(0, 64);
    for (const Expr& f : {abs(t), sqrt(t), pow(t * t, Rational(1, 4)), exp(abs(t))}) {
        const std::vector<Ball> coefficients = Integrand(f).taylor(zero, 1);
        CHECK(coefficients[0].is_finite());
        CHECK_FALSE(coefficients[1].is_finite());
    }
    CHECK_FALSE(Integrand(sin(t) / t).value(zero).is_finite());
    CHECK_FALSE(Integrand(log(t - 1)).taylor(zero, 2)[2].is_finite());
    CHECK_FALSE(Integrand(sin(t) / (t * t)).bounds(Ball::between(0, 1, 64), 0)[0].is_finite());
    CHECK_THROWS_AS(Integrand(t * symbol("x")), InputError);
}

TEST_CASE("every function of a series holds its values at the points of a ball") {
    const Expr t = symbol("t");
    unsigned seed = 40;
    for (const Expr& f : {exp(t),
                          log(t),
                          sin(t),
                          cos(t),
                          tan(t),
                          asin(t),
                          acos(t),
                          atan(t),
                          sinh(t),
                          cosh(t),
                          tanh(t),
                          asinh(t),
                          acosh(t),
                          atanh(t),
                          erf(t),
                          erfc(t),
                          abs(t),
                          floor(t),
                          ceil(t),
                          signum(t),
                          max(t, 1 - t * t),
                          min(t, 1),
                          sqrt(t),
                          pow(t, Rational(-2, 3)),
                          pow(t, 5),
                          pow(t, -2),
                          1 / (t - 1),
                          1 + t * (2 - t * (3 + t)),
                          cos(exp(t)),
                          t * abs(sin(t))}) {
        CAPTURE(f);
        const Integrand integrand(f);
        check_containment([&](const Ball& x) { return integrand.taylor(x, 3); }, ++seed, 30);
        check_containment([&](const Ball& x) { return integrand.bounds(x, 2); }, ++seed, 30);
    }
}

TEST_CASE("bounds see through cancellation") {
    const Expr t = symbol("t");
    const Rational tiny = Rational::parse("1e-12");
    const Ball near =
        Ball::between(Rational::parse("0.3000001"), Rational::parse("0.3000002"), 128);
    for (const Expr& x : {t, t * exp(t - Rational(3, 10))}) {
        const Ball spike = Integrand(1 / (tiny + pow(x - Rational(3, 10), 2))).bounds(near, 0)[0];
        CHECK(spike.accuracy() >= 3);
    }
    const Ball start = Ball::between(0, Rational(1, 1024), 128);
    CHECK(Integrand(sqrt(1 - cos(t))).bounds(start, 0)[0].is_finite());
    CHECK(Integrand(sin(t) / t).bounds(start, 5)[0].accuracy() >= 15);
}
