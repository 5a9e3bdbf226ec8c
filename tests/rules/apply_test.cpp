#include <cmath>

#include "algebra/random_values.hpp"
#include "rules/panel_sums.hpp"
#include "rules/values.hpp"

using namespace exquad;

namespace {

Expr model() { return 2 / (1 + pow(symbol("t"), 2)); }

Expr by_callable(const Rule& q, const Expr& f) {
    return q.apply_exactly([&](const Expr& x) { return subs(f, {symbol("t")}, {x}); });
}

}  // namespace

TEST_CASE("residues give the sum over the points") {
    const Expr t = symbol("t");
    CHECK(gauss(4).apply(model()).to_rational() == Rational(160, 51));
    const Expr f = (pow(t, 9) + 1) / ((t + 3) * pow(t * t + 2, 2));
    for (const Rule& q : {gauss(3), radau(3), gauss(2, hermite()), newton_cotes(33),
                          composite(gauss(2, Interval(0, 1)), 3), clenshaw_curtis(5)}) {
        CHECK(q.apply(f) == by_callable(q, f));
    }
    for (const Rule& q : {gauss(30), kronrod(15), composite(lobatto(12), 7)}) {
        CHECK(digits_of(q.apply(f).to_rational(), 60) == digits_of(by_callable(q, f), 60));
    }
    CHECK(gauss(2).apply(1 / (t + symbol("a"))) == by_callable(gauss(2), 1 / (t + symbol("a"))));
}

TEST_CASE("fixed-point sums hold the exact sum tightly, around the word size too") {
    RandomValues random(40);
    for (const int bits : {2, 15, 31, 32, 33, 63, 64, 65, 129}) {
        const auto top = random.integer_polynomial(random.integer(0, 3), bits).over<Rational>();
        const auto bottom = random.integer_polynomial(random.integer(0, 3), bits).over<Rational>();
        const std::vector<Rational> grid = random.distinct_fractions(2, bits + 3);
        Rational exact;
        Rational size;
        for (int j = 0; j < 50; ++j) {
            const Rational x = grid[0] + j * grid[1];
            exact += top(x) / bottom(x);
            size += abs(top(x) / bottom(x));
        }
        const Ball sum = sum_of_values({top, bottom}, grid[0], grid[1], 50, 300);
        CHECK(sum.contains(exact));
        CHECK(sum.upper() - sum.lower() < size * power_of_two(-280));
    }
    CHECK(!sum_of_values({{1}, {-7, 1}}, 0, 1, 20, 64).is_finite());
}

TEST_CASE("lazy digits are the digits of the exact value") {
    const Expr t = symbol("t");
    for (const Rule& q : {simpson(), gauss(2), adams_moulton(3), rule({-1, -1, ratio(1, 3)}),
                          symmetric(random_nodes(12, 3))}) {
        for (const Expr& f : {model(), t / (3 + t), pow(t, 3) / (2 - t * t)}) {
            const Expr lazy = composite(q, 40).apply(f);
            const std::string digits = digits_of(lazy, 80);
            CHECK(digits == digits_of(lazy.to_rational(), 80));
        }
    }
}

TEST_CASE("composite rules know their moments at any number of panels") {
    const Expr t = symbol("t");
    const long n = 10'000'000;
    // Euler and Maclaurin: the trapezoid rule overshoots by h^2 (f'(b) - f'(a)) / 12 on a cubic.
    CHECK(composite(trapezoid(Interval(0, 1)), n).apply(pow(t, 3)) ==
          ratio(1, 4) + ratio(1, 4) / n / n);
    CHECK(composite(composite(simpson(), 1000), 10000).gamma() ==
          simpson().gamma() / pow(Expr(n), 4));
    check_degree_from_points(composite(rule({0, 0, 1}, Interval(0, 1)), 3));
    check_degree_from_points(composite(simpson(Interval(0, symbol("h"))), 3));
    CHECK(composite(simpson(), 4).nodes().size() == 9);
    CHECK(composite(newton_cotes_open(3), n).condition() == ratio(5, 3));
    CHECK_THROWS_AS(composite(simpson(), n).nodes(), LimitError);
    CHECK_THROWS_AS(composite(simpson(), 0), InputError);
    CHECK_THROWS_AS(composite(gauss(2, chebyshev1()), 2), DomainError);
}

