#include <cmath>

#include "lang/session.hpp"
#include "rules/ball_points.hpp"
#include "rules/families/registry.hpp"
#include "rules/values.hpp"

using namespace exquad;
using namespace exquad::test;

TEST_CASE("weights are equal when they are the same function, whatever they are called") {
    const Expr t = symbol("t");
    for (const Interval& on : {Interval(-1, 1), Interval(0, 1), Interval(ratio(-2, 3), 5)}) {
        const Expr u = (t - on.midpoint()) * 2 / on.length();
        for (int a = 0; a < 3; ++a) {
            for (int b = 0; b < 3; ++b) {
                const Expr w = pow(1 - u, a) * pow(1 + u, b);
                const Measure carried(on, jacobi(a, b));
                CHECK(gauss(3, carried) == gauss(3, {on, polynomial_weight(w)}));
                CHECK(carried != Measure(on, polynomial_weight(2 * w)));
                CHECK((carried == Measure(on, jacobi(b, a))) == (a == b));
            }
        }
    }
    check_outputs({
        {"chebyshev1() == jacobi(-1/2, -1/2)", "true"},
        {"[hermite() == normal(), laguerre(1) == laguerre()]", "[false, false]"},
        {"midpoint(weight=t) == midpoint(weight=2*t)", "false"},
        {"midpoint(weight=log_weight()) == midpoint(on=[0, 1])", "false"},
        {"moments([sqrt(3 + 2*sqrt(2)), 0]) == moments([1 + sqrt(2), 0])", "true"},
        {"moments([2, 0]) == moments([2, 0, 1])", "false"},
        {"gauss(1, weight=moments([2, 0])) == gauss(1)", "false"},
        {"simpson(on=[0, h], weight=jacobi(1, 0)) == simpson(on=[0, h], weight=2 - t)", "false"},
    });
}

TEST_CASE("rules combine when they are for one weight under two names") {
    check_outputs({
        {"degree(mean(gauss(2, weight=jacobi(1, 1)), lobatto(3, weight=1 - t^2)))", "5"},
        {"mean(gauss(1, weight=moments([2, 0])), trapezoid()) == simpson()", "true"},
        {"W = moments([sqrt(pi), 0]); weights(gauss(1, weight=W) + gauss(1, weight=hermite()))",
         "[2*sqrt(pi)]"},
    });
    check_failures({{"gauss(1, weight=moments([2, 1])) + midpoint()", "different weights"},
                    {"midpoint(weight=moments([2, 0]), on=[0, 3]) + midpoint()", "do not combine"},
                    {"midpoint(on=[0, 1]) + midpoint()", "different intervals"}});
}

TEST_CASE("symbolic ends that can never ascend are refused") {
    for (const std::string ends :
         {"[0, -h^2]", "[h^2 + 1, 0]", "[0, -(a - b)^4]", "[h^4 + 1, h]", "[0, -1/h^2]",
          "[a^2 + b^2, a*b]", "[0, -exp(h)]", "[abs(h), 0]", "[0, -pi*h^2*k^2]", "[h, h]"}) {
        check_failures({{"simpson(on=" + ends + ")", "is empty"}});
    }
    for (const std::string ends :
         {"[0, -h]", "[h^2, h]", "[h^2, 1/1000]", "[a^2 + b^2, 3*a*b]", "[0, -log(h)]"}) {
        CHECK(output("guaranteed_degree(simpson(on=" + ends + "))") == "2");
    }
}

TEST_CASE("an interval may be infinite, where the weight allows it") {
    const Interval half_line = Interval::between(0, std::nullopt);
    CHECK(half_line.to_string() == "[0, inf]");
    CHECK_THROWS_AS(half_line.length(), DomainError);
    CHECK(Measure(half_line, laguerre()).moment(4) == 24);
    CHECK_THROWS_AS(Measure(half_line, hermite()), DomainError);
    CHECK_THROWS_AS(Measure(half_line, Weight()), DomainError);
}

TEST_CASE("extensions keep their embedded rule, and move with on=") {
    check_outputs({
        {"embedded(subs(kronrod(7, on=[0, h]), h, 2)) == gauss(3, on=[0, 2])", "true"},
        {"embedded(embedded(subs(patterson(7, on=[a, 1]), a, 0))) == midpoint(on=[0, 1])", "true"},
        {"extend(gauss(3), 4, on=[0, 1]) == kronrod(7, on=[0, 1])", "true"},
        {"embedded(extend(gauss(3), 4, on=[0, h])) == gauss(3, on=[0, h])", "true"},
        {"extend(trapezoid(), 2, weight=chebyshev1()) == lobatto(4, weight=chebyshev1())", "true"},
    });
    check_failures({{"patterson(87)", "extend(extend(extend(gauss(10), 11), 22), 44)"},
                    {"extend(gauss(1, weight=hermite()), 2, on=[0, 1])", "cannot move"}});
}

TEST_CASE("the registry tells the truth about each family") {
    for (const Family& family : families()) {
        for (int n = 0; n <= 7; ++n) {
            INFO(std::string(family.name), " ", n);
            if (!family.has_size(n)) {
                CHECK_THROWS_AS(family.make(n, {}), Error);
                continue;
            }
            const Rule q = family.make(n, {});
            const Exprs nodes = q.nodes();
            CHECK(std::ssize(nodes) == n);
            if (n < 3) continue;
            CHECK(q.is_symmetric() == family.is_symmetric);
            CHECK(std::count(nodes.begin(), nodes.end(), -1) ==
                  (family.ends != Family::Ends::none));
            CHECK((nodes.back() == 1) == (family.ends == Family::Ends::both));
        }
    }
}

TEST_CASE("points come in balls, and as correctly rounded floats") {
    const Rule q = gauss(12, hermite());
    const std::vector<BallPoint> points = ball_points(q, 0, point_count(q), 100);
    // The integral of t^4 exp(-t^2) is 3 sqrt(pi) / 4.
    const Ball mass = ball_moment(points, 0);
    CHECK((ball_moment(points, 4) / mass).contains(Rational(3, 4)));
    CHECK((mass * mass - Ball(Rational(355, 113), 100)).magnitude().log2_upper() == -21);
    const Rule corrected = rule({0, 0, 2, 2}, Interval(0, 2));
    CHECK(ball_moment(ball_points(corrected, 0, 4, 100), 3).contains(Rational(4)));
    CHECK(embedded_places(kronrod(7)) == std::vector<std::size_t>{1, 3, 5});

    // IEEE division and square roots are correctly rounded.
    CHECK(simpson(Interval(0, 1)).weights_as<float>() == std::vector{1.F / 6, 2.F / 3, 1.F / 6});
    CHECK(gauss(3).weights_as<long double>() == std::vector{5.L / 9, 8.L / 9, 5.L / 9});
    CHECK(gauss(2, Interval(-3, 3)).nodes_as<double>() ==
          std::vector{-std::sqrt(3.), std::sqrt(3.)});
    const Expr tie = 1 + pow(Expr(2), -24);
    const Expr tiny = pow(Expr(2), -149);
    CHECK(rule({-pow(Expr(2), 200), tiny / 2, tiny, tie}).nodes_as<float>() ==
          std::vector{-HUGE_VALF, 0.F, 0x1p-149F, 1.F});
    CHECK_THROWS_AS(simpson(Interval(0, symbol("h"))).nodes_as<double>(), InputError);
}
