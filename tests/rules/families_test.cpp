#include "exquad/rules/combination.hpp"
#include "numeric/expr/enclose.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/measures/moments.hpp"
#include "rules/values.hpp"

using namespace exquad;

namespace {

/// The listed points, in balls, reproduce the moments up to the degree and miss the next by gamma.
void check_points_in_balls(const Rule& q) {
    INFO(q.name());
    constexpr long precision = 400;
    const int m = q.degree();
    for (const int j : {0, 1, m / 2, m - 1, m, m + 1}) {
        Ball sum;
        Magnitude size;
        for (const Point& point : q.points()) {
            const Ball term =
                enclose(point.weight, precision) * pow(enclose(point.node, precision), long{j});
            sum += term;
            size += term.magnitude();
        }
        CHECK(sum.overlaps(enclose(q.measure().moment(j) - (j > m ? q.gamma() : 0), precision)));
        CHECK(sum.radius() <= size.scaled(100 - precision));
    }
    const Exprs nodes = q.nodes();
    CHECK(std::is_sorted(nodes.begin(), nodes.end()));
}

std::vector<Weight> classical_weights() {
    return {Weight(),
            chebyshev1(),
            chebyshev2(),
            jacobi(Rational(-9, 10), Rational(7, 3)),
            jacobi(40, 1),
            laguerre(),
            laguerre(Rational(-1, 2)),
            hermite(),
            normal()};
}

}  // namespace

TEST_CASE("Gauss-Legendre rules have their closed-form error") {
    CHECK(gauss(10).degree() == 19);
    CHECK(gauss(10).gamma() == ratio(131072, 44801898141));
    for (const long n : {1, 2, 5, 30, 101}) {
        const Rational central = binomial(2 * n, n);
        CHECK(gauss(n).gamma() == power_of_two(2 * n + 1) / (2 * n + 1) / central / central);
    }
    CHECK(gauss(4).nodes().back().to_string() == "sqrt(3/7 + 2*sqrt(30)/35)");
    CHECK(gauss(5).weights().front() == (322 - 13 * sqrt(Expr(70))) / 900);
    CHECK(gauss(6).nodes().front().to_string() ==
          "root(231*t^6 - 315*t^4 + 105*t^2 - 5, 1, near=-0.9324695142)");
}

TEST_CASE("Gauss, Radau and Lobatto rules reach their degree for every kind of weight") {
    const Expr t = symbol("t");
    std::vector<Measure> measures{log_weight(),
                                  polynomial_weight(1 + t * t),
                                  {Interval(0, 2), polynomial_weight(t)},
                                  {Interval(1, 4), chebyshev2()}};
    for (const Weight& weight : classical_weights()) measures.emplace_back(weight);
    for (const Measure& measure : measures) {
        for (const int n : {2, 5, 13}) {
            std::vector<std::pair<Rule, int>> cases{{gauss(n, measure), 2 * n - 1}};
            if (measure.low()) cases.emplace_back(radau(n, measure), 2 * n - 2);
            if (measure.high()) {
                cases.emplace_back(radau(n, measure, Side::right), 2 * n - 2);
                cases.emplace_back(lobatto(n, measure), 2 * n - 3);
            }
            for (const auto& [q, degree] : cases) {
                CHECK(q.degree() == degree);
                check_points_in_balls(q);
            }
        }
    }
}

TEST_CASE("the differential equation gives the digits that bisection and rho/omega' give") {
    for (const Weight& weight : classical_weights()) {
        const Pearson pair = classical_pair(weight).value_or(Pearson({1}, {0, -1}));
        for (const int n : {10, 27}) {
            const Rule plain = RuleForm::wrap(
                algebraic_form(group_zeros(pair.orthogonal_polynomial(n)), Measure(weight)));
            for (const int digits : {19, 20, 39, 330}) {
                CHECK(to_decimals(gauss(n, weight).nodes(), digits) ==
                      to_decimals(plain.nodes(), digits));
                CHECK(to_decimals(gauss(n, weight).weights(), digits) ==
                      to_decimals(plain.weights(), digits));
            }
        }
    }
}

