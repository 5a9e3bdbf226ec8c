#include <algorithm>
#include <map>

#include "cubature/moments.hpp"
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "seeded_integers.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

/// The same points and weights, with nothing known about them.
Cubature listed(const Cubature& q) {
    return cubature_with_weights(q.nodes(), q.weights(), q.element());
}

}  // namespace

TEST_CASE("a conical rule has the degree 2n - 1 on every element") {
    for (const Reference& reference : references) {
        for (int n = 1; n <= 4; ++n) {
            const Cubature q = conical(n, reference.element());
            CHECK(q.weights().size() == std::pow(n, q.element().dimension()));
            CHECK(q.degree() == 2 * n - 1);
            CHECK(degree_of_digits(q, reference) == 2 * n - 1);
        }
    }
}

TEST_CASE("the value of a rule beyond its degree is the sum over its points") {
    const Expr x = symbol("x"), y = symbol("y"), z = symbol("z");
    for (const Reference& reference : references) {
        const Cubature q = conical(2, reference.element());
        const Expr f =
            pow(x, 4) * y - 3 * pow(y, 5) + (q.element().dimension() == 3 ? x * pow(z, 4) : 0);
        Expr sum = 0;
        for (std::size_t i = 0; i < q.weights().size(); ++i) {
            Coordinates node = q.nodes()[i];
            node.resize(3);
            sum += q.weights()[i] * subs(f, {x, y, z}, node);
        }
        CHECK(q.apply(f) == sum);
    }
}

TEST_CASE("Grundmann and Moeller's rules have the degree 2s + 1") {
    const Rational side(25, 96);
    CHECK(grundmann_moeller(1, triangle()).weights() ==
          std::vector<Expr>{side, side, side, Rational(-9, 32)});
    for (const Reference& reference : {on_triangle, on_tetrahedron}) {
        for (int s = 0; s <= 4; ++s) {
            const Cubature q = grundmann_moeller(s, reference.element());
            CHECK(q.degree() == 2 * s + 1);
            CHECK(degree_of_digits(q, reference) == 2 * s + 1);
        }
    }
    // The sums have 10 + 6 + 3 + 1 points, and the first and the last share the centroid.
    CHECK(grundmann_moeller(3, triangle()).weights().size() == 19);
    CHECK_THROWS_AS(grundmann_moeller(1, square()), DomainError);
    CHECK_THROWS_AS(grundmann_moeller(-1, triangle()), InputError);
}

TEST_CASE("a tensor product has the least degree of its factors, and keeps their weights") {
    const Interval unit(0, 1);
    const Cubature q = tensor({gauss(4, unit), lobatto(4, unit), radau(4, unit)});
    CHECK(q.element() == cube());
    CHECK(q.degree() == 5);
    CHECK(degree_of_digits(q, on_cube) == 5);

    const Cubature weighted = tensor({gauss(2, hermite()), gauss(3, laguerre())});
    CHECK(weighted.degree() == 3);
    CHECK(weighted.apply(pow(symbol("x"), 2) * pow(symbol("y"), 5)) == 60 * sqrt(pi()));
    CHECK_THROWS_AS(weighted.moved_to(square()), DomainError);
}

TEST_CASE("a large product has a degree and moments without being listed") {
    const Cubature q = tensor(std::vector<Rule>(20, gauss(3, Interval(0, 1))));
    CHECK(q.degree() == 5);
    CHECK(q.apply(pow(symbol("x1"), 5) * pow(symbol("x20"), 4)) == Rational(1, 30));
    CHECK_THROWS_AS(q.nodes(), LimitError);
    CHECK(cubature(2000, tetrahedron()).degree() == 2001);
    CHECK(tensor({gauss(900), gauss(800)}).degree() == 1599);
}

TEST_CASE("a sparse grid is Smolyak's sum of products") {
    const std::vector<Rule> pool{gauss(1),  gauss(2),        gauss(3), trapezoid(),
                                 simpson(), newton_cotes(5), radau(2)};
    SeededIntegers<int> random(7);
    for (int trial = 0; trial < 25; ++trial) {
        std::vector<Rule> levels;
        for (int n = random.integer(2, 4); n > 0; --n) levels.push_back(pool[random.integer(0, 6)]);
        const std::size_t last = levels.size() - 1;
        Cubature sum = tensor({levels[last], levels[0]});
        for (std::size_t l = 0; l < last; ++l)
            sum = sum + tensor({levels[l], levels[last - l]}) -
                  tensor({levels[l], levels[last - 1 - l]});
        const Cubature q = sparse_grid(levels, 2);
        CAPTURE(q.name());
        CHECK(q == sum);
        CHECK(q.degree() == listed(q).degree());
    }
}

