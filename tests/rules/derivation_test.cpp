#include <thread>

#include "algebra/newton_basis.hpp"
#include "algebra/random_values.hpp"
#include "exquad/rules/newton.hpp"
#include "exquad/support/settings.hpp"
#include "rules/forms/fraction_weights.hpp"
#include "rules/measures/moments.hpp"
#include "rules/values.hpp"

using namespace exquad;

TEST_CASE("the fraction-free method agrees with the triangular solver, around the word size too") {
    RandomValues random(20);
    for (const int bits : {3, 7, 8, 16, 21, 31, 32, 33, 63, 64, 65, 128}) {
        for (const Weight& weight : {Weight(), log_weight(), jacobi(2, Rational(1, 3))}) {
            const int n = bits == 7 ? 70 : random.integer(1, 11);
            const std::vector<Rational> nodes = random.distinct_fractions(n, bits);
            const std::vector<Rational> moments = rational_moments(Measure(weight), n);
            CHECK(interpolatory_weights(nodes, moments) == solve_newton_system(nodes, moments));
        }
    }
}

TEST_CASE("the half-size method agrees with the full one") {
    RandomValues random(21);
    for (const int bits : {4, 16, 31, 32, 33, 64}) {
        std::set<Rational> mirrored;
        if (bits % 2 == 0) mirrored.insert(0);
        for (const Rational& x : random.distinct_fractions(5, bits)) mirrored.insert({x, -x});
        const std::vector<Rational> nodes(mirrored.begin(), mirrored.end());
        const std::vector<Rational> moments =
            rational_moments(Measure(chebyshev1()), static_cast<int>(nodes.size()));
        CHECK(symmetric_weights(nodes, moments) == interpolatory_weights(nodes, moments));
    }
}

TEST_CASE("a rule is exact up to its degree and fails just after, on any nodes and measure") {
    RandomValues random(22);
    const Expr t = symbol("t");
    const std::vector<Measure> measures{
        {},         Interval(ratio(1, 3), 2),     Interval(0, pi()),
        laguerre(), polynomial_weight(t * t - t), {Interval(0, 3), jacobi(Rational(1, 2), 1)}};
    for (int round = 0; round < 36; ++round) {
        Exprs nodes;
        for (int n = random.integer(1, 5); n > 0; --n) {
            nodes.emplace_back(random.fraction(4));
            if (random.integer(0, 4) == 0) nodes.push_back(nodes.front());
            if (random.integer(0, 7) == 0) nodes.push_back(sqrt(Expr(random.integer(2, 3))));
        }
        const Rule q = rule(nodes, measures[round % measures.size()]);
        check_degree_from_points(q);
        const int j = q.degree() + 4;
        CHECK(q.moment(j) == q.measure().moment(j) - error_from_points(q, j));
    }
}

TEST_CASE("symbolic weights specialise to numeric ones") {
    RandomValues random(23);
    Exprs symbols;
    for (int n = 1; n <= 7; ++n) {
        symbols.insert(symbols.begin(), symbol("t" + std::to_string(2 * n)));
        const std::vector<Rational> fractions = random.distinct_fractions(n, 6);
        const Exprs values(fractions.begin(), fractions.end());
        for (const Measure& measure : {Measure(), Measure(Interval(0, 2))}) {
            Exprs weights = rule(symbols, measure).weights();
            for (Expr& weight : weights) weight = subs(weight, symbols, values);
            CHECK(weights == rule(values, measure).weights());
            CHECK(subs(rule(symbols, measure), symbols, values) == rule(values, measure));
        }
    }
}

