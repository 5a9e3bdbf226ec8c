#include "exquad/rules/peano.hpp"

#include <doctest/doctest.h>

#include <random>

#include "calculus/exact_integral.hpp"
#include "exquad/numeric/rounding.hpp"
#include "exquad/rules/combination.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "near_gauss_rule.hpp"
#include "rules/peano/kernel_signs.hpp"

using namespace exquad;

namespace {

Expr fraction(long p, long q) { return Rational(p, q); }

Rule pair_at(const Expr& x) { return rule({-x, x}); }

/// The integral of the kernel times g.
Expr against_kernel(const std::vector<KernelPiece>& kernel, const Expr& g) {
    Expr sum;
    for (const KernelPiece& piece : kernel) {
        sum += *integrate_polynomial(piece.polynomial * g, {piece.from, piece.to});
    }
    return sum;
}

/// The integral of |K|, from the pieces and the sign changes alone.
Expr area_by_pieces(const Rule& q, int order) {
    const std::vector<Expr> changes = sign_changes(q, order);
    Expr area;
    for (const KernelPiece& piece : peano(q, order)) {
        Expr from = piece.from;
        for (const Expr& change : changes) {
            if (change <= from || change >= piece.to) continue;
            area += abs(*integrate_polynomial(piece.polynomial, {from, change}));
            from = change;
        }
        area += abs(*integrate_polynomial(piece.polynomial, {from, piece.to}));
    }
    return area;
}

std::vector<Rule> assorted_rules() {
    return {simpson(),
            gauss(2),
            radau(3, Interval(0, 2)),
            rule({-1, -1, 1, 1}),
            rule({0, 0, 0, fraction(1, 2)}),
            adams_bashforth(3),
            composite(pair_at(fraction(11, 20)), 3),
            composite(adams_moulton(3), 3),
            rule({-3, fraction(1, 3), 2})};
}

int lowest_order(const Rule& q) { return StandardRule(q).highest_derivative() + 1; }

}  // namespace

TEST_CASE("textbook kernels") {
    const Expr t = symbol("t");
    CHECK(peano(trapezoid()) == std::vector<KernelPiece>{{-1, 1, (t * t - 1) / 2}});
    CHECK(peano(midpoint(), 1) == std::vector<KernelPiece>{{-1, 0, -1 - t}, {0, 1, 1 - t}});
    CHECK(peano(simpson()).back() == KernelPiece{0, 1, -pow(1 - t, 3) * (1 + 3 * t) / 72});
    const Expr h = symbol("h");
    CHECK(peano(trapezoid(Interval(0, h))) == std::vector<KernelPiece>{{0, h, t * (t - h) / 2}});
}

TEST_CASE("every kernel gives the error of its rule") {
    const Expr t = symbol("t");
    for (const Rule& q : assorted_rules()) {
        CAPTURE(q.name());
        const Expr f = pow(t + 2, q.degree() + 3);
        const Expr error = *integrate_polynomial(f, q.measure().interval()) - q.apply(f);
        Expr g = f;
        for (int order = 1; order <= q.degree() + 1; ++order) {
            g = derivative(g, t);
            if (order >= lowest_order(q)) CHECK(against_kernel(peano(q, order), g) == error);
        }
    }
}

TEST_CASE("the bound is the area between the kernel's sign changes") {
    for (const Rule& q : assorted_rules()) {
        for (int order = lowest_order(q); order <= q.degree() + 1; ++order) {
            CAPTURE(q.name());
            CAPTURE(order);
            CHECK(to_decimal(error_bound(q, order), 40) ==
                  to_decimal(area_by_pieces(q, order), 40));
        }
    }
}

TEST_CASE("known constants and bounds") {
    CHECK(error_constant(simpson()) == fraction(-1, 90));
    CHECK(error_constant(gauss(3)) == fraction(1, 15750));
    CHECK(error_bound(simpson(), 1) == fraction(5, 9));
    CHECK(error_bound(simpson(), 2) == fraction(8, 81));
    CHECK(error_bound(simpson(), 3) == fraction(1, 36));
    CHECK(error_bound(simpson()) == fraction(1, 90));
    CHECK(error_bound(gauss(2), 1) == (5 - 2 * sqrt(Expr(3))) / 3);
    CHECK(error_bound(gauss(2), 3) == (9 - 4 * sqrt(Expr(3))) / 108);
}

TEST_CASE("the rules of Graça's paper") {
    const Rule y = combine(gauss(2), simpson());
    const std::pair<Rule, Expr> cases[] = {
        {y, fraction(-1, 28350)},
        {combine(gauss(3), y), fraction(-1, 3969000)},
        {combine(gauss(3), maclaurin(5)), fraction(1, 2835000)},
        {symmetric({0, fraction(1, 2), fraction(1, 3), fraction(1, 4)}),
         fraction(1817, 609638400)}};
    for (const auto& [q, constant] : cases) {
        CHECK(definite(q));
        CHECK(error_constant(q) == constant);
    }
}

TEST_CASE("gamma flatters W5 by ten orders") {
    const Rule w5 = near_gauss_rule(0);
    CHECK_FALSE(definite(w5));
    CHECK(to_decimal(error_constant(w5), 3).to_string() == "4.39e-26");
    CHECK(to_decimal(error_bound(w5), 5).to_string() == "3.0175e-16");
}

