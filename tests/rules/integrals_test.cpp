#include "exquad/rules/integrals.hpp"

#include <doctest/doctest.h>

#include <random>

#include "exquad/rules/families.hpp"
#include "exquad/rules/peano.hpp"
#include "exquad/support/errors.hpp"
#include "near_gauss_rule.hpp"

using namespace exquad;
using doctest::Contains;

namespace {

const Expr& t() {
    static const Expr variable = symbol("t");
    return variable;
}

Expr number(const char* text) { return Rational::parse(text); }

bool holds(const Enclosure& ends, const Expr& x) {
    return ends.low.to_rational() <= x && x <= ends.high.to_rational();
}

Rational width(const Enclosure& ends) { return ends.high.to_rational() - ends.low.to_rational(); }

bool integrates_to(const Expr& f, const Interval& on, const Expr& value, int digits = 25) {
    return integrate(f, on, digits) == to_decimal(value, digits);
}

/// Seeded functions that are smooth on the whole line.
class RandomFunctions {
  public:
    explicit RandomFunctions(unsigned seed) : engine_(seed) {}

    Expr fraction() { return Rational(static_cast<long>(engine_() % 13) - 6, 5); }

    Expr function(int depth) {
        if (depth == 0) return t() + fraction();
        const Expr x = function(depth - 1);
        switch (engine_() % 8) {
            case 0:
                return exp(x / 3);
            case 1:
                return sin(2 * x);
            case 2:
                return atan(x);
            case 3:
                return log(2 + x * x);
            case 4:
                return sqrt(1 + x * x);
            case 5:
                return tanh(x);
            case 6:
                return x * cos(t());
            default:
                return 1 / (1 + x * x);
        }
    }

  private:
    std::mt19937 engine_;
};

Expr change(const Expr& primitive, const Interval& on) {
    return subs(primitive, {t()}, {on.high()}) - subs(primitive, {t()}, {on.low()});
}

}  // namespace

TEST_CASE("random integrands with known antiderivatives") {
    RandomFunctions random(11);
    for (int trial = 0; trial < 15; ++trial) {
        const Expr primitive = random.function(1 + trial % 3);
        const Expr low = random.fraction();
        const Interval on(low, low + Rational(1 + trial % 4, 3));
        const Expr f = derivative(primitive, t());
        const Expr exact = change(primitive, on);
        CAPTURE(f);
        CAPTURE(on);
        CHECK(integrates_to(f, on, exact, 5 + 3 * trial));

        const Rule rules[] = {simpson(on), gauss(3, on), adams_moulton(3, on),
                              rule({on.low(), on.low(), on.high()}, on), clenshaw_curtis(4, on)};
        const Rule& q = rules[trial % 5];
        const Enclosure coarse = enclose(composite(q, 32), f);
        const Enclosure fine = enclose(composite(q, 128), f);
        CHECK(holds(coarse, exact));
        CHECK(holds(fine, exact));
        CHECK(width(fine) * pow(Rational(4), q.degree()) < width(coarse));
    }
}

TEST_CASE("an enclosure is as tight as the kernel allows") {
    // The fourth derivative runs from 1/e to e, and Simpson's constant is 1/90.
    const Expr range = exp(Expr(1)) - exp(Expr(-1));
    const Enclosure ends = enclose(simpson(), exp(t()));
    CHECK(holds(ends, range));
    CHECK(width(ends) < range / 90 * number("1.01"));
    // The twentieth derivative of Runge's function is useless here, but a low one is not.
    const Enclosure runge = enclose(gauss(10), 1 / (1 + 25 * t() * t()));
    CHECK(holds(runge, 2 * atan(Expr(5)) / 5));
    CHECK(width(runge) < Rational(1, 3));
    CHECK(width(enclose(gauss(2), t() * t())) < number("1e-29"));
}

TEST_CASE("W5 encloses pi, but does not bracket it with its companion") {
    const Expr g = 2 / (1 + t() * t());
    const Enclosure ends = enclose(composite(near_gauss_rule(0), 1024), g);
    CHECK(holds(ends, pi()));
    CHECK(width(ends) < number("1e-40"));
    const Bracket verdict = bracket(near_gauss_rule(0), near_gauss_rule(1), g);
    CHECK_FALSE(verdict.proved);
    CHECK(verdict.reason.c_str() == Contains("neither rule is definite"));
    CHECK(verdict.reason.c_str() == Contains("in fact both values are"));
}

