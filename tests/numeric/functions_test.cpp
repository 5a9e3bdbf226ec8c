#include <doctest/doctest.h>

#include <random>

#include "exquad/io/latex.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"

using namespace exquad;

namespace {

Expr ratio(int top, int bottom) { return Rational(top, bottom); }

std::string twenty_digits(const Expr& x) { return to_decimal(x, 20).to_string(); }

}  // namespace

// The digits are those of PARI/GP.
TEST_CASE("inverse and error functions have the right digits") {
    CHECK(twenty_digits(asin(ratio(1, 3))) == "0.33983690945412193710");
    CHECK(twenty_digits(acos(1 - pow(Expr(10), -40))) == "1.4142135623730950488e-20");
    CHECK(twenty_digits(asinh(Expr(-5))) == "-2.3124383412727526203");
    CHECK(twenty_digits(acosh(pi())) == "1.8115262724608531070");
    CHECK(twenty_digits(atanh(ratio(9, 10))) == "1.4722194895832202300");
    CHECK(twenty_digits(erf(ratio(-1, 2))) == "-0.52049987781304653768");
    CHECK(twenty_digits(erfc(Expr(30))) == "2.5646562037561116000e-393");
}

TEST_CASE("inverse functions know their special values and their domains") {
    const Expr root_three = sqrt(Expr(3));
    CHECK(asin(ratio(-1, 2)).to_string() == "-pi/6");
    CHECK(acos(-root_three / 2).to_string() == "5*pi/6");
    CHECK(acos(Expr(-1)).to_string() == "pi");
    CHECK(asin(sin(5 * pi() / 12)).to_string() == "5*pi/12");
    CHECK(sin(acos(ratio(3, 5))).to_string() == "4/5");
    CHECK(atanh(tanh(Expr(1'000'000'000))).to_string() == "1000000000");
    CHECK(acosh(cosh(Expr(-2))).to_string() == "2");
    CHECK((acosh(Expr(1)) + asinh(Expr(0)) + erf(Expr(0)) + erfc(Expr(0))).to_string() == "1");
    // This is 1, though its form does not show it.
    const Expr one = sqrt(2 + root_three / 2) * sqrt(2 - root_three / 2) / sqrt(ratio(13, 4));
    CHECK(asin(one).to_string() == "pi/2");
    CHECK_THROWS_AS(atanh(one), DomainError);
    CHECK_THROWS_AS(asin(1 + pow(Expr(10), -100)), DomainError);
    CHECK_THROWS_AS(acos(-pi() / 3), DomainError);
    CHECK_THROWS_AS(acosh(ratio(99, 100)), DomainError);
}

TEST_CASE("identities between angles and between functions are proved") {
    const Expr t = symbol("t");
    const Expr one = 1;
    CHECK(sin(one + pi()) == -sin(one));
    CHECK(sin(one + pi()).to_string() == "sin(pi + 1)");
    CHECK(cos(t - 7 * pi() / 2) == -sin(t));
    CHECK(tan(t + pi() / 2) * tan(t) == -1);
    CHECK(exp(sin(pi() / 3 - t)) == exp(cos(t + pi() / 6)));
    CHECK(sin(one + pi()) != sin(one));
    CHECK_THROWS_AS(1 / (sin(one + pi()) + sin(one)), DivisionByZero);
    CHECK(asin(t) + acos(t) == pi() / 2);
    CHECK(erf(-t) + 1 == erfc(t));
    CHECK(asinh(one) == log(1 + sqrt(Expr(2))));
    CHECK(min(t, 1 - t) + max(1 - t, t) == 1);
    CHECK(max(t, -t) == abs(t));
    CHECK(ceil(t) == -floor(-t));
    CHECK(floor(t + ratio(7, 2)) == floor(t + ratio(1, 2)) + 3);
    CHECK(abs(t) * abs(t) == t * t);
    CHECK(sin(1 / t + pi()) == -sin(1 / t));
    CHECK(floor(t) != ceil(t));
}

TEST_CASE("shifted angles are equal exactly when the shifts agree") {
    std::mt19937 random(12);
    const Expr x = symbol("x");
    for (int trial = 0; trial < 60; ++trial) {
        const int a = static_cast<int>(random() % 49) - 24;
        const int b = static_cast<int>(random() % 49) - 24;
        // cos(b pi/6 - x) is sin(x + (3 - b) pi/6).
        CHECK((sin(x + a * pi() / 6) == cos(b * pi() / 6 - x)) == ((a + b - 3) % 12 == 0));
    }
}

TEST_CASE("each derivative agrees with a difference quotient") {
    const Expr t = symbol("t");
    const Expr step = pow(Expr(10), -30);
    const Expr at = ratio(3, 7);
    for (const Expr& f :
         {asin(2 * t), acos(t * t), asinh(3 * t), acosh(1 + t), atanh(t), erf(2 * t), erfc(1 / t),
          t * floor(5 * t), ceil(t) * sin(t), t * signum(t - 1), min(t * t, 1 - t),
          max(t * t, 1 - t), max(sin(t), ratio(1, 4))}) {
        const Expr quotient = (subs(f, {t}, {at + step}) - subs(f, {t}, {at - step})) / (2 * step);
        CHECK(twenty_digits(subs(derivative(f, t), {t}, {at})) == twenty_digits(quotient));
    }
    CHECK_THROWS_AS(subs(derivative(max(t, 1 - t), t), {t}, {ratio(1, 2)}), DomainError);
}

TEST_CASE("piecewise functions are decided on constants, and print as formulas otherwise") {
    const Expr t = symbol("t");
    CHECK(floor(-pi()).to_string() == "-4");
    CHECK(ceil(sqrt(Expr(2)) * sqrt(Expr(8))).to_string() == "4");
    CHECK(max(t + 3, t + pi()).to_string() == "pi + t");
    CHECK(max(0, t).to_string() == "max(t, 0)");
    CHECK(signum(1 - t).to_string() == "-sign(t - 1)");
    CHECK(subs(min(t, symbol("h")), {symbol("h"), t}, {2, 5}) == 2);
    CHECK(latex(floor(t / 2)) == "\\left\\lfloor \\frac{t}{2}\\right\\rfloor");
    CHECK(latex(max(asin(t), erf(t))) ==
          "\\max\\left(\\arcsin\\left(t\\right), \\mathrm{erf}\\left(t\\right)\\right)");
}