TEST_CASE("symbolic nodes and ends") {
    const Expr h = symbol("h");
    const Expr k = symbol("k");
    CHECK(rule({-k, 0}, Interval(0, h)).weights() == Exprs{-h * h / (2 * k), h + h * h / (2 * k)});
    CHECK(simpson(Interval(0, h)).weights() == Exprs{h / 6, 2 * h / 3, h / 6});
    CHECK(simpson(Interval(0, h)).sign() == -1);
    CHECK(subs(gauss(3, Interval(k, h)), {k, h}, {0, 1}) == gauss(3, Interval(0, 1)));
    CHECK(rule({h, 0, -h}).nodes() == Exprs{h, 0, -h});
    check_degree_from_points(rule({h, k, h}));
    check_degree_from_points(gauss(2, Interval(k, h)));
    CHECK(rule({symbol("t0"), symbol("t1"), symbol("t2")}).weights()[0].to_string() ==
          "2*(3*t1*t2 + 1)/(3*(t0 - t1)*(t0 - t2))");
    CHECK_THROWS_AS(subs(rule({h, k}), {h}, {k}), DomainError);
    CHECK_THROWS_AS(rule({h, k}).sign(), UndecidedError);
}

TEST_CASE("repeated and outside nodes") {
    const Rule hermite_rule = rule({0, 1, 0, 1}, Interval(0, 1));
    CHECK(hermite_rule.weights() == Exprs{ratio(1, 2), ratio(1, 12), ratio(1, 2), ratio(-1, 12)});
    CHECK(hermite_rule.degree() == 3);
    CHECK(hermite_rule.is_symmetric());
    CHECK(rule({-1, 0, 1}, Interval(0, 1)).weights() ==
          Exprs{ratio(-1, 12), ratio(2, 3), ratio(5, 12)});
    CHECK(adams_bashforth(4).weights() ==
          Exprs{ratio(-9, 24), ratio(37, 24), ratio(-59, 24), ratio(55, 24)});
    CHECK(adams_moulton(10).weights().back() == ratio(2082753, 7257600));
    CHECK(!adams_moulton(3).is_symmetric());
}

TEST_CASE("Newton-Cotes rules have their classical weights and signs") {
    CHECK(newton_cotes(5).weights() ==
          Exprs{ratio(7, 45), ratio(32, 45), ratio(12, 45), ratio(32, 45), ratio(7, 45)});
    CHECK(newton_cotes_open(3).weights() == Exprs{ratio(4, 3), ratio(-2, 3), ratio(4, 3)});
    CHECK(maclaurin(3).weights() == Exprs{ratio(3, 4), ratio(1, 2), ratio(3, 4)});
    for (int n = 2; n <= 21; ++n) {
        CHECK(newton_cotes(n).degree() == n - 1 + n % 2);
        CHECK(newton_cotes(n).sign() == -1);
        CHECK(newton_cotes_open(n).sign() == 1);
        CHECK((newton_cotes(n).condition() == 1) == (n <= 8 || n == 10));
    }
    CHECK(newton_cotes_open(3).condition() == ratio(5, 3));
}

TEST_CASE("the weights solve the Newton system that is shown") {
    const Exprs nodes{0, 0, ratio(1, 2), 1};
    const Expr t = symbol("t");
    // The rows hold f(0), f'(0), f(1/2), f(1) and the integral, for each f of the basis.
    CHECK(newton_basis(nodes) ==
          Exprs{1, t, t * t, t * t * (t - ratio(1, 2)), t * t * (t - ratio(1, 2)) * (t - 1)});
    CHECK(newton_moments(nodes) == Exprs{2, 0, ratio(2, 3), ratio(-1, 3), ratio(11, 15)});
    CHECK(newton_system(nodes) == std::vector<Exprs>{{1, 0, 1, 1, 2},
                                                     {0, 1, ratio(1, 2), 1, 0},
                                                     {0, 0, ratio(1, 4), 1, ratio(2, 3)},
                                                     {0, 0, 0, ratio(1, 2), ratio(-1, 3)}});
    CHECK(rule(nodes).weights() == Exprs{ratio(-8, 3), -2, ratio(16, 3), ratio(-2, 3)});
}

TEST_CASE("given weights are judged, not trusted") {
    CHECK(rule_with_weights({1, -1, 0}, {ratio(1, 3), ratio(1, 3), ratio(4, 3)}) == simpson());
    CHECK(rule_with_weights({0}, {1}).degree() == -1);
    check_degree_from_points(rule_with_weights({-1, 0, 1, 0, 0}, {0, 2, 0, 0, ratio(1, 3)}));
    const Rule gauss12 = gauss(12, hermite());
    CHECK(rule_with_weights(gauss12.nodes(), gauss12.weights(), hermite()).degree() == 23);
    CHECK(rule(gauss(4).nodes()).gamma() == ratio(128, 11025));
}