TEST_CASE("weights of size 1e70 cancel without harm") {
    Exprs crowded;
    for (int i = 1; i <= 16; ++i) crowded.push_back(ratio(i, 2000));
    const Rule q = symmetric(crowded);
    CHECK(q.condition() > pow(Expr(10), 70));
    const Expr lazy = composite(q, 64).apply(model());
    const std::string digits = digits_of(pi() - lazy, 10);
    CHECK(digits == digits_of(pi() - lazy.to_rational(), 10));
}

TEST_CASE("elementary integrands") {
    const Expr t = symbol("t");
    CHECK(simpson().apply(exp(t)).to_string() == "exp(-1)/3 + exp(1)/3 + 4/3");
    CHECK(simpson(Interval(0, pi())).apply(sin(t)) == 2 * pi() / 3);
    CHECK(digits_of(gauss(40).apply(exp(t)), 60) == digits_of(2 * sinh(Expr(1)), 60));
    // A geometric series.
    const Expr h = ratio(1, 500);
    CHECK(digits_of(composite(midpoint(Interval(0, 1)), 500).apply(exp(t)), 40) ==
          digits_of(h * (exp(Expr(1)) - 1) / (2 * sinh(h / 2)), 40));
    CHECK(digits_of(composite(gauss(3), 5000).apply(sin(t)), 5) == "0");
    CHECK(digits_of(composite(trapezoid(), 6).apply(sqrt(1 - t * t)), 30) ==
          digits_of((3 + 2 * sqrt(Expr(8)) + 2 * sqrt(Expr(5))) / 9, 30));
    CHECK(digits_of(rule({0, 0, 0}, Interval(0, 1)).apply(exp(t)), 20) ==
          digits_of(ratio(5, 3), 20));
}

TEST_CASE("a pole names its node") {
    const Expr t = symbol("t");
    const auto reason = [](const Rule& q, const Expr& f) {
        return refusal<DomainError>([&] { to_decimal(q.apply(f), 5); });
    };
    CHECK(reason(simpson(), 1 / t) == doctest::Contains("pole at the node 0"));
    CHECK(reason(gauss(2), 1 / (3 * t * t - 1)) == doctest::Contains("sqrt(3)/3"));
    CHECK(reason(composite(simpson(), 30000), 1 / (3 * t - 1)) == doctest::Contains("node 1/3"));
    CHECK(reason(composite(simpson(), 30000), 1 / t) == doctest::Contains("node 0"));
    CHECK(reason(trapezoid(), log(t)) == doctest::Contains("undefined at the node -1"));
}

TEST_CASE("callables, exactly and in double") {
    CHECK(simpson().apply_exactly([](const Expr& x) { return x < 0 ? 0 : x + 1; }) == 2);
    const double value =
        composite(gauss(5), 1000).apply_in_double([](double x) { return std::exp(x); });
    CHECK(std::abs(value - 2 * std::sinh(1.0)) < 2e-15);
    const Rule closed = composite(simpson(Interval(0, ratio(3, 10))), 49);
    CHECK(std::isfinite(closed.apply_in_double([](double x) { return std::sqrt(0.3 - x); })));
    CHECK_THROWS_AS(rule({0, 0}).apply_in_double([](double x) { return x; }), InputError);
}

TEST_CASE("a sum over all the nodes collapses to a trace") {
    for (const Rule& q : {gauss(12), radau(11), kronrod(15), gauss(10, hermite())}) {
        Expr total;
        Expr first_moment;
        for (const Point& point : q.points()) {
            total += point.weight;
            first_moment += point.weight * point.node;
        }
        CHECK(total == q.measure().moment(0));
        CHECK(first_moment == 0);
        CHECK(by_callable(q, model()).to_string() == q.apply(model()).to_string());
    }
    // The positive nodes alone are no trace of an odd function.
    const Expr right_half = gauss(12).apply_exactly([](const Expr& x) { return x > 0 ? x : 0; });
    CHECK(!right_half.is_rational());
    CHECK(gauss(30, hermite()).apply(cos(symbol("t"))).to_string() ==
          "apply(gauss(30, weight=hermite()), cos(t))");
}
