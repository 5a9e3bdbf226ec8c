#include "numeric/balls/elementary.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "random_balls.hpp"

using namespace exquad;

namespace {

struct Function {
    std::string name;
    Ball (*of_ball)(const Ball&);
    double (*of_double)(double);
};

const std::vector<Function> functions = {
    {"exp", exp, std::exp},    {"log", log, std::log},    {"sin", sin, std::sin},
    {"cos", cos, std::cos},    {"tan", tan, std::tan},    {"atan", atan, std::atan},
    {"sinh", sinh, std::sinh}, {"cosh", cosh, std::cosh}, {"tanh", tanh, std::tanh},
};

bool is_near(const Ball& x, const char* digits, const char* tolerance) {
    const Rational value = Rational::parse(digits);
    const Rational error = Rational::parse(tolerance);
    return value - error < x.lower() && x.upper() < value + error;
}

}  // namespace

TEST_CASE("elementary functions agree with the C library") {
    for (const Function& f : functions) {
        for (const double x : {1e-30, 0.01, 0.3, 0.75, 1.0001, 1.5, 3.0, 4.7, 9.0, 100.0, 700.0}) {
            for (const double y : {x, f.name == "log" ? x : -x}) {
                CAPTURE(f.name);
                CAPTURE(y);
                const Ball value = f.of_ball(Ball(Rational::from_double(y), 80));
                CHECK(std::abs(value.approximate() / f.of_double(y) - 1) < 1e-14);
                CHECK(value.accuracy() >= 76);
            }
        }
    }
}

TEST_CASE("a function of a ball holds its value at each point") {
    RandomBalls random(4);
    for (int i = 0; i < 500; ++i) {
        const Ball x = random.ball(i % 3 == 0 ? 40 : 3);
        const Ball point(random.point(x), 900);
        for (const Function& f : functions) {
            CAPTURE(f.name);
            CAPTURE(i);
            REQUIRE(f.of_ball(x).overlaps(f.of_ball(point)));
        }
        const Rational exponent(random.integer(-20, 20), random.integer(1, 5));
        REQUIRE(pow(x, exponent).overlaps(pow(point, exponent)));
    }
}

TEST_CASE("identities hold to nearly every bit") {
    for (const long bits : {64, 300, 4000, 20000}) {
        for (const Rational& value : {Rational(1, 7), Rational(10, 7), Rational(1, 1L << 40)}) {
            const Ball x(value, bits);
            const auto same = [&](const Ball& a, const Ball& b) {
                return a.overlaps(b) && std::min(a.accuracy(), b.accuracy()) > bits - 14;
            };
            CHECK(same(exp(log(x)), x));
            CHECK(same(atan(tan(x)), x));
            CHECK(same(sin(3 * x), 3 * sin(x) - 4 * pow(sin(x), 3)));
            CHECK(same(sinh(x) + cosh(x), exp(x)));
            CHECK(same(tanh(x) * cosh(x), sinh(x)));
            CHECK(same(pow(pow(x, Rational(2, 3)), 3), x * x));
        }
        const Ball machin =
            16 * atan(Ball(Rational(1, 5), bits)) - 4 * atan(Ball(Rational(1, 239), bits));
        CHECK(machin.overlaps(pi_ball(bits)));
        CHECK(pi_ball(bits).accuracy() >= bits - 3);
    }
}

TEST_CASE("wide balls give little more than the true range") {
    const Ball x = Ball::between(1, 2, 64);
    CHECK(is_near(exp(x), "5.05367", "2.3355"));
    CHECK(is_near(log(x), "0.34657", "0.3466"));
    CHECK(is_near(sin(x), "0.92074", "0.0793"));
    CHECK(is_near(cos(x), "0.06208", "0.4783"));
    CHECK(is_near(atan(x), "0.94627", "0.1609"));
    CHECK(is_near(cosh(x - 1), "1.27154", "0.2716"));
    CHECK_FALSE(tan(x).is_finite());
    CHECK_FALSE(log(x - 1).is_finite());
    CHECK(pow(x - 1, Rational(1, 3)).lower() == 0);
}

TEST_CASE("absurd arguments get a true answer at once") {
    const Ball googol(pow(Rational(10), 100), 64);
    CHECK_FALSE(exp(googol).is_finite());
    CHECK(exp(-googol).magnitude() < Magnitude::power_of_two(-(1L << 50)));
    CHECK(tanh(googol.with_precision(500)).accuracy() > 490);
    CHECK(is_near(sin(Ball::dyadic(1, 1L << 40, 64)), "0", "1.001"));
    CHECK(is_near(sin(Ball(pow(Rational(10), 22), 64)), "-0.8522008497671888", "1e-16"));
    CHECK(sin(Ball::dyadic(1, -(1L << 40), 64)).accuracy() > 60);
    CHECK(log(Ball::dyadic(1, 1L << 40, 64)).accuracy() > 60);
}

TEST_CASE("the gamma function obeys reflection and recurrence") {
    for (const long bits : {64, 2000}) {
        const Ball product = gamma_ball(Rational(1, 6), bits) * gamma_ball(Rational(5, 6), bits);
        CHECK(product.overlaps(2 * pi_ball(bits)));
        CHECK(product.accuracy() > bits - 6);
        CHECK(
            (9 * gamma_ball(Rational(7, 3), bits)).overlaps(4 * gamma_ball(Rational(1, 3), bits)));
    }
    CHECK(gamma_ball(6, 64).contains(Rational(120)));
    CHECK(is_near(gamma_ball(Rational(3, 2), 64), "0.886226925452758014", "1e-17"));
}
