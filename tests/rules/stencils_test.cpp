#include "exquad/rules/stencils.hpp"
#include "exquad/algebra/polynomial.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/rules/integrals.hpp"
#include "exquad/rules/peano.hpp"
#include "rules/ball_points.hpp"
#include "rules/values.hpp"
#include "seeded_integers.hpp"

using namespace exquad;

namespace {

Exprs over(const Exprs& tops, const Expr& bottom) {
    Exprs values;
    for (const Expr& top : tops) values.push_back(top / bottom);
    return values;
}

void check_same_digits(const Exprs& a, const Exprs& b, int digits) {
    REQUIRE(a.size() == b.size());
    for (std::size_t i = 0; i < a.size(); ++i)
        CHECK(digits_of(a[i], digits) == digits_of(b[i], digits));
}

}  // namespace

TEST_CASE("stencils have the weights of the textbooks") {
    const Expr h = symbol("h");
    const Expr k = symbol("k");
    CHECK(stencil({-3, -2, -1, 0, 1}, 2).weights() == over({-1, 4, 6, -20, 11}, 12));
    CHECK(stencil({-3, -2, -1, 0, 1, 2, 3}, 4).weights() ==
          over({-1, 12, -39, 56, -39, 12, -1}, 6));
    CHECK(stencil({0, 1, 2, 3}, 0, ratio(3, 2)).weights() == over({-1, 9, 9, -1}, 16));
    CHECK(bdf(6).weights() == over({10, -72, 225, -400, 450, -360, 147}, 60));
    CHECK(stencil({-h - k, -h, 0}).weights() ==
          Exprs{h / (k * (h + k)), -(h + k) / (h * k), (2 * h + k) / (h * (h + k))});
    // The cubic Hermite interpolant at the middle.
    CHECK(stencil({0, 0, 1, 1}, 0, ratio(1, 2)).weights() == over({4, 1, 4, -1}, 8));
    CHECK(mean(stencil({-h, 0, h}), stencil({-2 * h, 0, 2 * h})).weights() ==
          over({1, -8, 0, 8, -1}, 12 * h));
    CHECK(subs(stencil({-h, 0, h}, 2, k), {h, k}, {1, 0}) == stencil({-1, 0, 1}, 2));
    CHECK(stencil({-h, h}).apply(pow(symbol("t") + 1, 3)) == 3 + h * h);
    CHECK(stencil_with_weights({-2, -1, 1, 2}, over({1, -8, 8, 1}, 12)).degree() == -1);
}

TEST_CASE("a stencil meets the definition of its degree, on random nodes that may repeat") {
    SeededIntegers random(15);
    for (int trial = 0; trial < 40; ++trial) {
        Exprs nodes;
        for (long i = random.integer(1, 7); i > 0; --i)
            nodes.push_back(ratio(random.integer(-6, 6), 2));
        const int order = static_cast<int>(random.integer(0, std::ssize(nodes) - 1));
        const Expr at = ratio(random.integer(-3, 3), 2) + (trial % 4 == 0 ? sqrt(Expr(2)) : 0);
        const Rule q = stencil(nodes, order, at);
        if (std::count(nodes.begin(), nodes.end(), at) > order) {
            CHECK_THROWS_AS(q.degree(), DomainError);
            continue;
        }
        check_degree_from_points(q);
        if (order > q.degree() || !at.is_rational() || q.nodes().front() == q.nodes().back())
            continue;
        // Peano's theorem for f = t^(m+2), whose derivative of order m + 1 is (m + 2)! t.
        const int power = q.degree() + 2;
        Rational integral;
        for (const auto& [from, to, piece] : peano(q)) {
            integral +=
                to_polynomial(piece * symbol("t")).integral(from.to_rational(), to.to_rational());
        }
        CHECK(integral * Integer(Integer::factorial(power)) == error_from_points(q, power));
    }
}