TEST_CASE("enclosures stay true where the derivative has no bound") {
    const Interval unit(0, 1);
    for (const long panels : {1, 7, 100}) {
        const Rule q = composite(simpson(unit), panels);
        CHECK(holds(enclose(q, abs(t() - Rational(1, 3))), Rational(5, 18)));
        CHECK(holds(enclose(q, sqrt(t())), Rational(2, 3)));
    }
    CHECK(holds(enclose(adams_bashforth(3), 1 / (t() + number("0.5"))), log(Expr(3))));
    CHECK_THROWS_WITH_AS(enclose(gauss(2), 1 / t()), Contains("near t = 0"), DomainError);
    CHECK_THROWS_AS(enclose(simpson(Interval(0, symbol("h"))), t()), InputError);
}

TEST_CASE("integrals of smooth functions") {
    CHECK(integrate(exp(-t() * t()), {0, 1}, 32).to_string() ==
          "0.74682413281242702539946743613185");
    CHECK(integrates_to(1 / (1 + 25 * t() * t()), {-1, 1}, 2 * atan(Expr(5)) / 5, 100));
    CHECK(integrates_to(sin(t()), {0, pi()}, 2));
    CHECK(integrates_to(cos(1000 * t()), {0, 1}, sin(Expr(1000)) / 1000));
    CHECK(integrates_to(exp(-t()), {1000, 2000}, exp(Expr(-1000)) - exp(Expr(-2000))));
    CHECK(integrates_to(exp(-t() * t()), {-1'000'000, 1'000'000}, sqrt(pi())));
    CHECK(integrates_to(1 / (1 + t() * t()), {0, number("1e30")}, atan(number("1e30"))));
    CHECK(integrates_to(pow(cosh(t()), -2) + pow(cosh(9 * t()), -2), {0, 1},
                        tanh(Expr(1)) + tanh(Expr(9)) / 9));
    CHECK(integrates_to(sin(t()) + number("1e-100"), {-1, 1}, number("2e-100")));
}

TEST_CASE("a narrow spike is not missed") {
    const Expr x = t() - number("0.3");
    CHECK(integrates_to(1 / (number("1e-12") + x * x), {0, 1},
                        1'000'000 * (atan(Expr(700'000)) + atan(Expr(300'000)))));
    CHECK(
        integrates_to(1 + exp(-number("1e20") * x * x), {0, 1}, 1 + sqrt(pi()) * number("1e-10")));
}

TEST_CASE("kinks, steep ends and removable singularities") {
    CHECK(integrates_to(abs(t() - Rational(1, 3)), {0, 1}, Rational(5, 18)));
    CHECK(integrates_to(abs(sin(t())), {0, 4}, 3 + cos(Expr(4))));
    CHECK(integrates_to(sqrt(t()), {0, 1}, Rational(2, 3)));
    CHECK(integrates_to(sqrt(2 - t() * t()), {0, sqrt(Expr(2))}, pi() / 2));
    CHECK(integrates_to(sqrt(2 - 2 * cos(t())), {0, 2 * pi()}, 8));
    CHECK(integrates_to(log(1 + t()) / t(), {0, 1}, pi() * pi() / 12));
    CHECK(integrates_to(derivative(sin(t()) / t(), t()), {-1, 2}, sin(Expr(2)) / 2 - sin(Expr(1))));
}

TEST_CASE("singularities that can be integrated") {
    const Interval unit(0, 1);
    CHECK(integrates_to(1 / sqrt(1 - t() * t()), {-1, 1}, pi(), 12));
    CHECK(integrates_to(t() * log(t()), unit, Rational(-1, 4), 12));
    CHECK(integrates_to(log(t()) * log(1 - t()), unit, 2 - pi() * pi() / 6, 12));
    CHECK(integrates_to(log(sin(t())), {0, pi()}, -pi() * log(Expr(2)), 12));
    CHECK(integrates_to(pow(t(), pi()), unit, 1 / (pi() + 1), 12));
    CHECK(integrates_to(atan(1 / t()), unit, pi() / 4 + log(Expr(2)) / 2, 12));
    CHECK(holds(enclose(composite(gauss(2, unit), 10), log(t())), -1));
}

