#include <algorithm>

#include "cubature/families/starts.hpp"
#include "cubature/moments.hpp"
#include "cubature/proof/solution.hpp"
#include "exquad/support/errors.hpp"

using namespace exquad;
using namespace exquad::test;
using elements::Shape;

namespace {

bool is_positive_in_simplex(const Cubature& q) {
    for (const Coordinates& node : q.nodes()) {
        double rest = 1;
        for (const Expr& x : node) rest -= to_double(x);
        if (rest < 1e-9 ||
            std::any_of(node.begin(), node.end(), [](const Expr& x) { return x <= 0; }))
            return false;
    }
    const std::vector<Expr> weights = q.weights();
    return std::all_of(weights.begin(), weights.end(), [](const Expr& w) { return w > 0; });
}

/// One orbit of three points (a, a) on the triangle, for the equations of a degree.
std::shared_ptr<const elements::Solution> orbit_near(const Rational& a, int degree) {
    const Shape& shape = Shape::triangle();
    const elements::Group group = shape.full_group();
    const auto kind = std::make_shared<elements::OrbitKind>(
        shape, group, elements::stabiliser_of(shape, group, {a, a, 0}));
    return elements::Solution::near(
        std::make_shared<elements::MomentEquations>(shape, group, degree), {{kind}, {1, a}});
}

}  // namespace

TEST_CASE(
    "the symmetric rules have their degrees, and no more points than Witherden and Vincent's") {
    const auto check_all = [](const Reference& reference, const std::vector<std::size_t>& counts) {
        for (int degree = 1; degree <= std::ssize(counts); ++degree) {
            CAPTURE(degree);
            const Cubature q = cubature(degree, reference.element());
            CHECK(q.weights().size() <= counts[degree - 1]);
            CHECK(q.degree() >= degree);
            CHECK(degree_of_digits(q, reference, 25) == q.degree());
            CHECK(is_positive_in_simplex(q));
        }
    };
    check_all(on_triangle,
              {1, 3, 6, 6, 7, 12, 15, 16, 19, 25, 28, 33, 37, 42, 49, 55, 60, 67, 73, 79});
    check_all(on_tetrahedron, {1, 4, 8, 14, 14, 24, 35, 46, 59, 81});
}

TEST_CASE("a proved rule gives any number of digits") {
    CHECK(degree_of_digits(cubature(7, triangle()), on_triangle, 400) == 7);
    // The rule of degree 4 has a closed form in nested square roots.
    const Expr ten = sqrt(Expr(10));
    const Expr a = (8 - ten - sqrt(38 - 44 * ten / 5)) / 18;
    CHECK(to_decimal(cubature(4, triangle()).nodes()[3][0], 300) == to_decimal(a, 300));
}

TEST_CASE("Radon's rule and the rule of four points come in closed form") {
    const Cubature radon = cubature(5, triangle());
    CHECK(radon.weights()[0] == Rational(9, 80));
    CHECK(radon.weights()[6] == (155 - sqrt(Expr(15))) / 2400);
    CHECK(cubature(2, tetrahedron()).nodes()[0][0] == (5 - sqrt(Expr(5))) / 20);
}

TEST_CASE("symmetry is exact in a rule that has no closed form") {
    const Cubature q = cubature(6, triangle({{-1, 0}, {1, 0}, {0, 1}}));
    CHECK(to_decimal(q.apply(pow(symbol("x"), 7)), 10).to_string() == "0");
    CHECK(cubature(6, triangle()) == cubature(6, triangle({{1, 0}, {0, 0}, {0, 1}})));
}

TEST_CASE("every degree has a rule on every element") {
    for (const Reference& reference : references) {
        for (const int degree : {0, 1, 2, 4})
            CHECK(degree_of_digits(cubature(degree, reference.element()), reference) >= degree);
        CHECK(cubature(21, reference.element()).degree() == 21);
        CHECK_THROWS_AS(cubature(-1, reference.element()), InputError);
    }
    CHECK(cubature(5, prism()).weights().size() == 7 * 3);
}

TEST_CASE("the search finds and proves a rule on every element") {
    for (const Reference& reference : references) {
        const Cubature q = find_cubature(3, reference.element());
        CHECK(degree_of_digits(q, reference) == q.degree());
        CHECK(q.degree() >= 3);
        CHECK(q.weights().size() <= 8);
    }
}

// These are the only such rules with inner points, so the rounding of doubles cannot change them.
TEST_CASE("the search finds the kept starts again") {
    for (const elements::RuleStart& start : kept_starts(Shape::triangle()).first(4))
        CHECK(search_start(Shape::triangle(), start.degree, start.seed).orbits == start.orbits);
}

TEST_CASE("Molien's counts are those of the known generators of the invariants") {
    const auto counts_from = [](std::initializer_list<std::size_t> degrees) {
        std::vector<std::size_t> counts(21);
        counts[0] = 1;
        for (const std::size_t step : degrees) {
            for (std::size_t k = step; k < counts.size(); ++k) counts[k] += counts[k - step];
        }
        return counts;
    };
    const auto counts = [](const Shape& shape) {
        return shape.invariant_counts(shape.full_group(), 20);
    };
    CHECK(counts(Shape::triangle()) == counts_from({2, 3}));
    CHECK(counts(Shape::tetrahedron()) == counts_from({2, 3, 4}));
    CHECK(counts(Shape::square()) == counts_from({2, 4}));
    CHECK(counts(Shape::cube()) == counts_from({2, 4, 6}));
    CHECK(counts(Shape::prism()) == counts_from({2, 2, 3}));
    CHECK(counts(Shape::pyramid()) == counts_from({1, 2, 4}));
}

TEST_CASE("Krawczyk's test encloses a true solution, and proves no rule where there is none") {
    const auto solution = orbit_near(Rational(17, 100), 2);
    REQUIRE(solution);
    CHECK(solution->covers_all());
    for (const long bits : {64, 1000})
        CHECK(solution->enclose(bits)[1].contains(Ball(Rational(1, 6), 4 * bits + 200)));

    const auto too_few_points = orbit_near(Rational(17, 100), 3);
    CHECK((!too_few_points || !too_few_points->covers_all()));
}
