#include "exquad/numeric/expr.hpp"

#include <doctest/doctest.h>

#include "algebra/random_values.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/roots/real_zeros.hpp"

using namespace exquad;

namespace {

Expr half() { return Rational(1, 2); }

}  // namespace

TEST_CASE("special values and relations simplify") {
    const Expr t = symbol("t");
    CHECK((pi() / 2 + pi() / 2).to_string() == "pi");
    CHECK((sqrt(pi()) * sqrt(pi())).to_string() == "pi");
    CHECK(pow(sqrt(1 + t), -2).to_string() == "1/(t + 1)");
    CHECK(pow(Expr(8), Rational(4, 3)).to_string() == "16");
    CHECK(pow(pow(Expr(2), Rational(1, 4)), 3).to_string() == "(2^(1/4))^3");
    CHECK(gamma_function(Rational(5, 2)).to_string() == "3*sqrt(pi)/4");
    CHECK(sin(-7 * pi() / 12).to_string() == "-sqrt(2)/4 - sqrt(6)/4");
    CHECK(atan(sqrt(Expr(3))).to_string() == "pi/3");
    CHECK((sin(-t) + sin(t) + cosh(-t) - cosh(t)).to_string() == "0");
    CHECK(subs(pow(Expr(2), t), {t}, {3}).to_string() == "8");
    CHECK(pow(Expr(-1), pow(Expr(10), 30) + 1) == -1);
}

TEST_CASE("what is undefined is refused") {
    CHECK_THROWS_AS(sqrt(1 - sqrt(Expr(2))), DomainError);
    CHECK_THROWS_AS(log(3 - pi()), DomainError);
    CHECK_THROWS_AS(tan(pi() / 2), DomainError);
    CHECK_THROWS_AS(1 / (pow(pow(Expr(2), Rational(1, 3)), 3) - 2), DomainError);
    CHECK_THROWS_AS(symbol("two words"), InputError);
    CHECK_THROWS_AS(subs(1, {2}, {3}), InputError);
    CHECK_THROWS_AS(sign(symbol("h")), UndecidedError);
    CHECK_THROWS_AS(pow(Expr(2), pow(Expr(10), 12)), LimitError);
}

TEST_CASE("algebraic identities are proved, and near misses told apart") {
    const Expr t = symbol("t");
    const Expr two = 2;
    CHECK(sqrt(2 + sqrt(two)) * sqrt(2 - sqrt(two)) == sqrt(two));
    // Cardano's formula for the real zero of t^3 + 6t - 20, which is 2.
    const Expr third = Rational(1, 3);
    const Expr cardano = pow(sqrt(Expr(108)) + 10, third) - pow(sqrt(Expr(108)) - 10, third);
    CHECK(cardano == 2);
    CHECK(cardano < 2 + pow(Expr(10), -300));
    CHECK(root(pow(t, 3) - 2, 1) == pow(two, third));
    CHECK(root(pow(t, 3) - t - 1, 1) == -root((pow(t, 3) - t + 1) * (pow(t, 5) - 7), 1));
    CHECK(pi() * cardano - 2 * pi() == 0);
    // Ramanujan's constant misses an integer by 7e-13.
    CHECK(exp(pi() * sqrt(Expr(163))) < Integer("262537412640768744"));
}

TEST_CASE("an identity that cannot be proved is not denied") {
    const Expr t = symbol("t");
    CHECK(sign(log(Expr(6)) + log(Expr(Rational(1, 2))) - 2 * log(sqrt(Expr(3)))) == 0);
    CHECK(sign(tan(atan(Expr(2))) - cosh(log(2 + sqrt(Expr(3))))) == 0);
    CHECK_THROWS_AS(sign(atan(Expr(2)) + atan(Expr(3)) - 3 * pi() / 4), UndecidedError);
    CHECK(abs(t) != t);
}

TEST_CASE("derivatives agree with difference quotients") {
    const Expr t = symbol("t");
    const Expr step = pow(Expr(10), -30);
    for (const Expr& f :
         {exp(sin(t)) / (1 + t * t), sqrt(1 + t) * log(t), tan(t) - tanh(t) * atan(t),
          pow(t, Rational(5, 3)) * abs(t - 1), cos(t) * sinh(t) / cosh(2 * t)}) {
        const Expr quotient =
            (subs(f, {t}, {half() + step}) - subs(f, {t}, {half() - step})) / (2 * step);
        CHECK(to_decimal(subs(derivative(f, t), {t}, {half()}), 30) == to_decimal(quotient, 30));
    }
}

TEST_CASE("substitution is simultaneous") {
    const Expr a = symbol("a");
    const Expr b = symbol("b");
    CHECK(subs(a / b + exp(a), {a, b}, {b, a}) == b / a + exp(b));
    CHECK(coefficients(a * a / b - 1, a) == std::vector<Expr>{-1, 0, 1 / b});
    CHECK_THROWS_AS(coefficients(exp(a), a), InputError);
}

TEST_CASE("real zeros are fractions, square roots or roots, in order") {
    const Expr t = symbol("t");
    const Expr p =
        (3 * t - 1) * pow(t * t - t - 1, 2) * (t * t - 2) * (t * t + 1) * (pow(t, 3) - 5);
    const std::vector<std::string> expected{"-sqrt(2)", "1/2 - sqrt(5)/2", "1/3", "sqrt(2)",
                                            "1/2 + sqrt(5)/2"};
    for (int k = 1; k <= 5; ++k) CHECK(root(p, k).to_string() == expected[k - 1]);
    CHECK(pow(root(p, 6), 3) == 5);
    CHECK_THROWS_AS(root(p, 7), DomainError);
    CHECK(root(pow(t, 3) - 2, 1).to_string() == "root(t^3 - 2, 1, near=1.259921050)");
}

TEST_CASE("zeros are isolated however close, and each ball changes the sign") {
    // Mignotte's polynomial t^9 - 2(1000t - 1)^2 has two zeros 4e-17 apart.
    std::vector<IntegerPolynomial> cases{{-2, 4000, -2000000, 0, 0, 0, 0, 0, 0, 1}};
    CHECK(real_zeros(cases.front()).size() == 3);
    RandomValues random(10);
    for (int round = 0; round < 20; ++round) cases.push_back(random.integer_polynomial(7, 40));
    for (const IntegerPolynomial& p : cases) {
        for (const ZeroGroup& group : group_zeros(square_free_part(p))) {
            for (std::size_t i = 0; group.roots != nullptr && i < group.roots->size(); ++i) {
                const Ball x = group.roots->enclose(i, 300);
                CHECK(x.accuracy() >= 295);
                CHECK(sign(value_at(group.factor, x.lower())) ==
                      -sign(value_at(group.factor, x.upper())));
            }
        }
    }
}

TEST_CASE("a general power takes the values that its logarithm cannot") {
    const Expr x = symbol("x");
    const Expr n = symbol("n");
    CHECK(subs(pow(x, pi()), {x}, {0}) == 0);
    CHECK(subs(pow(x, n), {x, n}, {-2, 2}) == 4);
    CHECK(subs(pow(x, n), {n}, {2}).to_string() == "x^2");
}

TEST_CASE("a zero that the form hides is neither a divisor nor a leading coefficient") {
    const Expr t = symbol("t");
    const Expr zero = sqrt(2 + sqrt(Expr(2))) * sqrt(2 - sqrt(Expr(2))) - sqrt(Expr(2));
    CHECK(coefficients(zero * t * t + t, t).size() == 2);
    CHECK_THROWS_AS(t / (zero * t), DomainError);
    CHECK(pow(pow(Expr(2), Rational(1, 3)), 3).is_rational());
}
