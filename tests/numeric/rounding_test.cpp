#include "exquad/numeric/rounding.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <cstdlib>
#include <limits>
#include <numbers>

#include "algebra/random_values.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/binary_rounding.hpp"

using namespace exquad;

namespace {

std::string rounded(const Expr& x, int digits, Rounding rounding = Rounding::nearest) {
    return to_decimal(x, digits, rounding).to_string();
}

/// 1, in a form that only a proof tells from its neighbours.
Expr hidden_one() {
    const Expr root_two = sqrt(Expr(2));
    return sqrt(2 + root_two) * sqrt(2 - root_two) / root_two;
}

}  // namespace

TEST_CASE("decimals keep their significant zeros, and invent none") {
    CHECK(rounded(pi(), 30) == "3.14159265358979323846264338328");
    CHECK(rounded(Rational(1, 2), 3) == "0.500");
    CHECK(rounded(Rational(-496, 100000), 3) == "-0.00496");
    CHECK(rounded(Rational(52451, 100000000), 5) == "5.2451e-4");
    CHECK(rounded(12345, 5) == "12345");
    CHECK(rounded(12345, 3) == "1.23e4");
    CHECK(rounded(Rational(9996, 1000), 3) == "10.0");
    CHECK(rounded(0, 9) == "0");
    CHECK_THROWS_AS(rounded(1, 0), InputError);
    CHECK_THROWS_AS(rounded(symbol("h"), 3), InputError);
    CHECK_THROWS_AS(rounded(pi(), 2'000'000'000), LimitError);
}

TEST_CASE("ties and exact boundaries are settled, even when hidden") {
    for (const Expr& one : {Expr(1), hidden_one()}) {
        CHECK(rounded(one / 8, 2) == "0.12");
        CHECK(rounded(3 * one / 8, 2) == "0.38");
        CHECK(rounded(one / 8 + pow(Expr(10), -200), 2) == "0.13");
        CHECK(rounded(one, 4, Rounding::down) == "1.000");
        CHECK(rounded(-one, 4, Rounding::up) == "-1.000");
        CHECK(rounded(-one / 3, 2, Rounding::down) == "-0.34");
        CHECK(rounded(one - 1, 4) == "0");
        CHECK(to_double(one + power_of_two(-53)) == 1.0);
    }
}

TEST_CASE("cancellation and size cost time, never digits") {
    const Expr tiny = pow(Expr(10), -400);
    CHECK(rounded(exp(tiny) - 1 - tiny, 10) == "5.000000000e-801");
    // log10(e) = 0.434294481903251827651..., and 10^0.903251827651 = 8.00298177...
    CHECK(rounded(exp(Expr(1'000'000'000)), 8) == "8.0029818e434294481");
}

TEST_CASE("roundings bracket their value within one unit") {
    RandomValues random(11);
    for (int round = 0; round < 200; ++round) {
        const Integer top = random.big(random.integer(1, 120));
        const Rational x(top, random.big(random.integer(1, 120)));
        const int digits = random.integer(1, 25);
        const Decimal nearest = to_decimal(x, digits);
        const Rational unit = pow(Rational(10), nearest.exponent + 1 - digits);
        CHECK(std::ssize(nearest.digits) == digits);
        CHECK(abs(nearest.to_rational() - x) <= unit / 2);
        CHECK(to_decimal(x, digits, Rounding::down).to_rational() <= x);
        CHECK(to_decimal(x, digits, Rounding::up).to_rational() >= x);
        CHECK(Rational::parse(nearest.to_string()) == nearest.to_rational());
    }
}

TEST_CASE("the nearest double is the one that strtod and sqrt give") {
    RandomValues random(12);
    for (int round = 0; round < 300; ++round) {
        std::string text = random.big(70).get_str();
        text += 'e' + std::to_string(random.integer(-350, 295));
        CHECK(to_double(Rational::parse(text)) == std::strtod(text.c_str(), nullptr));
        CHECK(to_double(sqrt(Expr(round))) == std::sqrt(round));
    }
    CHECK(to_double(pi()) == std::numbers::pi);
    CHECK(to_double(-exp(Expr(1'000'000'000))) == -std::numeric_limits<double>::infinity());
    CHECK(to_double(exp(Expr(-1'000'000'000))) == 0);
    // Half way from the largest float to 2^128 rounds up, and so overflows.
    const Rational edge = power_of_two(128) - power_of_two(103);
    CHECK(!round_to_binary(edge, {24, -125, 128}));
    CHECK(round_to_binary(edge - 1, {24, -125, 128}));
}

TEST_CASE("rationalize finds the simplest fraction") {
    CHECK(rationalize(pi(), Rational(1, 100)) == Rational(22, 7));
    CHECK(rationalize(-pi(), Rational(1, 1000000)) == Rational(-355, 113));
    CHECK(rationalize(Rational(3, 5), Rational(1, 10)) == Rational(1, 2));
    RandomValues random(13);
    for (int round = 0; round < 50; ++round) {
        const Rational x = random.fraction(100000);
        const Rational tolerance(1, random.integer(3, 2000));
        int denominator = 1;
        while (ceil((x - tolerance) * denominator) > floor((x + tolerance) * denominator))
            ++denominator;
        CHECK(rationalize(x, tolerance).denominator() == denominator);
        CHECK(abs(rationalize(x, tolerance) - x) <= tolerance);
    }
}
