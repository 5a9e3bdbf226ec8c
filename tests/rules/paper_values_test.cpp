// The results of M. M. Graça, arXiv:1907.09805, with its errata (docs/mathematics.md). Values that
// the paper lacks or misprints were recomputed with SymPy, mpmath and PARI/GP.
#include <doctest/doctest.h>

#include <algorithm>

#include "exquad/numeric/rounding.hpp"
#include "exquad/numeric/solve.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/rules/newton.hpp"
#include "exquad/rules/peano.hpp"
#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"

using namespace exquad;

namespace {

using List = std::vector<Expr>;
using Pair = std::array<Expr, 2>;

Expr q(long numerator, long denominator) { return Rational(numerator, denominator); }

List over(long denominator, const std::vector<long>& numerators) {
    List fractions;
    for (const long numerator : numerators) fractions.push_back(q(numerator, denominator));
    return fractions;
}

std::string digits(const Expr& x, int count) { return to_decimal(x, count).to_string(); }

/// The t_i of Example 8, after 0 for W5 or 1 for its companion.
List near_gauss(int first) {
    return {first,
            q(41349881, 277750224),
            q(26322066, 60734531),
            q(209827923, 308838634),
            q(130457471, 150806838),
            q(272617463, 279921589)};
}

struct Paper {
    Expr t0 = symbol("t0");
    Expr t1 = symbol("t1");
    Expr t2 = symbol("t2");
    Expr g = 2 / (1 + pow(symbol("t"), 2));
    /// Those of Example 3.
    Rule a = rule({q(-15, 16), q(-7, 8), q(-3, 4)});
    Rule b = rule({q(3, 4), q(-7, 8), q(-3, 4)});

    Expr error(const Rule& base, long panels) const {
        return pi() - composite(base, panels).apply(g);
    }
    std::string errors(const Rule& base) const {
        return digits(error(base, 2), 5) + ' ' + digits(error(base, 32), 5) + ' ' +
               digits(error(base, 1024), 5);
    }
};

}  // namespace

TEST_CASE("Example 1: Simpson's rule is the mean of the midpoint and trapezoid rules") {
    CHECK(midpoint().gamma() == q(2, 3));
    CHECK(trapezoid().moment(2) == 2);
    CHECK(trapezoid().gamma() == q(-4, 3));
    CHECK(mean_coefficients(midpoint(), trapezoid()) == Pair{q(2, 3), q(1, 3)});
    const Rule s = combine(midpoint(), trapezoid());
    CHECK(s == simpson());
    CHECK(s.degree() == 3);
    CHECK(s.gamma() == q(-4, 15));
}

TEST_CASE_FIXTURE(Paper, "Examples 2 and 5: means of Gauss's and Simpson's rules") {
    CHECK(mean_coefficients(gauss(2), simpson()) == Pair{q(3, 5), q(2, 5)});
    const Rule y = combine(gauss(2), simpson());
    CHECK(y.weights() == over(15, {2, 9, 8, 9, 2}));
    CHECK(y.degree() == 5);
    CHECK(y.gamma() == q(-8, 315));
    CHECK(List{gauss(2).apply(g), simpson().apply(g), y.apply(g)} == List{3, q(10, 3), q(47, 15)});

    CHECK(mean_coefficients(gauss(3), y) == Pair{q(5, 14), q(9, 14)});
    const Rule w = mean(gauss(3), y);
    CHECK(w.weights() == over(630, {54, 125, 243, 416, 243, 125, 54}));
    CHECK(w.degree() == 7);
    CHECK(w.gamma() == q(-16, 1575));
    CHECK(w.apply(g) == q(1321, 420));
}

TEST_CASE_FIXTURE(Paper, "Section 3.1: two free nodes") {
    const Rule free = rule({t0, t1});
    CHECK(free.weights() == List{2 * t1 / (t1 - t0), -2 * t0 / (t1 - t0)});
    CHECK(free.gamma() == q(2, 3) + 2 * t0 * t1);
    CHECK(rule({t0, -1 / (3 * t0)}).degree() == 2);
    const Expr third = newton_moments({t0, t0, t1}).back();
    CHECK(third == -(4 * t0 / 3 + 2 * t1 / 3 + 2 * t0 * t0 * t1));
    const Expr x = sqrt(Expr(3)) / 3;
    CHECK(solve({free.gamma(), third}, {t0, t1}) == std::vector<List>{{-x, x}, {x, -x}});
}