TEST_CASE("a pole or a gap in the domain is named") {
    const auto refuses = [](const Expr& f, const Interval& on, const char* place) {
        CHECK_THROWS_WITH_AS(integrate(f, on, 10), Contains(place), DomainError);
    };
    refuses(1 / t(), {-1, 1}, "near t = 0:");
    refuses(1 / (3 * t() - 1), {0, 1}, "near t = 1/3:");
    refuses(tan(t()), {0, 2}, "near t = pi/2:");
    refuses(1 / (t() * t() - 2), {0, 2}, "near t = 1.414213562:");
    refuses(sqrt(1 - t()), {0, 2}, "near t = 1:");
    refuses(log(t()) / t(), {0, 1}, "near t = 0:");
    refuses(pow(t(), Rational(-3, 2)) + 1 / sqrt(t()), {0, 1}, "near t = 0:");
    refuses(exp(1 / t()), {0, 1}, "near t = 0:");
}

TEST_CASE("exact zeros and ties are proved, or said to be unproved") {
    const auto is_zero = [](const Expr& f, const Interval& on) {
        return integrate(f, on, 20) == Decimal();
    };
    CHECK(is_zero(3 * t() * t() - 1, {-1, 1}));
    CHECK(is_zero(sin(t()) * exp(-t() * t()), {-1, 1}));
    CHECK(is_zero(cos(t()), {0, pi()}));
    CHECK(is_zero(cos(2 * t()) * cos(6 * t()), {0, 2 * pi()}));
    CHECK(is_zero(t() * pow(sin(t() + 1), 2) - t() / 2 + sin(Expr(2)) / 4, {0, pi()}));
    CHECK(is_zero(sin(t()) * exp(cos(t())), {0, 2 * pi()}));
    CHECK(is_zero(abs(t()) - Rational(1, 2), {-1, 1}));
    CHECK(integrate(t(), {0, Rational(1, 2)}, 2).to_string() == "0.12");
    CHECK(integrate(1 / (t() * t()), {1, 8}, 2).to_string() == "0.88");
    CHECK_THROWS_WITH_AS(integrate(1 / (1 + t() * t()) - pi() / 4, {0, 1}, 10),
                         Contains("could not be proved to be 0"), UndecidedError);
    CHECK_THROWS_WITH_AS(integrate(1 / (pi() * (1 + t() * t())), {0, 1}, 1), Contains("of 0.25"),
                         UndecidedError);
}

TEST_CASE("brackets that hold") {
    const Bracket convex = bracket(trapezoid(), midpoint(), exp(t()));
    CHECK(convex.proved);
    CHECK(convex.low == 2);
    CHECK(convex.high == exp(Expr(1)) + exp(Expr(-1)));
    CHECK(bracket(composite(gauss(4), 5), lobatto(5), 1 / (t() + 3)).proved);
    CHECK(bracket(midpoint(), simpson(), exp(t())).proved);
    // In each of these the second derivative touches zero.
    const Interval arch(0, pi());
    CHECK(bracket(midpoint(arch), trapezoid(arch), sin(t())).proved);
    CHECK(bracket(midpoint(), trapezoid(), pow(t() - Rational(1, 3), 6)).proved);
    CHECK(bracket(midpoint(), trapezoid(),
                  2 * pow(t(), 6) - 5 * pow(t(), 4) + number("7.5") * t() * t())
              .proved);
    CHECK(bracket(midpoint(), trapezoid(), t()).proved);
}

TEST_CASE("brackets that fail say why") {
    const auto fails = [](const Rule& a, const Rule& b, const Expr& f, const char* reason) {
        const Bracket verdict = bracket(a, b, f);
        CHECK_FALSE(verdict.proved);
        CHECK(verdict.reason.c_str() == Contains(reason));
    };
    fails(midpoint(), trapezoid(), cos(7 * t()), "f^(2) changes sign");
    fails(midpoint(), trapezoid(), pow(t(), 4) - number("1e-30") * t() * t(), "f^(2) changes sign");
    fails(midpoint(), trapezoid(), abs(t()), "f^(2) cannot be bounded near t = 0");
    fails(midpoint(), gauss(2), exp(t()), "the same sign");
    fails(trapezoid(), rule({number("-0.55"), number("0.55")}), exp(t()),
          "second rule is not definite");
    CHECK_THROWS_AS(bracket(midpoint(), trapezoid(Interval(0, 1)), t()), DomainError);
}