TEST_CASE("stencils have the error terms of the textbooks") {
    const Expr h = symbol("h");
    const Expr k = symbol("k");
    CHECK(error_term(stencil({-h, 0, h})).statement ==
          "I - Q = -h^2/6 * f^(3)(xi), for some xi in [-h, h]");
    CHECK(error_term(stencil({k - h, k, k + h}, 2, k)).constant == -h * h / 12);
    CHECK(error_term(stencil({0, h})).constant == -h / 2);
    CHECK(error_term(stencil({-h - k, -h, 0})).constant == h * (h + k) / 6);
    // Landau's inequality rests on these two bounds.
    CHECK(error_bound(stencil({-h, h}), 2) == h / 2);
    CHECK(error_bound(stencil({-h, 0, h}, 2), 3) == h / 3);
    CHECK(!definite(stencil({-1, 2})));
    CHECK(stencil({-h, 0, h}).sign() == -1);
}

TEST_CASE("stencils refuse what has no meaning") {
    CHECK(refusal<DomainError>([] {
              stencil({0, 1}, 2);
          }) == doctest::Contains("at least 3 nodes"));
    CHECK_THROWS_AS(stencil({0, 1}, -1), InputError);
    CHECK_THROWS_AS(stencil({0, 1}, 1, symbol("t")), InputError);
    CHECK_THROWS_AS(bdf(0), InputError);
    CHECK(refusal<DomainError>([] { composite(bdf(1), 2); }) == doctest::Contains("not a stencil"));
    CHECK(refusal<DomainError>([] { bdf(2) + simpson(); }) ==
          doctest::Contains("different things"));
    CHECK_THROWS_AS(mean(bdf(2), stencil({0, 1, 2}, 1, 1)), DomainError);
    CHECK(refusal<DomainError>([] {
              differentiation_matrix({0, 1, 0});
          }) == doctest::Contains("0 comes twice"));
}

TEST_CASE("the rows of a differentiation matrix are stencils, in the order given") {
    const Expr h = symbol("h");
    CHECK(differentiation_matrix({1, 0, -1}) ==
          std::vector<Exprs>{over({3, -4, 1}, 2), over({1, 0, -1}, 2), over({-1, 4, -3}, 2)});
    CHECK(barycentric_weights({0, h, 3 * h}) == over({2, -3, 1}, 6 * h * h));
    for (const Exprs& nodes : {newton_cotes(6).nodes(), gauss(4).nodes(), radau(5).nodes(),
                               lobatto(9, Interval(0, 3)).nodes()}) {
        for (int order = 0; order <= 3; ++order) {
            const std::vector<Exprs> rows = differentiation_matrix(nodes, order);
            for (const std::size_t i : {0, 1})
                check_same_digits(rows[i], stencil(nodes, order, nodes[i]).weights(), 25);
        }
    }
}

TEST_CASE("the matrix on Lobatto nodes has its known corners and diagonal") {
    const int n = 40;
    const std::vector<Exprs> rows = differentiation_matrix(lobatto(n).nodes());
    CHECK(rows[0][0].to_rational() == Rational(-n * (n - 1), 4));
    CHECK(rows[0][n - 1].to_rational() == Rational(1, 2));
    for (int i = 1; i + 1 < n; ++i) CHECK(rows[i][i].to_string() == "0");
    // D_ij D_ji = -1 / (x_i - x_j)^2, whatever the nodes.
    const Exprs x = lobatto(n).nodes();
    CHECK(digits_of(rows[3][7] * rows[7][3], 30) == digits_of(-1 / pow(x[3] - x[7], 2), 30));
}

TEST_CASE("matrices on other nodes have the entries that PARI/GP solves for") {
    Exprs chebyshev;
    for (int j = 0; j <= 20; ++j) chebyshev.push_back(cos(pi() * j / 20));
    CHECK(digits_of(differentiation_matrix(chebyshev, 3)[2][5], 34) ==
          "17561.31851621462670962573560683099");
    CHECK(digits_of(differentiation_matrix(lobatto(30).nodes(), 2)[3][7], 34) ==
          "-56.98790472989011928652782070985960");
    Exprs stretched;
    for (int j = -5; j <= 5; ++j) stretched.push_back(tanh(ratio(j, 10)));
    const std::vector<Exprs> rows = differentiation_matrix(stretched);
    CHECK(digits_of(rows[1][4], 34) == "50.80902507712833689678901002097252");
    CHECK(rows[5][5].to_string() == "0");
}

