#include "calculus/integral.hpp"

#include <doctest/doctest.h>

#include "calculus/taylor/integrand.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "random_formulas.hpp"

using namespace exquad;
using doctest::Contains;

namespace {

const Expr& var() {
    static const Expr t = symbol("t");
    return t;
}

Expr decimal(const char* text) { return Rational::parse(text); }

Interval from(const Expr& low) { return Interval::between(low, std::nullopt); }

Interval real_line() { return Interval::between(std::nullopt, std::nullopt); }

bool is_near(const Ball& x, const Expr& value, long bits) {
    return x.accuracy() >= bits && x.overlaps(enclose(value, 4 * bits + 200));
}

bool has_integral(const Expr& f, const Interval& on, const Expr& value) {
    return is_near(Integral(f, on).enclose(90), value, 70);
}

/// For a value that is known to 20 digits.
bool has_digits(const Expr& f, const Interval& on, const char* digits) {
    return (Integral(f, on).enclose(90) - enclose(decimal(digits), 128)).magnitude() <
           Magnitude(1, -65);
}

template <class Kind>
void check_refusal(const Expr& f, const Interval& on, const char* words) {
    CAPTURE(f);
    CHECK_THROWS_WITH_AS(Integral(f, on).enclose(64), Contains(words), Kind);
}

}  // namespace

TEST_CASE("the integral of a random derivative is the change of the function") {
    const Expr& t = var();
    RandomFormulas random(21);
    for (int i = 0; i < 24; ++i) {
        const Expr primitive = random.formula(1 + i % 2) + 20 * t;
        const Expr low = random.fraction();
        const Expr high = low + Rational(random.integer(1, 9), 3);
        const long bits = 20 + 12 * i;
        CAPTURE(primitive);
        CHECK(is_near(Integral(derivative(primitive, t), {low, high}).enclose(bits),
                      subs(primitive, {t}, {high}) - subs(primitive, {t}, {low}), bits - 16));
    }
}

TEST_CASE("the domain is that of the formula as it was typed") {
    const Expr& t = var();
    check_refusal<DomainError>(pow(sqrt(t - 2), 2), {0, 1}, "argument of sqrt");
    check_refusal<DomainError>(pow(sqrt(t - 2), 2) - t, {0, 1}, "not real");
    check_refusal<DomainError>(exp(log(t)), {-2, -1}, "argument of log");
    check_refusal<DomainError>(0 * asin(2 * t), {0, 1}, "from t = 1/2 to t = 1");
    check_refusal<DomainError>(floor(sqrt(sin(t))), {0, 4}, "near t = pi");
    check_refusal<DomainError>(1 / floor(t), {0, 3}, "a divisor is zero");
    check_refusal<DomainError>(sqrt(sin(t)) * exp(-t), from(0), "not real");
    CHECK(has_integral((t * t - 1) / (t - 1), {0, 2}, 4));
}

TEST_CASE("integrands at the limits of rounding") {
    const Expr& t = var();
    const Expr far = decimal("1e38");
    const Expr u = 50 * exp(t - far);
    const Expr nothing = log(pow(sin(u), 2) + pow(cos(u), 2));
    CHECK(is_near(Integral(1 + decimal("1e-50") * nothing, {far, far + 1}).enclose(40), 1, 30));
    CHECK(has_integral(1 / (decimal("1e-300") + pow(t - decimal("0.3"), 2)), {0, 1},
                       pi() * decimal("1e150") - Rational(100, 21)));
    CHECK(
        is_near(Integral(1 / (t * t - t + decimal("0.25") + decimal("1e-40")), {0, 1}).enclose(40),
                2 * decimal("1e20") * atan(decimal("5e19")), 30));
    CHECK(Integral(sin(t) * cos(sin(t)), {-1, 1}).exact_value() == Expr(0));
}

