#include "exquad/numeric/solve.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "exquad/numeric/rounding.hpp"
#include "exquad/support/errors.hpp"

using namespace exquad;
using doctest::Contains;

namespace {

using List = std::vector<Expr>;
using Points = std::vector<List>;

struct Symbols {
    Expr x = symbol("x");
    Expr y = symbol("y");
    Expr a = symbol("a");
    Expr b = symbol("b");
    Expr root2 = sqrt(Expr(2));
    Expr root3 = sqrt(Expr(3));

    Points in_plane(const List& expressions) const { return solve(expressions, List{x, y}); }
};

}  // namespace

TEST_CASE_FIXTURE(Symbols, "solve finds each real zero once, in order") {
    CHECK(solve(pow(x - 1, 2) * (x * x - 2) * (x * x + 1), x) == List{-root2, 1, root2});
    CHECK(solve(pow(x, 5) - x - 1, x) == List{root(pow(x, 5) - x - 1, 1)});
    CHECK(solve(x * x + 1, x).empty());
    CHECK(solve(Expr(3), x).empty());
    CHECK(solve(List{x * x - 1, pow(x, 3) + 1}, List{x}) == Points{{-1}});
}

TEST_CASE_FIXTURE(Symbols, "a pole is no zero") {
    CHECK(solve(List{x * x - 1, (x + 1) / (x - 1)}, List{x}) == Points{{-1}});
    CHECK(in_plane({(x + y) / (x * x + y * y), x - y}).empty());
    CHECK(in_plane({(x * x - 1) / (y - 1), x - y}) == Points{{-1, -1}});
    const Expr cube = root(pow(x, 3) - 2, 1);
    CHECK(solve((pow(x, 3) - 2) / (x - cube), x).empty());
}

TEST_CASE_FIXTURE(Symbols, "irrational coefficients bring no conjugate zeros") {
    const Expr root5 = sqrt(Expr(5));
    CHECK(solve((x - root2) * (x - root3) * (x + root5), x) == List{-root5, root2, root3});
    CHECK(solve((x - root3) * (x + 1 + root5), x).back().to_string() == "sqrt(3)");
    CHECK(solve(pow(x, 3) - pow(Expr(2), Rational(1, 3)), x) == List{root(pow(x, 9) - 2, 1)});
    CHECK(solve(pow(x, 3) + sqrt(1 + root2), x) == List{-pow(1 + root2, Rational(1, 6))});
    CHECK(solve(x * x - pi(), x) == List{-sqrt(pi()), sqrt(pi())});
    CHECK_THROWS_AS(solve(pow(x, 3) - pi(), x), UndecidedError);
}

TEST_CASE_FIXTURE(Symbols, "parameters give formulas only where the zeros are surely real") {
    CHECK(solve(a * x + b, x) == List{-b / a});
    CHECK(solve(x * x - 3 * a * a, x) == List{-root3 * a, root3 * a});
    CHECK(solve(x * x - a * a - 1, x) == List{-sqrt(a * a + 1), sqrt(a * a + 1)});
    CHECK(solve(x * x + a * a + 1, x).empty());
    CHECK(in_plane({x + y - a, x - y - b}) == Points{{(a + b) / 2, (a - b) / 2}});
    CHECK_THROWS_WITH_AS(solve(x * x - a, x), Contains("sign of a"), UndecidedError);
    CHECK_THROWS_AS(solve(a, x), UndecidedError);
    CHECK_THROWS_AS(solve(List{x - a, x - b}, List{x}), UndecidedError);
    CHECK_THROWS_AS(in_plane({x - a * y, 2 * x - 2 * a * y}), UndecidedError);
}

TEST_CASE_FIXTURE(Symbols, "a shared factor is a curve, some points, or nothing") {
    const Expr radius = x * x + y * y;
    for (const List& curve : Points{{radius - 1}, {x * (x - y), y * (x - y)}, {x - 1}, {y}, {0}}) {
        CHECK_THROWS_WITH_AS(in_plane(curve), Contains("infinitely many"), DomainError);
    }
    CHECK(in_plane({radius}) == Points{{0, 0}});
    CHECK(in_plane({radius + 1}).empty());
    CHECK(in_plane({pow(x * x - 2, 2) + pow(y - x, 2)}) ==
          Points{{-root2, -root2}, {root2, root2}});
    CHECK(in_plane({radius * (x - 1), radius * (y - 2)}) == Points{{0, 0}, {1, 2}});
    CHECK(in_plane({x * y, x * (y - 1), y * (x - 1)}) == Points{{0, 0}});
}