TEST_CASE_FIXTURE(Paper, "Section 3.2: three free nodes") {
    const Rule free = rule({t0, t1, t2});
    const List w = free.weights();
    CHECK(w == List{2 * (1 + 3 * t1 * t2) / (3 * (t1 - t0) * (t2 - t0)),
                    -2 * (1 + 3 * t0 * t2) / (3 * (t1 - t0) * (t2 - t1)),
                    2 * (1 + 3 * t0 * t1) / (3 * (t2 - t0) * (t2 - t1))});
    CHECK(w[1] == (newton_moments({t0})[1] - (t2 - t0) * w[2]) / (t1 - t0));
    CHECK(w[0] == 2 - (w[1] + w[2]));
    const Expr p = 2 * t0 * t1 * t2 + q(2, 3) * (t0 + t1 + t2);
    CHECK(free.moment(3) == p);
    CHECK(free.gamma() == -p);
    for (const int side : {-1, 1}) CHECK(rule(find_point(p, {t0, t1, t2}, side)).sign() == -side);
}

TEST_CASE_FIXTURE(Paper, "Example 3: companions of degree 2") {
    CHECK(a.weights() == over(9, {1520, -2388, 886}));
    CHECK(b.weights() == over(117, {-264, 403, 95}));
    CHECK(Pair{a.moment(3), b.moment(3)} == Pair{q(-2257, 768), q(77, 192)});
    CHECK(Pair{a.gamma(), b.gamma()} == Pair{q(2257, 768), q(-77, 192)});
    CHECK(mean_coefficients(a, b) == Pair{q(308, 2565), q(2257, 2565)});
    const Rule y = combine(a, b);
    CHECK(y.weights() == List{q(4928, 243), q(-440, 13), q(401, 27), q(2257, 3159)});
    CHECK(y.degree() == 3);
    CHECK(y.gamma() == q(-1797, 5120));

    List marked{-sqrt(q(1, 3)), 0, sqrt(q(1, 3))};
    do {
        CHECK(rule(marked).degree() == 3);
        CHECK(rule(marked).gamma() == q(8, 45));
    } while (std::next_permutation(marked.begin(), marked.end()));
}

TEST_CASE_FIXTURE(Paper, "Example 4: the three-point Gauss rule") {
    const Rule family = rule({t0, 0, -t0});
    const Expr u = t0 * t0;
    CHECK(family.weights() == List{1 / (3 * u), 2 * (3 * u - 1) / (3 * u), 1 / (3 * u)});
    const List moments{0, 2 * u / 3, 0, 2 * u * u / 3};
    const List gammas{0, q(2, 15) * (3 - 5 * u), 0, q(2, 21) * (3 - 7 * u * u)};
    for (int j = 3; j <= 6; ++j) {
        CHECK(family.moment(j) == moments[j - 3]);
        CHECK(family.measure().moment(j) - family.moment(j) == gammas[j - 3]);
    }
    const List zeros = solve(family.gamma(), t0);
    REQUIRE(zeros == List{-sqrt(q(3, 5)), sqrt(q(3, 5))});
    const Rule best = subs(family, {t0}, {zeros[1]});
    CHECK(best == gauss(3));
    CHECK(best.degree() == 5);
    CHECK(best.gamma() == q(8, 175));
}

TEST_CASE_FIXTURE(Paper, "Section 4.1: least squares give the coefficients of (3)") {
    CHECK(least_squares(a, b) == Pair{q(308, 2565), q(2257, 2565)});
    const Rule first = rule({-t0, t0});
    const Rule second = rule({-t1, t1});
    const Expr gap = 2 * t0 * t0 - 2 * t1 * t1;
    CHECK(least_squares(first, second) ==
          Pair{(q(2, 3) - 2 * t1 * t1) / gap, (2 * t0 * t0 - q(2, 3)) / gap});
}

TEST_CASE_FIXTURE(Paper, "Example 6: a mean of two positive rules") {
    const Rule cells = rule(over(5, {-4, -2, 0, 2, 4}));
    CHECK(cells == maclaurin(5));
    CHECK(cells != newton_cotes_open(5));
    CHECK(mean_coefficients(gauss(3), cells) == Pair{q(-223, 77), q(300, 77)});
    const Rule w = mean(gauss(3), cells);
    CHECK(w.weights() == over(11088, {20625, -17840, 7500, 1606, 7500, -17840, 20625}));
    CHECK(w.degree() == 7);
    CHECK(w.gamma() == q(16, 1125));
    CHECK(List{gauss(3).apply(g), cells.apply(g), w.apply(g)} ==
          List{q(19, 6), q(3756, 1189), q(156637, 49938)});
    CHECK(digits(error(gauss(3), 1), 3) == "-0.0251");
    CHECK(digits(error(cells, 1), 3) == "-0.0174");
    CHECK(digits(error(w, 1), 3) == "0.00496");
    CHECK(errors(gauss(3)) == "5.2451e-4 1.7739e-12 1.6521e-21");
    CHECK(errors(cells) == "3.8383e-4 1.3186e-12 1.2281e-21");
    CHECK(errors(w) == "-2.3624e-5 1.0041e-18 8.9186e-34");
}

