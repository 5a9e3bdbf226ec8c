#include "exquad/rules/combination.hpp"

#include "algebra/random_values.hpp"
#include "exquad/support/settings.hpp"
#include "rules/values.hpp"

using namespace exquad;

TEST_CASE("the mean of Gauss and Lobatto") {
    CHECK(mean_coefficients(gauss(4), lobatto(5)) == std::array{ratio(5, 9), ratio(4, 9)});
    const Rule q = mean(gauss(4), lobatto(5));
    CHECK(q.degree() == 9);
    CHECK(q.gamma() == ratio(-128, 169785));
    CHECK(q.nodes().size() == 9);
    CHECK(q.name() == "5/9*gauss(4) + 4/9*lobatto(5)");
    // Their first errors are in the ratio -n : (n + 1) at every size.
    CHECK(mean_coefficients(gauss(60), lobatto(61))[0] == ratio(61, 121));
}

TEST_CASE("a mean gains a degree, and is the least-squares fit, for odd and even degrees") {
    RandomValues random(30);
    const auto next = [&](int n) {
        const std::vector<Rational> nodes = random.distinct_fractions(n, 6);
        return rule(Exprs(nodes.begin(), nodes.end()));
    };
    for (int n = 1; n <= 6; ++n) {
        const Rule a = next(n);
        const Rule b = next(n);
        CHECK(combine(a, b).degree() > a.degree());
        check_degree_from_points(combine(a, b));
        CHECK(least_squares(a, b) == mean_coefficients(a, b));
        CHECK(companions(a, b) ==
              (mean_coefficients(a, b)[0] > 0 && mean_coefficients(a, b)[1] > 0));
    }
}

TEST_CASE("equal mu and unlike degrees") {
    const Rule a = rule({ratio(-1, 2), ratio(1, 2)});
    const Rule b = rule({ratio(-1, 4), 1});
    CHECK(refusal<DomainError>([&] { combine(a, b); }) == doctest::Contains("mu = 1/2"));
    CHECK(refusal<DomainError>([&] { least_squares(a, b); }) == doctest::Contains("singular"));
    CHECK(refusal<DomainError>([&] { combine(a, simpson()); }) ==
          doctest::Contains("degrees, 1 and 3"));
    std::string warning;
    const ScopedSettings settings({.on_warning = [&](std::string_view text) { warning = text; }});
    CHECK(mean(a, b) == (a + b) / 2);
    CHECK(mean(a, b).degree() == 1);
    CHECK(warning.c_str() == doctest::Contains("has not risen"));
}

TEST_CASE("shared nodes merge, whatever their form") {
    CHECK(ratio(2, 3) * midpoint() + ratio(1, 3) * trapezoid() == simpson());
    const Rule difference = kronrod(21) - gauss(10);
    CHECK(difference.nodes().size() == 21);
    CHECK(difference.degree() == -1);
    CHECK(difference.moment(19) == 0);
    const Interval on(0, symbol("h"));
    CHECK(mean(midpoint(on), trapezoid(on)) == simpson(on));
    // Romberg's first step.
    CHECK(combine(trapezoid(), composite(trapezoid(), 2)) == simpson());
}

TEST_CASE("repeated mixing stays small") {
    Rule q = simpson();
    for (int i = 0; i < 200; ++i) q = q / 2 + q / 2;
    CHECK(q.name() == "simpson()");
}