TEST_CASE("kinks and jumps are found") {
    const Expr& t = var();
    const Expr third = Rational(1, 3);
    CHECK(has_integral(sqrt(pow(sqrt(Expr(2)) * t - 1, 2)), {0, 1}, sqrt(Expr(2)) - 1));
    CHECK(has_integral(floor(exp(t)), {0, 2}, 14 - log(Expr(5040))));
    CHECK(has_integral(ceil(t * t), {-1, 2}, 8 - sqrt(Expr(2)) - sqrt(Expr(3))));
    CHECK(has_integral(max(sin(t), cos(t)), {0, 2 * pi()}, 2 * sqrt(Expr(2))));
    CHECK(has_integral(signum(sin(t) - third), {0, 3}, 2 * pi() - 4 * asin(third) - 3));
    CHECK(has_integral(sqrt(max(0, t)) + signum(floor(t)), {-1, 1}, -third));
    CHECK(has_integral(cos(t) / sqrt(abs(sin(t) - third)), {0, 1},
                       2 * sqrt(third) + 2 * sqrt(sin(Expr(1)) - third)));
    CHECK(has_integral(min(t, 1 / (t * t)), from(0), Rational(3, 2)));
    CHECK(has_integral(floor(t) * exp(-4 * t), from(0), 1 / (4 * exp(Expr(4)) - 4)));
    CHECK(has_integral(abs(sin(t)) * exp(-t), from(0), 1 / (2 * tanh(pi() / 2))));
}

TEST_CASE("singular ends") {
    const Expr& t = var();
    const Interval unit(0, 1);
    const Expr two = 2;
    CHECK(has_digits(sqrt(cos(t) - Rational(1, 2)), {0, pi() / 3}, "0.57459339560876205361"));
    CHECK(has_integral(1 / sqrt(-log(t)), unit, sqrt(pi())));
    CHECK(has_integral((t - 1) / log(t), unit, log(two)));
    CHECK(has_digits(log(-log(t)), unit, "-0.57721566490153286061"));
    CHECK(has_digits(1 / sqrt(cos(t) - cos(Expr(1))), unit, "2.368799113030595541463"));
    const Expr rise = sqrt(exp(Expr(1)) - 2);
    CHECK(has_integral(sqrt(exp(t) - 2), {log(two), 1},
                       2 * rise - sqrt(two) * 2 * atan(rise / sqrt(two))));
    CHECK(has_integral(pow(t, decimal("-0.999")), unit, 1000));
    CHECK(has_integral(pow(1 - t, -1 / sqrt(two)), unit, 2 + sqrt(two)));
    CHECK(has_integral(sqrt(tan(t)), {0, pi() / 2}, pi() / sqrt(two)));
    CHECK(has_integral(exp(-1 / t) / (t * t), unit, exp(Expr(-1))));
    CHECK(has_integral(asin(t), unit, pi() / 2 - 1));
    CHECK(has_integral(atanh(t), unit, log(two)));
    CHECK(has_digits(erf(t), {0, 2}, "1.436788439167195208305"));
    CHECK(
        is_near(Integral(log(t) / sqrt(1 - t * t), unit).enclose(500), -pi() * log(two) / 2, 480));
}

TEST_CASE("infinite intervals") {
    const Expr& t = var();
    CHECK(has_integral(1 / (1 + t * t), from(0), pi() / 2));
    CHECK(has_integral(exp(-t) / sqrt(t), from(0), sqrt(pi())));
    CHECK(has_integral(exp(-t) * cos(t), from(0), Rational(1, 2)));
    CHECK(
        has_integral(exp(-t) + exp(-1'000'000 * pow(t - 800, 2)), from(0), 1 + sqrt(pi()) / 1000));
    CHECK(has_integral(t / (exp(t) - 1), from(0), pi() * pi() / 6));
    CHECK(has_integral(pow(log(t), 2) / (1 + t * t), from(0), pow(pi(), 3) / 8));
    CHECK(has_integral(erfc(t), from(0), 1 / sqrt(pi())));
    CHECK(has_integral(1 - tanh(t), from(0), log(Expr(2))));
    CHECK(has_integral(exp(-pow(log(t), 2)) / t, from(0), sqrt(pi())));
    CHECK(has_integral(exp(t - exp(t)), real_line(), 1));
    CHECK(has_integral(exp(t), Interval::between(std::nullopt, 3), exp(Expr(3))));
    CHECK(Integral((1 - t) * exp(-t), from(0)).exact_value() == Expr(0));
    CHECK(Integral(t / cosh(t), real_line()).exact_value() == Expr(0));
    CHECK(Integral(1 / (t * t), from(8)).exact_value() == Expr(Rational(1, 8)));
}