TEST_CASE("a sparse grid merges the points that its products share") {
    const std::vector<Rule> levels{gauss(1), clenshaw_curtis(3), clenshaw_curtis(5),
                                   clenshaw_curtis(9)};
    for (const int d : {2, 3, 10, 20}) {
        const Cubature q = sparse_grid(levels, d);
        // The levels add 1, 2, 2 and 4 points, and this is the sum of their products.
        CHECK(std::ssize(q.weights()) == (4 * d * d * d + 6 * d * d + 14 * d + 3) / 3);
        CHECK(q.degree() == 7);
    }
    CHECK_THROWS_AS(sparse_grid(levels, 21), LimitError);
    CHECK_THROWS_AS(sparse_grid({gauss(1), gauss(2, Interval(0, 1))}, 2), DomainError);
}

TEST_CASE("a rule moves to an affine image, whatever the order of its vertices") {
    const Expr x = symbol("x"), y = symbol("y");
    SeededIntegers<int> random(3);
    for (int trial = 0; trial < 20; ++trial) {
        std::vector<Coordinates> v(3);
        for (Coordinates& vertex : v) vertex = {random.integer(-9, 9), random.integer(-9, 9)};
        const Expr area = abs((v[1][0] - v[0][0]) * (v[2][1] - v[0][1]) -
                              (v[2][0] - v[0][0]) * (v[1][1] - v[0][1])) /
                          2;
        if (area == 0) continue;
        Expr products = (v[0][0] + v[1][0] + v[2][0]) * (v[0][1] + v[1][1] + v[2][1]);
        for (const Coordinates& vertex : v) products += vertex[0] * vertex[1];
        const Cubature q = cubature(2, triangle()).moved_to(triangle(v));
        CHECK(q.apply(x * y) == area * products / 12);
        CHECK(listed(q).degree() == 2);
        CHECK(q == cubature(2, triangle({v[2], v[1], v[0]})));
    }
    CHECK(square({{0, 0}, {3, 1}, {2, 0}, {1, 1}}).volume() == 2);
    CHECK(pyramid({{5, 5, 3}, {-1, -1, 0}, {1, 1, 0}, {1, -1, 0}, {-1, 1, 0}}).volume() == 4);
}

TEST_CASE("flat and misshapen elements are refused") {
    const Expr root = sqrt(Expr(2));
    CHECK_THROWS_AS(triangle({{0, 0}, {1, root}, {root, 2}}), DomainError);
    CHECK_THROWS_AS(tetrahedron({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 1, 0}}), DomainError);
    CHECK_THROWS_AS(square({{0, 0}, {1, 0}, {2, 2}, {0, 1}}), DomainError);
    CHECK_THROWS_AS(triangle({{0, 0}, {1, 0}}), InputError);
    CHECK_THROWS_AS(triangle({{0, 0}, {symbol("x"), 0}, {0, 1}}), InputError);
    CHECK_THROWS_AS(cubature(1, triangle()).moved_to(square()), DomainError);
}

TEST_CASE("the mean of two rules cancels errors that are in one proportion") {
    const Rational sixth(1, 6), corner(1, 24);
    const Cubature corners =
        cubature_with_weights({{0, 0}, {1, 0}, {0, 1}}, {sixth, sixth, sixth}, triangle());
    const Cubature q = mean(cubature(1, triangle()), corners);
    CHECK(q.weights() == std::vector<Expr>{Rational(3, 8), corner, corner, corner});
    CHECK(q.degree() == 2);
    CHECK_THROWS_AS(mean(cubature(5, triangle()), grundmann_moeller(2, triangle())), DomainError);
    CHECK_THROWS_AS(mean(corners, q), DomainError);
    CHECK((2 * q).degree() == -1);
}

TEST_CASE("points are merged only if they are exactly equal") {
    const auto at = [](const Expr& x) { return cubature_with_weights({{x, 0}}, {1}, square()); };
    const Expr root = sqrt(Expr(2));
    CHECK((at(1 / root) + at(root / 2)).weights() == std::vector<Expr>{2});
    CHECK((at(root) + at(root + pow(Rational(10), -60))).weights().size() == 2);
    CHECK((at(root) - at(root)).weights().empty());
}
