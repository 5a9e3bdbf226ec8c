#include "numeric/balls/elementary.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "containment.hpp"
#include "numeric/balls/ball_polynomial.hpp"

using namespace exquad;

namespace {

struct Function {
    std::string name;
    Ball (*of_ball)(const Ball&);
    double (*of_double)(double);
};

const std::vector<Function> functions = {
    {"exp", exp, std::exp},       {"log", log, std::log},       {"sin", sin, std::sin},
    {"cos", cos, std::cos},       {"tan", tan, std::tan},       {"atan", atan, std::atan},
    {"sinh", sinh, std::sinh},    {"cosh", cosh, std::cosh},    {"tanh", tanh, std::tanh},
    {"asin", asin, std::asin},    {"acos", acos, std::acos},    {"asinh", asinh, std::asinh},
    {"acosh", acosh, std::acosh}, {"atanh", atanh, std::atanh}, {"log1p", log1p, std::log1p},
    {"erf", erf, std::erf},       {"erfc", erfc, std::erfc},
};

bool is_near(const Ball& x, const char* digits, const char* tolerance) {
    const Rational value = Rational::parse(digits);
    const Rational error = Rational::parse(tolerance);
    return value - error < x.lower() && x.upper() < value + error;
}

}  // namespace

TEST_CASE("elementary functions agree with the C library") {
    for (const Function& f : functions) {
        for (const double x :
             {1e-30, 0.01, 0.3, 0.75, 1.0, 1.0001, 1.5, 3.0, 4.7, 9.0, 100.0, 700.0}) {
            for (const double y : {x, -x}) {
                CAPTURE(f.name);
                CAPTURE(y);
                const Ball value = f.of_ball(Ball(Rational::from_double(y), 80));
                const double expected = f.of_double(y);
                REQUIRE(value.is_finite() == std::isfinite(expected));
                if (!value.is_finite()) continue;
                CHECK(std::abs(value.approximate() - expected) <= 1e-14 * std::abs(expected));
                CHECK(value.accuracy() >= 76);
            }
        }
    }
}

TEST_CASE("a function of a ball holds its value at each point") {
    for (const Function& f : functions) {
        CAPTURE(f.name);
        check_containment(f.of_ball, 4, 250);
    }
    for (Ball (*f)(const Ball&) :
         std::initializer_list<Ball (*)(const Ball&)>{sqrt, abs, floor, ceil, signum}) {
        check_containment(f, 5, 100);
    }
    for (const Rational& exponent : {Rational(-3), Rational(-2), Rational(6), Rational(-1, 2),
                                     Rational(1, 3), Rational(-7, 5), pow(Rational(3), 50)}) {
        CAPTURE(exponent);
        check_containment([&](const Ball& x) { return pow(x, exponent); }, 6, 100);
    }
    const BallPolynomial cubic{3, -1, 0, 2};
    check_containment(
        [&](const Ball& x) {
            BallPolynomial shifted = cubic;
            shift_argument(shifted, x, 4);
            shifted.push_back(value_at(cubic, x));
            return shifted;
        },
        7, 100);
}

TEST_CASE("a function of two balls holds its value at each pair of points") {
    using Binary = Ball (*)(const Ball&, const Ball&);
    const auto fused = [](const Ball& a, const Ball& b) {
        Ball x = a;
        x.subtract_product(x, b);
        return x;
    };
    const auto dotted = [](const Ball& a, const Ball& b) {
        const std::vector<Ball> pair{a, b};
        return dot_reversed(pair, pair) + dot(pair, pair);
    };
    HardBalls others(8);
    for (const Binary f : std::initializer_list<Binary>{operator+, operator-, operator*, operator/,
                                                        product_of_ends, min, max, fused, dotted}) {
        HardBalls balls(9);
        int finite = 0;
        for (int i = 0; i < 100; ++i) {
            const Ball a = balls.next();
            const Ball b = others.next();
            const Ball over = f(a, b);
            if (!over.is_finite()) continue;
            ++finite;
            CHECK((hull(a, b).contains(a) && hull(a, b).contains(b)));
            for (const Ball& x : balls.points(a)) {
                for (const Ball& y : others.points(b)) REQUIRE(over.overlaps(f(x, y)));
            }
        }
        CHECK(finite > 30);
    }
}

TEST_CASE("tables and fixed point agree with Taylor's series in fractions") {
    RandomBalls random(7);
    for (int i = 0; i < 40; ++i) {
        const long bits = random.integer(2, i % 4 == 0 ? 1500 : 300);
        const Rational x(random.integer(-(1L << 20), 1L << 20), (1L << 19) + 1);
        // exp(ix) has the terms of exp(x), in four classes. Later terms add up to less than the
        // last.
        std::vector<Ball> classes(4);
        Ball term(1, bits + 40);
        for (long k = 0; k < 6 || Magnitude(1, -bits - 40) < term.magnitude(); ++k) {
            classes[k % 4] += term;
            term = term * Ball(x / (k + 1), bits + 40);
        }
        for (Ball& sum : classes) sum = sum.widened(term.magnitude().scaled(1));
        const Ball point(x, bits + 40);
        const Ball growth = classes[0] + classes[1] + classes[2] + classes[3];
        const SineCosine angle = sin_cos(point.with_precision(bits));
        REQUIRE(exp(point.with_precision(bits)).overlaps(growth));
        REQUIRE(log(growth.with_precision(bits)).overlaps(point));
        REQUIRE(angle.sine.overlaps(classes[1] - classes[3]));
        REQUIRE(angle.cosine.overlaps(classes[0] - classes[2]));
        const Ball half_tangent = (classes[1] - classes[3]) / (1 + classes[0] - classes[2]);
        REQUIRE(atan(half_tangent.with_precision(bits)).scaled(1).overlaps(point));
    }
}

TEST_CASE("an extremum or a pole between a ball and its rounded end is seen") {
    const auto at = [](const char* digits, long divisor, long bits) {
        return Ball(Rational::parse(digits), bits) + pi_ball(bits) / divisor;
    };
    for (long bits = 20; bits < 90; ++bits) {
        CHECK(sin(at("3e10", 100, bits)).overlaps(sin(at("3e10", 100, 300))));
        CHECK(cos(at("5e21", 7, bits)).overlaps(cos(at("5e21", 7, 300))));
        const Ball steep = tan(Ball(Rational::parse("1.5707963267948966191"), bits));
        CHECK(steep.overlaps(Ball::between(7614888199454911778, 7614888199454911779, 80)));
    }
}

TEST_CASE("the error function keeps its relative accuracy") {
    // The values are PARI/GP's.
    CHECK(is_near(erf(Ball(Rational(1, 2), 140)), "0.520499877813046537682746653891964528736452",
                  "1e-39"));
    CHECK(is_near(erfc(Ball(5, 140)), "1.53745979442803485018834348538337889011805e-12", "1e-50"));
    CHECK(is_near(erfc(Ball(100, 140)), "6.40596142492173203902133914858639414821441e-4346",
                  "1e-4384"));
    // The asymptotic series serves at the lower precision, and the convergent one at the higher.
    const Ball far = erfc(Ball(30, 1000));
    CHECK(far.overlaps(erfc(Ball(30, 2000))));
    CHECK(far.accuracy() > 995);
    CHECK(erfc(Ball(100'000'000, 64)).accuracy() > 60);
}

TEST_CASE("identities hold to nearly every bit") {
    for (const long bits : {64, 300, 4000, 21000}) {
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
            CHECK(same(asinh(sinh(x)), x));
            CHECK(same(sin(asin(x / 2)), x / 2));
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