TEST_CASE("waves that die away slowly") {
    const Expr& t = var();
    CHECK(has_integral(cos(t) / (1 + t * t), from(0), pi() / (2 * exp(Expr(1)))));
    CHECK(has_integral(pow(sin(t) / t, 2), real_line(), pi()));
    CHECK(has_integral(sin(3 * t) / sqrt(t), from(0), sqrt(pi() / 6)));
    CHECK(has_digits(sin(1 / t), {0, 1}, "0.50406706190692837199"));
}

TEST_CASE("tails that need another variable") {
    const Expr& t = var();
    CHECK(has_digits(cos(t) / (t * pow(log(t), 2)), {0, Rational(1, 2)}, "1.38186163604465294269"));
    const Expr two = 2;
    CHECK(has_integral(1 / (t * pow(log(t), 2)), from(2), 1 / log(two)));
    CHECK(has_integral(1 / ((t + 1) * pow(log(t + 1), 2)), from(1), 1 / log(two)));
    CHECK(has_integral(pow(log(1 / (1 - t)), Rational(-3, 2)) / (1 - t), {Rational(1, 2), 1},
                       2 / sqrt(log(two))));
    CHECK(has_integral(1 / (t * log(t) * pow(log(log(t)), 2)), from(4), 1 / log(log(Expr(4)))));
    CHECK(has_integral(sin(log(t)) / (t * log(t)), from(1), pi() / 2));
    CHECK(has_integral(cos(pi() * t * t / 2), real_line(), 1));
    CHECK(has_integral(sin(sqrt(t)) / t, from(0), pi()));
    CHECK(has_integral(sin(1 / (t * t)), from(0), sqrt(pi() / 2)));
    CHECK(has_integral(derivative(cos(t) / log(t), t), from(2), -cos(two) / log(two)));
}

TEST_CASE("multiple zeros, and cuts that coincide, are placed by their closed forms") {
    const Expr& t = var();
    const Expr two = 2;
    CHECK(has_integral(log(1 + cos(t - 1)), {1, 1 + 2 * pi()}, -2 * pi() * log(two)));
    CHECK(has_integral(2 * t * log(1 - cos(t * t)), {0, sqrt(3 * pi())}, -3 * pi() * log(two)));
    CHECK(has_integral(sqrt(t * t - 2 * sqrt(two) * t + 2), {0, 4}, 10 - 4 * sqrt(two)));
    CHECK(has_integral(floor(exp(t)) / sqrt(abs(t - log(two))), {0, 1},
                       2 * sqrt(log(two)) + 4 * sqrt(1 - log(two))));
    CHECK(has_integral(pow(cos(t), -2) / sqrt(2 - tan(t)), {0, atan(two)}, 2 * sqrt(two)));
    CHECK(has_integral(log(cosh(t)) - t + log(two), from(0), pi() * pi() / 24));
}

TEST_CASE("a negative base may have an exponent that is always whole") {
    const Expr& t = var();
    CHECK(has_integral(pow(Expr(-1), floor(t)) * t, {0, 3}, Rational(3, 2)));
    CHECK(has_integral(pow(t, 1 + ceil(t)), {-3, -1}, 1 - log(Expr(Rational(3, 2)))));
    check_refusal<DomainError>(pow(t, floor(t) / 2), {-1, 0}, "not real");
}

TEST_CASE("functions far out") {
    const Expr& t = var();
    CHECK(has_integral(atan(exp(t)), {-2000, 2000}, 1000 * pi()));
    CHECK(has_integral(asinh(sinh(t)), {-3000, 1000}, -4'000'000));
    CHECK(has_integral(exp(-t * t) / erfc(t), {0, 30}, -sqrt(pi()) / 2 * log(erfc(Expr(30)))));
    CHECK(has_integral(pow(1 - t, decimal("-0.999")), {0, 1}, 1000));
}