TEST_CASE("a positive rule need not be definite") {
    CHECK(definite(pair_at(fraction(1, 2))));
    CHECK_FALSE(definite(pair_at(fraction(11, 20))));
    CHECK(pair_at(fraction(11, 20)).sign() == 1);
    // The kernel of the pair at 1/2 touches zero at 0, and a hair's breadth makes it cross.
    const Rational hair = Rational::parse("1e-200");
    CHECK(definite(pair_at(fraction(1, 2) - hair)));
    CHECK_FALSE(definite(pair_at(fraction(1, 2) + hair)));
}

TEST_CASE("a kernel may touch zero inside a piece or at a knot") {
    const Expr cut = 1 / sqrt(Expr(5));
    for (const Expr& x : {fraction(1, 3), cut}) {
        const Rule midpoints = rule_with_weights({(x - 1) / 2, (x + 1) / 2}, {x + 1, 1 - x});
        const Rule trapezoids = rule_with_weights({-1, x, 1}, {(x + 1) / 2, 1, (1 - x) / 2});
        CHECK(definite(midpoints));
        CHECK(KernelSigns(StandardRule(trapezoids), 2).changes() == 0);
        CHECK(error_bound(midpoints) == error_constant(midpoints));
    }
}

TEST_CASE("the general analysis agrees with the theorems") {
    for (const Rule& q :
         {gauss(10), lobatto(7), radau(6), adams_bashforth(6), rule({-1, -1, 1, 1})}) {
        CAPTURE(q.name());
        const StandardRule standard(q);
        CHECK(standard.is_plainly_definite());
        CHECK(KernelSigns(standard, q.degree() + 1).changes() == 0);
        // Each lower order has at least one more sign change, by Rolle's theorem.
        CHECK(KernelSigns(standard, q.degree()).changes() == 1);
    }
    for (int n = 2; n <= 14; ++n) {
        CHECK(definite(newton_cotes(n)));
        CHECK(definite(newton_cotes_open(n)));
    }
    for (const int n : {4, 5, 9}) CHECK_FALSE(definite(clenshaw_curtis(n)));
}

TEST_CASE("random rules: a verdict of definite survives sampling, and bounds are sharp") {
    std::mt19937 random(7);
    const Expr t = symbol("t");
    for (int trial = 0; trial < 40; ++trial) {
        std::vector<Expr> nodes;
        nodes.reserve(2 + trial % 4);
        for (int i = 0; i < 2 + trial % 4; ++i) {
            nodes.push_back(fraction(static_cast<long>(random() % 25) - 12, 10));
        }
        const Rule q = rule(nodes);
        CAPTURE(q.name());
        const bool is_definite = definite(q);
        CHECK(is_definite == sign_changes(q).empty());
        CHECK(is_definite == (error_bound(q) == abs(error_constant(q))));
        for (const KernelPiece& piece : is_definite ? peano(q) : std::vector<KernelPiece>()) {
            for (int k = 0; k <= 8; ++k) {
                const Expr x = piece.from + (piece.to - piece.from) * fraction(k, 8);
                CHECK(subs(piece.polynomial, {t}, {x}) * q.sign() >= 0);
            }
        }
    }
}

TEST_CASE("error terms follow the interval and the panels") {
    const Expr h = symbol("h");
    const ErrorTerm term = error_term(simpson(Interval(0, h)));
    CHECK(term.constant == -pow(h, 5) / 2880);
    CHECK(term.statement == "I - Q = -h^5/2880 * f^(4)(xi), for some xi in [0, h]");
    const long panels = 1'000'000'000;
    CHECK(error_term(composite(trapezoid(Interval(0, 1)), panels)).constant ==
          -1 / (12 * pow(Expr(panels), 2)));
    CHECK(error_bound(composite(simpson(Interval(0, h)), panels), 3) ==
          pow(h, 4) / (576 * pow(Expr(panels), 3)));
    CHECK(error_term(adams_bashforth(3)).range == Interval(-2, 1));
    const ErrorTerm inequality = error_term(pair_at(fraction(11, 20)));
    CHECK_FALSE(inequality.definite);
    CHECK(inequality.statement.starts_with("|I - Q| <= "));
}

TEST_CASE("rules and orders without a kernel are refused") {
    CHECK_THROWS_AS(peano(simpson(), 0), DomainError);
    CHECK_THROWS_AS(error_bound(simpson(), 5), DomainError);
    CHECK_THROWS_AS(peano(rule({-1, -1, 1, 1}), 1), DomainError);
    CHECK_THROWS_AS(definite(gauss(2, hermite())), DomainError);
    CHECK_THROWS_AS(definite(pair_at(symbol("x"))), DomainError);
    CHECK_THROWS_AS(definite(rule_with_weights({0}, {1})), DomainError);
    CHECK_THROWS_AS(peano(composite(simpson(), 1'000'000'000)), LimitError);
}

TEST_CASE("a large kernel on roots is the rule's error on a truncated power") {
    const Expr t = symbol("t");
    const Rule q = gauss(24, Interval(0, 3));
    const std::vector<KernelPiece> pieces = peano(q);
    REQUIRE(pieces.size() == 25);
    for (const Rational& x : {Rational(1, 3), Rational(5, 2)}) {
        Expr error = pow(Expr(3 - x), 48) / 48;
        for (const Point& point : q.points()) {
            if (point.node > x) error -= point.weight * pow(point.node - x, 47);
        }
        const auto piece = std::find_if(pieces.begin(), pieces.end(),
                                        [&](const KernelPiece& p) { return x < p.to; });
        CHECK(to_decimal(subs(piece->polynomial, {t}, {x}), 30).to_string() ==
              to_decimal(error / Integer(Integer::factorial(47)), 30).to_string());
    }
    CHECK(subs(pieces[0].polynomial - pieces[1].polynomial, {t}, {pieces[0].to}) == 0);
}