TEST_CASE_FIXTURE(Paper, "Example 7, and the last row of (28)") {
    const List ts{0, q(1, 2), q(1, 3), q(1, 4)};
    CHECK(symmetric_coefficients(ts) ==
          List{q(-4426, 105), q(5344, 315), q(-5589, 49), q(309248, 2205)});
    CHECK(symmetric(ts).degree() == 7);
    CHECK(symmetric(ts).gamma() == q(1817, 15120));
    CHECK((pow(t2, 4) - pow(t1 * t2, 2)) * symmetric_coefficients({0, t1, t2})[2] ==
          q(1, 5) - t1 * t1 / 3);
}

TEST_CASE_FIXTURE(Paper, "Example 8: two rules of degree 11") {
    const Rule w = symmetric(near_gauss(0));
    const Rule v = symmetric(near_gauss(1));
    CHECK(w.degree() == 11);
    CHECK(v.degree() == 11);
    CHECK(digits(w.gamma(), 6) == "2.10448e-17");
    CHECK(digits(v.gamma(), 6) == "-5.24276e-18");
    CHECK(digits(symmetric_coefficients(near_gauss(0))[0], 8) == "-9.6364649e-15");
    CHECK(digits(symmetric_coefficients(near_gauss(1))[0], 8) == "2.3714738e-15");
    CHECK(errors(w) == "-2.5305e-13 -5.4449e-40 -4.5519e-61");
    CHECK(errors(v) == "-2.5305e-13 1.2551e-40 1.1240e-61");
    CHECK(digits(composite(v, 1024).apply(g), 61) ==
          "3.141592653589793238462643383279502884197169399375105820974944");

    CHECK(gauss(10).degree() == 19);
    List gaps;
    for (int i = 1; i <= 5; ++i) gaps.push_back(abs(near_gauss(0)[i] - gauss(10).nodes()[4 + i]));
    std::sort(gaps.begin(), gaps.end());
    CHECK(gaps[0] <= Rational::parse("1e-16"));
    CHECK(gaps[1] > Rational::parse("1e-16"));
    CHECK(digits(gaps[4], 2) == "1.9e-15");
}

TEST_CASE_FIXTURE(Paper, "Example 9: degree 151 and 500 digits of pi, on another draw") {
    const Rule w = symmetric(random_nodes(76, 2020));
    CHECK(w.degree() == 151);
    CHECK(digits(w.gamma(), 6) == "8.08442e-24");
    CHECK(digits(w.condition(), 6) == "5.42976e37");
    CHECK(errors(w) == "-2.4858e-78 3.6887e-256 7.0231e-509");
}

TEST_CASE_FIXTURE(Paper, "equation (19) does not raise an even degree") {
    const Expr gap = 4 * (b.moment(3) - a.moment(3));
    const Rule w = (4 * b.moment(3) - 2) / gap * a + (2 - 4 * a.moment(3)) / gap * b;
    CHECK(w.moment(3) == q(1, 2));
    CHECK(w.degree() == 2);
    CHECK(mean(a, b).degree() == 3);
}

TEST_CASE("Proposition 2 fails for rules with equal mu") {
    const Rule a = rule({q(-1, 2), q(1, 2)});
    const Rule b = rule({q(-1, 4), 1});
    int warnings = 0;
    const ScopedSettings listening({.on_warning = [&](std::string_view) { ++warnings; }});
    CHECK(mean(a, b).degree() == 1);
    CHECK(warnings == 1);
    CHECK_THROWS_AS(combine(a, b), DomainError);
}

TEST_CASE_FIXTURE(Paper, "companions need not bracket the integral") {
    const Rule w = symmetric(near_gauss(0));
    const Rule v = symmetric(near_gauss(1));
    CHECK(companions(w, v));
    CHECK_FALSE(definite(w));
    CHECK_FALSE(definite(v));
    for (long n = 1; n <= 32; n *= 2) CHECK((sign(error(w, n)) == sign(error(v, n))) == (n <= 16));
}

TEST_CASE("Proposition 3 fails for k = 4") {
    const List ts{0, q(1, 3), q(9, 11), q(133, 167), q(109, 123)};
    CHECK(symmetric(ts).degree() == 11);
    // Without the rule: the nodal polynomial, times t, has the integral 0.
    const Expr t = symbol("t");
    Expr p = 1;
    for (const Expr& x : ts) p *= t * t - x * x;
    const List c = coefficients(p, t);
    Expr integral;
    for (std::size_t j = 0; j < c.size(); j += 2) integral += c[j] / (j + 1);
    CHECK(integral == 0);
}