TEST_CASE("large and extreme Gauss rules") {
    CHECK(digits_of(gauss(1024, jacobi(Rational(1, 4), 0)).weights().back(), 20) ==
          "3.6075549046043107792e-7");
    CHECK(digits_of(gauss(500, chebyshev1()).nodes().back(), 300) ==
          digits_of(cos(pi() / 1000), 300));
    CHECK(gauss(500, chebyshev1()).weights().front().to_string() == "pi/500");
    CHECK(lobatto(300).weights().front() == ratio(2, 300 * 299));
    CHECK(radau(300).weights().front() == ratio(2, 300 * 300));
    check_points_in_balls(gauss(150, laguerre()));
    check_points_in_balls(gauss(12, jacobi(pow(Rational(10), -40) - 1, 0)));
    CHECK_THROWS_AS(gauss(1'000'000'000), LimitError);
}

TEST_CASE("weights keep one named factor") {
    CHECK(gauss(2, hermite()).weights().front().to_string() == "sqrt(pi)/2");
    CHECK(gauss(3, normal()).weights() == Exprs{ratio(1, 6), ratio(2, 3), ratio(1, 6)});
    CHECK(Measure(laguerre(Rational(1, 3))).moment(1).to_string() == "4*gamma_function(1/3)/9");
    CHECK(Measure(jacobi(Rational(1, 4), 0)).moment(0).to_string() == "8*2^(1/4)/5");
    const Expr root = sqrt(Expr(106));
    const Rule logarithmic = gauss(2, log_weight());
    CHECK(logarithmic.nodes() == Exprs{ratio(5, 14) - root / 42, ratio(5, 14) + root / 42});
    CHECK(logarithmic.weights() ==
          Exprs{ratio(1, 2) + 9 * root / 424, ratio(1, 2) - 9 * root / 424});
    const Rule by_moments = gauss(2, moments({pi(), 0, pi() / 2, 0}));
    CHECK(by_moments.points() == gauss(2, chebyshev1()).points());
    CHECK(refusal<UndecidedError>([&] { by_moments.degree(); }) == doctest::Contains("at least 3"));
}

TEST_CASE("Kronrod and Patterson rules") {
    for (const auto& [n, degree] : {std::pair{15, 23}, {21, 31}, {61, 91}})
        CHECK(kronrod(n).degree() == degree);
    for (const auto& [n, degree] : {std::pair{15, 23}, {31, 47}, {63, 95}})
        CHECK(patterson(n).degree() == degree);
    // Values from QUADPACK (Piessens and others, 1983), and from Patterson (1968).
    CHECK(digits_of(kronrod(15).nodes().back(), 33) == "0.991455371120812639206854697526329");
    CHECK(digits_of(patterson(63).weights().front(), 21) == "3.63221481845530659694e-4");
    for (const Rule& q :
         {kronrod(21), patterson(31), kronrod(9, hermite()), kronrod(7, Interval(0, 1)),
          extend(lobatto(4), 3), extend(rule({0, ratio(1, 2)}), 1)}) {
        check_points_in_balls(q);
    }
    CHECK(extend(gauss(7), 8) == kronrod(15));
    CHECK(extend(trapezoid(), 3) == lobatto(5));
    // A node all but at 0 makes every other minor tiny, and the rule all but Gauss's.
    CHECK(to_decimal(extend(rule({exp(Expr(-100))}), 30).nodes()[1], 20).to_string() ==
          to_decimal(gauss(31).nodes()[1], 20).to_string());
    CHECK((kronrod(21).embedded() == gauss(10)));
}

TEST_CASE("Clenshaw-Curtis and Fejer rules sit on their cosines") {
    CHECK(clenshaw_curtis(3, Interval(0, 1)).weights() ==
          Exprs{ratio(1, 6), ratio(2, 3), ratio(1, 6)});
    CHECK(clenshaw_curtis(129).weights().front() == ratio(1, 128 * 128 - 1));
    CHECK(fejer1(14, chebyshev1()) == gauss(14, chebyshev1()));
    for (const int n : {2, 6, 9, 20, 31}) {
        CHECK(digits_of(clenshaw_curtis(n + 2).nodes()[n], 50) ==
              digits_of(cos(pi() / (n + 1)), 50));
        CHECK(digits_of(fejer2(n).nodes().back(), 50) == digits_of(cos(pi() / (n + 1)), 50));
        CHECK(digits_of(fejer1(n).nodes().back(), 50) == digits_of(cos(pi() / (2 * n)), 50));
        for (const Rule& q : {clenshaw_curtis(n), fejer1(n), fejer2(n)}) {
            CHECK(std::ssize(q.nodes()) == n);
            CHECK(q.degree() == n - 1 + n % 2);
            check_points_in_balls(q);
        }
    }
}

TEST_CASE("a rule that does not exist gets the reason") {
    const auto reason = [](const auto& call) { return refusal<DomainError>(call); };
    CHECK(reason([] { kronrod(7, hermite()); }) == doctest::Contains("complex"));
    CHECK(kronrod(3, hermite()).degree() == 5);
    CHECK(kronrod(5, hermite()).degree() == 7);
    CHECK(reason([] { kronrod(14); }) == doctest::Contains("odd number"));
    CHECK(reason([] { patterson(9); }) == doctest::Contains("1, 3, 7"));
    CHECK(reason([] { extend(gauss(3), 1); }) == doctest::Contains("singular"));
    CHECK(reason([] { gauss(3, moments({1, 0, 1, 0})); }) == doctest::Contains("too few moments"));
    CHECK(reason([] { gauss(2, moments({1, 0, -1, 0})); }) == doctest::Contains("positive weight"));
    CHECK(reason([] { lobatto(4, laguerre()); }) == doctest::Contains("infinite"));
    CHECK(reason([] { simpson(hermite()); }) == doctest::Contains("infinite"));
    CHECK(reason([] { jacobi(-1, 0); }) == doctest::Contains("above -1"));
    CHECK(reason([] { mean(gauss(2), gauss(2, chebyshev1())); }) ==
          doctest::Contains("different weights"));
    CHECK(reason([] { mean(gauss(2), gauss(2, Interval(0, 1))); }) ==
          doctest::Contains("different intervals"));
    CHECK(refusal<InputError>([] { polynomial_weight(exp(symbol("t"))); }) ==
          doctest::Contains("formula_weight"));
}
