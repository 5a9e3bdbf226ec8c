#include <doctest/doctest.h>

#include "algebra/integer.hpp"
#include "exquad/support/settings.hpp"
#include "rules/ball_points.hpp"
#include "rules/values.hpp"

using namespace exquad;

TEST_CASE("the ends of rules that are too large to write out") {
    // The first value is Arb's, and the second PARI/GP's.
    CHECK(digits_of(exact_point(gauss(10'000), 9'999).weight, 19) == "7.420019273239322797e-8");
    CHECK(digits_of(exact_point(gauss(1001, jacobi(pow(Rational(10), -10) - 1, 0)), 1000).weight,
                    30) == "9999999987.22120596775886210890");
    constexpr long n = 1'000'000;
    CHECK(exact_point(lobatto(n), 0).weight == ratio(2, n) / (n - 1));
    CHECK(exact_point(radau(n), 0).weight == ratio(2, n) / n);
    CHECK(exact_point(radau(n, laguerre()), 0).weight == ratio(1, n));
    CHECK(exact_point(gauss(n, chebyshev1()), 7).weight == pi() / n);
    CHECK(exact_point(radau(6000, jacobi(1, 0)), 3000).node == 0);
}

TEST_CASE("degree and gamma from theory are those that the moments give") {
    for (const Weight& weight :
         {Weight(), jacobi(Rational(1, 3), 2), jacobi(Rational(-3, 4), Rational(-3, 4)),
          laguerre(Rational(1, 2)), hermite(), normal()}) {
        const Measure measure(weight);
        for (const int n : {2, 3, 12}) {
            std::vector<Rule> rules{gauss(n, measure)};
            if (measure.low()) rules.push_back(radau(n, measure));
            if (measure.high())
                rules.insert(rules.end(), {radau(n, measure, Side::right), lobatto(n, measure)});
            for (const Rule& q : rules) {
                std::vector<Expr> errors = RuleForm::of(q).errors(q.degree() + 3);
                errors.pop_back();
                CHECK(errors == RuleForm::of(q).errors(q.degree() + 2));
                CHECK(errors.back() != 0);
            }
        }
    }
}

TEST_CASE("a huge rule has its degree and gamma on any interval") {
    constexpr int n = 6000;
    const Integer central = binomial(2 * n, n);
    const Expr on_unit_interval = Rational(1, central * central * (2 * n + 1));
    CHECK(gauss(n).gamma() == on_unit_interval * pow(Expr(2), 2 * n + 1));
    CHECK(digits_of(gauss(n, Interval(0, 1)).gamma(), 40) == digits_of(on_unit_interval, 40));
    CHECK(lobatto(1'000'000, Interval(0, symbol("h"))).degree() == 1'999'997);
}

TEST_CASE("a huge rule is applied and printed without a list of its points") {
    const Expr t = symbol("t");
    const Rule q = gauss(5001, Interval(0, 2));
    CHECK(digits_of(q.apply(cos(900 * t)), 15) == digits_of(sin(Expr(1800)) / 900, 15));
    CHECK(digits_of(q.apply(cos(t - 1)), 15) == digits_of(2 * sin(Expr(1)), 15));
    CHECK_THROWS_AS(digits_of(q.apply(1 / (t - 1)), 5), DomainError);
    CHECK(q.to_string().starts_with("rule on [0, 2], 5001 points\n"));
    CHECK(q.to_string().size() < 1000);
}

TEST_CASE("a march that is stopped goes on from where it was") {
    const Rule q = gauss(5200, laguerre());
    std::atomic<bool> stop = false;
    {
        const ScopedSettings scope(
            {.stop = &stop,
             .on_progress = [&](std::size_t done, std::size_t) { stop = done > 1000; }});
        CHECK_THROWS_AS(ball_points(q, 0, 5200, 60), Interrupted);
    }
    CHECK(ball_moment(ball_points(q, 0, 5200, 60), 3).contains(Rational(6)));
}

TEST_CASE("moments of a classical weight on another interval") {
    // The beta integral, and the factor that carries the weight from [-1, 1].
    const Rational a(1, 3);
    const Rational b(1, 5);
    CHECK(Measure(Interval(0, 1), jacobi(a, b)).moment(300) ==
          pow(Expr(2), a + b) * gamma_function(a + 1) * gamma_function(b + 301) /
              gamma_function(a + b + 302));
}