TEST_CASE("sums are integrated term by term at high precision") {
    const Expr& t = var();
    const Expr primitive = tanh(10 * t - 2) - (atan(50 * t - 20) - sin(40 * t)) - t * t * t;
    const Expr f = 10 / pow(cosh(10 * t - 2), 2) -
                   (50 / (1 + pow(50 * t - 20, 2)) - 40 * cos(40 * t)) - 3 * t * t;
    CHECK(Integrand(f, Form::typed).independent_terms().size() == 4);
    CHECK(Integrand(sin(t) + exp(sin(t)), Form::typed).independent_terms().size() == 1);
    CHECK(is_near(Integral(f, {0, 1}).enclose(300),
                  subs(primitive, {t}, {1}) - subs(primitive, {t}, {0}), 280));
    CHECK(is_near(Integral(exp(t) * cos(exp(t)), {0, 7}).enclose(300),
                  sin(exp(Expr(7))) - sin(Expr(1)), 270));
}

TEST_CASE("divergence is proved, and giving up is not called divergence") {
    const Expr& t = var();
    check_refusal<DomainError>(1 / t, from(1), "diverges toward t = inf");
    check_refusal<DomainError>(t / (1 + t * t), real_line(), "diverges toward t = -inf");
    check_refusal<DomainError>(1 / (t * log(t)), from(2), "diverges");
    check_refusal<DomainError>(pow(sin(t), 2) / t, from(1), "diverges");
    check_refusal<DomainError>(1 / (sin(t) - Rational(1, 3)), {0, 1},
                               "near t = 0.3398369095: the integral diverges");
    check_refusal<DomainError>(t * cos(t) + exp(-t), from(0), "diverges toward t = inf");
    check_refusal<DomainError>(1 / (1 - cos(t * t)), {1, 3}, "the integral diverges there");
    check_refusal<UndecidedError>(1 / ((t + 1) * pow(log(t), 2)), from(2), "too slowly");
    check_refusal<UndecidedError>(cos(cosh(t)), from(0), "oscillates");
    check_refusal<UndecidedError>(sin(t * t) * sin(t * t * t), from(0), "oscillates");
    // These waves cancel, though each alone would diverge.
    const Expr one = 1;
    check_refusal<UndecidedError>(sin(t + 1) - sin(t) * cos(one) - cos(t) * sin(one), from(0),
                                  "oscillates");
    check_refusal<UndecidedError>(exp(sqrt(log(t))) / (t * t), from(2), "the limit is");
}

TEST_CASE("moments on shared nodes") {
    const Expr& t = var();
    const std::vector<Ball> of_log = Integral(-log(t), {0, 1}).moments(30, 120);
    const std::vector<Ball> of_decay = Integral(exp(-t), from(0)).moments(30, 120);
    const std::vector<Ball> of_kink = Integral(abs(t - 1), {0, 2}).moments(30, 120, 1);
    const std::vector<Ball> of_power = Integral(pow(t, -31), from(1)).moments(30, 120);
    for (int k = 0; k < 30; ++k) {
        CAPTURE(k);
        CHECK(is_near(of_log[k], Rational(1, (k + 1) * (k + 1)), 100));
        CHECK(is_near(of_decay[k], gamma_function(k + 1), 100));
        CHECK(is_near(of_kink[k] + k % 2, k % 2 == 0 ? Rational(2, k + 2) : 1, 100));
        CHECK(is_near(of_power[k], Rational(1, 30 - k), 100));
    }
    CHECK_THROWS_WITH_AS(Integral(pow(1 + t * t, -3), real_line()).require_moments(10),
                         Contains("moment of order 5 diverges"), DomainError);
}

TEST_CASE("the sign of a weight") {
    const Expr& t = var();
    CHECK(Integral(t * pow(cos(t), 2), {0, 5}).sign().sign == 1);
    CHECK(Integral(log(t), {0, 1}).sign().sign == -1);
    CHECK(Integral(t - sin(t), {0, 1}).sign().sign == 1);
    CHECK(Integral(t * sin(t), {-3, 3}).sign().sign == 1);
    CHECK(Integral((1 + sin(t)) * exp(-t), from(0)).sign().sign == 1);
    CHECK(Integral(max(0, t), {-1, 1}).sign().sign == 1);
    CHECK(Integral(floor(t), {0, 1}).sign().sign == 0);
    CHECK(Integral(t, {-1, 1}).sign().evidence ==
          "it is positive at t = 1/2 and negative at t = -1/2");
    CHECK_FALSE(Integral(cos(t) + 1 - decimal("1e-20"), {0, 4}).sign().sign);
    CHECK_FALSE(Integral(sin(t) * exp(-t), from(0)).sign().sign);
}