TEST_CASE("random nodes are distinct, inside (0, 1), and fixed by their seed") {
    // SplitMix64 from seed 0 opens with 0xe220a8397b1dcdaf and 0x6e789e6aa1b965f4.
    const Rational tolerance(1, 10000);
    CHECK(random_nodes(2) ==
          Exprs{rationalize(0xe220a8397b1dcdafU * power_of_two(-64), tolerance),
                rationalize(0x6e789e6aa1b965f4U * power_of_two(-64), tolerance)});
    // Within 1/10, only 1/2, 1/3, 2/3, 1/4, 3/4, 1/5 and 4/5 can be simplest.
    CHECK(symmetric(random_nodes(7, 5, Rational(1, 10))).nodes().size() == 14);
    CHECK(refusal<LimitError>([] { random_nodes(8, 5, Rational(1, 10)); }) ==
          doctest::Contains("limit of 7"));
}

TEST_CASE("bad input names its cause") {
    CHECK(refusal<InputError>([] { rule({}); }) == doctest::Contains("empty"));
    CHECK(refusal<InputError>([] {
              rule_with_weights({0, 1}, {2});
          }) == doctest::Contains("lengths 2 and 1"));
    CHECK(refusal<InputError>([] { return Interval(1, 1); }) == doctest::Contains("is empty"));
    CHECK(refusal<InputError>([] { rule({symbol("t")}); }) ==
          doctest::Contains("variable of integration"));
    CHECK(refusal<InputError>([] { symmetric({1, -1}); }) == doctest::Contains("twice"));
    CHECK(refusal<InputError>([] { newton_cotes(1); }) == doctest::Contains("at least 2"));
    CHECK_THROWS_AS(newton_cotes(1'000'000'000), LimitError);
    Exprs symbols;
    for (int i = 0; i < 17; ++i) symbols.push_back(symbol("t" + std::to_string(i)));
    CHECK(refusal<LimitError>([&] { rule(symbols); }) == doctest::Contains("16 symbols"));
}

TEST_CASE("threads share rules, and change no digit") {
    const auto summary = [](const Rule& q) {
        std::string text = std::to_string(q.degree());
        for (const Decimal& weight : to_decimals(q.weights(), 200)) text += weight.to_string();
        return text + digits_of(composite(q, 20).apply(1 / (2 + symbol("t"))), 50);
    };
    const auto rules = [] {
        return std::vector{gauss(40), kronrod(15), symmetric(random_nodes(30))};
    };
    std::vector<std::string> seen(4);
    std::vector<std::thread> threads;
    const std::vector<Rule> shared = rules();
    for (unsigned i = 0; i < seen.size(); ++i) {
        threads.emplace_back([&, i] {
            const ScopedSettings settings({.threads = i + 1});
            for (const Rule& q : i == 0 ? rules() : shared) seen[i] += summary(q);
        });
    }
    for (std::thread& thread : threads) thread.join();
    for (const std::string& text : seen) CHECK(text == seen.front());
}

TEST_CASE("large rules, on a grid and off it, integrate their powers") {
    RandomValues random(24);
    std::vector<Rational> grid;
    for (int i = 0; i <= 210; ++i) grid.emplace_back(i, 210);
    for (const std::vector<Rational>& nodes : {grid, random.distinct_fractions(201, 8)}) {
        const int n = static_cast<int>(nodes.size());
        for (const Weight& weight : {Weight(), log_weight()}) {
            const std::vector<Rational> moments = rational_moments(Measure(weight), n);
            const std::vector<Rational> weights = interpolatory_weights(nodes, moments);
            for (const int j : {0, 1, n - 1}) {
                Rational sum;
                for (int i = 0; i < n; ++i) sum += weights[i] * pow(nodes[i], j);
                CHECK(sum == moments[j]);
            }
            for (const Rational& w : weights) CHECK(gcd(w.numerator(), w.denominator()) == 1);
        }
    }
}
