#include "numeric/expr/identities.hpp"

#include <doctest/doctest.h>

#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/zero_test.hpp"
#include "seeded_integers.hpp"

namespace exquad {
namespace {

bool is_proved_zero(const Expr& x) { return provably_zero(x, Effort::thorough); }

TEST_CASE("the addition theorems are proved, and near misses of them are not") {
    SeededIntegers random(11);
    const Expr tiny = pow(Expr(10), -80);
    const std::vector<Expr> directions{1, pi(), sqrt(Expr(2)), symbol("t"), 1 / pi()};
    const auto fraction = [&] { return Rational(random.integer(1, 4), random.integer(1, 3)); };
    const auto argument = [&] {
        return fraction() * directions[random.integer(0, 4)] * (2 * random.integer(0, 1) - 1);
    };
    for (int trial = 0; trial < 12; ++trial) {
        const Expr a = argument();
        const Expr b = argument();
        const Expr p = fraction() * 6;
        const Expr q = sqrt(Expr(fraction() * 10));
        CAPTURE(a);
        CAPTURE(b);
        for (const Expr& miss : {Expr(), tiny}) {
            for (const Expr& difference :
                 {sin(a + b + miss) - sin(a) * cos(b) - cos(a) * sin(b) + miss,
                  cos(2 * a) - 1 + 2 * pow(sin(a), 2) + miss, exp(a - b + miss) - exp(a) / exp(b),
                  cosh(a + b) - cosh(a) * cosh(b) - sinh(a) * sinh(b + miss),
                  log(p * q + miss) - log(p) - log(q), pow(p * p, a + miss) - pow(p, 2 * a)}) {
                CAPTURE(difference);
                CHECK(is_proved_zero(difference) == (miss == 0));
            }
        }
    }
}

TEST_CASE("sines at fractions of pi are algebraic numbers") {
    CHECK(pow(sin(pi() / 5), 2) == (5 - sqrt(Expr(5))) / 8);
    CHECK(cos(pi() / 7) - cos(2 * pi() / 7) + cos(3 * pi() / 7) == Rational(1, 2));
    CHECK(tan(3 * pi() / 11) + 4 * sin(2 * pi() / 11) == sqrt(Expr(11)));
    CHECK(!is_proved_zero(pow(sin(pi() / 5), 2) - (5 + sqrt(Expr(5))) / 8));
    CHECK(floor(log(Expr(8)) / log(Expr(2))) == 3);
}

TEST_CASE("a tail too small for any precision still decides") {
    const Expr large = 1'000'000'000;
    const auto digits = [](const Expr& x, int count, Rounding rounding = Rounding::nearest) {
        return to_decimal(x, count, rounding).to_string();
    };
    CHECK(floor(tanh(large)) == 0);
    CHECK(erfc(Expr(-1000)) < 2);
    CHECK(atan(exp(large)) < pi() / 2);
    // The values are PARI/GP's, of erfc(1000) and 2 exp(-2 × 10^6).
    CHECK(digits(1 - erf(Expr(1000)), 5) == "1.8600e-434298");
    CHECK(digits(1 - tanh(Expr(1'000'000)), 5) == "2.1738e-868589");
    CHECK(digits(tanh(large), 5, Rounding::down) == "0.99999");
    CHECK(digits(-tanh(large), 5, Rounding::up) == "-0.99999");
    CHECK(digits(Rational(1, 4) + exp(-large), 1) == "0.3");
    CHECK(digits(Rational(7, 20) - exp(-large), 1) == "0.3");
    const Expr tie = 1 + pow(Expr(2), -53);
    CHECK(to_double(tie + exp(-large)) > 1);
    CHECK(to_double(tie - exp(-large)) == 1);
}

}  // namespace
}  // namespace exquad