TEST_CASE("Chebyshev points may be typed as cosines") {
    const int n = 32;
    Exprs nodes;
    for (int j = 0; j <= n; ++j) nodes.push_back(cos(pi() * j / n));
    CHECK(differentiation_matrix(nodes)[0][0].to_rational() == Rational(2 * n * n + 1, 6));
    const Rule q = rule(nodes);
    CHECK(q.weights().front() == ratio(1, n * n - 1));
    CHECK(q.nodes()[1] == -cos(pi() / n));
}

TEST_CASE("a matrix on long fractions is exact, though its entries are found on demand") {
    Exprs nodes;
    for (int j = 1; j <= 20; ++j) nodes.push_back(j + pow(ratio(1, 3), 40 + j));
    const Exprs row = differentiation_matrix(nodes)[2];
    const Exprs weights = stencil(nodes, 1, nodes[2]).weights();
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        CHECK(row[j].to_rational() == weights[j].to_rational());
        CHECK(digits_of(row[j], 40) == digits_of(weights[j], 40));
    }
}

TEST_CASE("a step that is a difference runs as the nodes are given") {
    const Expr a = symbol("a");
    const Expr b = symbol("b");
    CHECK(error_bound(stencil({a, b}, 1, a)) == (b - a) / 2);
    CHECK(error_bound(stencil({b, a}, 1, a)) == (a - b) / 2);
    CHECK(error_bound(stencil({0, -a - b})) == (a + b) / 2);
    CHECK(error_term(mean(stencil({a, b}, 1, a), stencil({a, (a + b) / 2}, 1, a))).range ==
          Interval(a, b));
    CHECK(stencil({a, a, a + b, a + b}, 2, a).weights() == over({-6, -4 * b, 6, -2 * b}, b * b));
}

TEST_CASE("nodes may repeat among roots") {
    const Rule plain = gauss(20);
    Exprs nodes = plain.nodes();
    nodes.insert(nodes.end(), {0, 0});
    Exprs weights = plain.weights();
    weights.insert(weights.begin() + 10, {0, 0});
    check_same_digits(rule(nodes).weights(), weights, 30);
    CHECK(rule(nodes).gamma() == plain.gamma());

    // Gauss's rule is Hermite's on the doubled nodes, where the slopes get no weight.
    for (const std::size_t doubled : {1, 7}) {
        const Rule small = gauss(7, Interval(0, 1));
        Exprs twice = small.nodes();
        for (std::size_t i = 0; i < doubled; ++i) twice.push_back(twice[i]);
        const std::vector<Point> points = rule(twice, Interval(0, 1)).points();
        CHECK(points[0].weight == small.weights()[0]);
        CHECK(points[1].weight == 0);
    }

    // Three mentions each, where no weight vanishes: the sums over the points must be the moments.
    const Exprs once = fejer2(6).nodes();
    Exprs thrice;
    for (int i = 0; i < 3; ++i) thrice.insert(thrice.end(), once.begin(), once.end());
    const Rule q = rule(thrice);
    const std::vector<BallPoint> balls = ball_points(q, 0, 18, 200);
    for (int j = 0; j < 18; ++j) {
        const Ball moment = ball_moment(balls, j);
        CHECK(moment.contains(Rational(j % 2 == 0 ? 2 : 0, j + 1)));
        CHECK(moment.radius().log2_upper() < -150);
    }
    CHECK(q.degree() == 17);
}

TEST_CASE("a rule gives its node polynomial") {
    // Legendre's P_6, and the same on [0, 1].
    CHECK(gauss(6).node_polynomial() == Polynomial{-5, 0, 105, 0, -315, 0, 231} / 231);
    CHECK(gauss(6, Interval(0, 1)).node_polynomial() ==
          Polynomial{1, -42, 420, -1680, 3150, -2772, 924} / 924);
    CHECK(gauss(4).node_polynomial() == Polynomial{3, 0, -30, 0, 35} / 35);
    CHECK(rule({0, 0, 1}).node_polynomial() == Polynomial{0, 0, -1, 1});
    CHECK_THROWS_AS(rule({0, pi()}).node_polynomial(), DomainError);
    // Its polynomial has fractions for coefficients, so it must not be said to have none.
    CHECK_THROWS_AS(gauss(5001).node_polynomial(), UndecidedError);
}