TEST_CASE_FIXTURE(Symbols, "a real zero of a resultant need not lie under a real point") {
    CHECK(in_plane({y * y + 1 + x, y * y + 1 - x}).empty());
    CHECK(in_plane({x * y - 1, x * y + x - 1}).empty());
    CHECK(in_plane({y - x * x, y}) == Points{{0, 0}});
}

TEST_CASE_FIXTURE(Symbols, "two families of lines meet in the points that Cramer's rule gives") {
    std::mt19937 random(3);
    const auto small = [&] { return static_cast<int>(random() % 9) - 4; };
    for (int trial = 0; trial < 25; ++trial) {
        // Slopes of unlike sign keep the families apart.
        std::vector<std::pair<int, Expr>> lines[2];
        List products{1, 1};
        for (int line = 0; line < 4; ++line) {
            const int slope = (line % 2 == 0 ? 1 : -1) * (1 + std::abs(small()));
            const Expr height = small() * (line == 0 ? root2 : 1);
            lines[line % 2].emplace_back(slope, height);
            products[line % 2] *= y - slope * x - height;
        }
        Points expected;
        for (const auto& [m, c] : lines[0]) {
            for (const auto& [n, d] : lines[1]) {
                expected.push_back({(d - c) / (m - n), (m * d - n * c) / (m - n)});
            }
        }
        std::sort(expected.begin(), expected.end());
        expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
        CHECK(in_plane(products) == expected);
    }
}

TEST_CASE_FIXTURE(Symbols, "crossings of high degree are paired rightly") {
    // x^49 = 2 x.
    const Points found = in_plane({y - pow(x, 7), pow(y, 7) - 2 * x});
    REQUIRE(found.size() == 3);
    CHECK(found[1] == List{0, 0});
    CHECK(to_decimal(found[2][0], 30) == to_decimal(pow(Expr(2), Rational(1, 48)), 30));
    CHECK(to_decimal(found[0][1], 30) == to_decimal(-pow(Expr(2), Rational(7, 48)), 30));
    // Two points lie above x = 2^(1/25).
    CHECK(in_plane({y * y - pow(x, 7) - 1, pow(y * y - 1, 4) - 2 * pow(x, 3)}).size() == 4);
    CHECK_THROWS_AS(in_plane({y - pow(x, 40), pow(y, 40) - x}), LimitError);
}

TEST_CASE_FIXTURE(Symbols, "solve refuses what it is not for") {
    CHECK_THROWS_WITH_AS(solve(sin(x), x), Contains("sin(x)"), InputError);
    CHECK_THROWS_AS(solve(x, x + 1), InputError);
    CHECK_THROWS_AS(solve(List{}, List{x}), InputError);
    CHECK_THROWS_AS(solve(List{x}, List{x, x}), InputError);
    CHECK_THROWS_AS(solve(List{x}, List{x, y, a}), InputError);
}

TEST_CASE_FIXTURE(Symbols, "find_point gives distinct fractions in the box with the sign") {
    const Expr spot = pow(x - Rational(1, 3), 2) + pow(y - Rational(1, 3), 2) - Rational(1, 100);
    const List point = find_point(spot, {x, y}, -1, 0, 1);
    CHECK(subs(spot, {x, y}, point) < 0);
    CHECK(point[0] != point[1]);
    CHECK(find_point(3 * x - 1, {x}, 0) == List{Rational(1, 3)});
    CHECK(find_point(1 / (x + 1), {x}, 1) == List{1});
    CHECK_THROWS_AS(find_point(x - 2, {x}, 1), UndecidedError);
    CHECK_THROWS_AS(find_point(x + y, {x}, 1), InputError);
    CHECK_THROWS_AS(find_point(x, {x, x}, 1), InputError);
    CHECK_THROWS_AS(find_point(x, {x}, 2), InputError);
    CHECK_THROWS_AS(find_point(x, {x}, 1, 1, 1), InputError);
}