TEST_CASE("panels may be uneven") {
    const Expr h = symbol("h");
    const Expr k = symbol("k");
    const Expr t = symbol("t");
    const Rule q = composite(trapezoid(), {0, 1, 3});
    CHECK(q.weights() == over({1, 3, 2}, 2));
    CHECK(q.panels() == 2);
    CHECK(!q.is_symmetric());
    CHECK(q != composite(q.base(), 2));
    CHECK(composite(q, 2).nodes() == over({0, 1, 3, 4, 6}, 2));
    CHECK(composite(composite(simpson(), 2), {0, 1, 2}) == composite(simpson(Interval(0, 2)), 4));
    check_degree_from_points(composite(rule({-1, -1, 1, 1}), {0, 1, 3, 7}));
    CHECK(composite(gauss(6), {0, 1, 3}).apply(1 / (1 + t)) ==
          gauss(6, Interval(0, 1)).apply(1 / (1 + t)) +
              gauss(6, Interval(1, 3)).apply(1 / (1 + t)));

    const Rule steps = composite(trapezoid(), {0, h, h + k});
    CHECK(steps.weights() == over({h, h + k, k}, 2));
    CHECK(subs(steps, {h, k}, {1, 2}) == q);
    CHECK(error_term(steps).constant == -(pow(h, 3) + pow(k, 3)) / 12);
    CHECK(error_bound(steps, 1) == (h * h + k * k) / 4);
    CHECK(steps.sign() == -1);
    // The second panel is long, and reaches back past the first.
    CHECK(error_term(composite(adams_bashforth(2), {0, 1, 4})).range == Interval(-2, 4));

    const Interval reach = error_term(composite(adams_bashforth(2), {0, h, h + k})).range;
    CHECK(subs(reach.low(), {h, k}, {1, 3}) == -2);
    CHECK(subs(reach.low(), {h, k}, {3, 1}) == -3);

    // On a panel of length L the trapezoid errs by L^3 f''/12, and here f'' = 6t.
    const Enclosure ends = enclose(q, pow(t, 3));
    CHECK(ends.low.to_rational() <= Rational(81, 4));
    CHECK(ends.high.to_rational() >= Rational(81, 4));
    CHECK(ends.high.to_rational() - ends.low.to_rational() < Rational(86, 10));

    // The first panel has no bound of any derivative, and the nodes of the second rule reach
    // outside.
    const auto holds = [](const Enclosure& found, const Expr& integral, const Rational& width) {
        const Rational low = found.low.to_rational();
        const Rational high = found.high.to_rational();
        return low <= integral && integral <= high && high - low < width;
    };
    const Exprs graded{0, ratio(1, 64), ratio(1, 16), ratio(1, 4), ratio(1, 2), 1};
    CHECK(holds(enclose(composite(gauss(6), graded), sqrt(t)), ratio(2, 3), Rational(1, 10'000)));
    CHECK(holds(enclose(composite(adams_bashforth(3), graded), exp(t)), exp(Expr(1)) - 1,
                Rational(1, 10)));
    CHECK(holds(enclose(composite(rule({-1, -1, 1, 1}), {0, 1, 2, pi()}), sin(t)), 2,
                Rational(1, 100)));

    for (const Exprs& wrong : {Exprs{0, 2, 1}, Exprs{0, 0}, Exprs{0, 2, h, 1}, Exprs{h, k, h},
                               Exprs{0, 2 * h, h}, Exprs{0, h, k, h, 9}})
        CHECK(refusal<InputError>([&] { composite(q, wrong); }) ==
              doctest::Contains("must ascend"));
    CHECK_THROWS_AS(composite(gauss(2, chebyshev1()), {0, 1, 2}), DomainError);
}

TEST_CASE("an enclosure counts each panel once where panels share bounds around a kink") {
    const Rule q = composite(midpoint(Interval(0, 1)), 16'385);
    const Enclosure found = enclose(q, abs(symbol("t") - ratio(1, 3)));
    CHECK(found.low.to_rational() <= Rational(5, 18));
    CHECK(found.high.to_rational() >= Rational(5, 18));
}
