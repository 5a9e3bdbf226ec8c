#include <algorithm>

#include "cubature/families/starts.hpp"
#include "cubature/moments.hpp"
#include "cubature/proof/basis_sums.hpp"
#include "cubature/proof/preconditioner.hpp"
#include "cubature/proof/solution.hpp"
#include "exquad/support/errors.hpp"
#include "seeded_integers.hpp"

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

TEST_CASE("the preconditioner's products hold the exact ones") {
    SeededIntegers random(5);
    for (int trial = 0; trial < 50; ++trial) {
        const std::size_t n = random.integer(1, 6);
        elements::Matrix c(n, elements::Vector(n));
        for (elements::Vector& row : c) {
            for (double& entry : row)
                entry =
                    static_cast<double>(random.integer(1, 2000) * (2 * random.integer(0, 1) - 1)) /
                    64;
        }
        std::vector<Rational> v;
        elements::Balls balls;
        for (std::size_t k = 0; k < n; ++k) {
            v.push_back(Rational(random.integer(-999, 999), 997) *
                        pow(Rational(2), random.integer(-90, 0)));
            balls.emplace_back(v.back(), random.integer(8, 200));
        }
        const elements::Balls product = elements::Preconditioner(c).times(balls);
        for (std::size_t i = 0; i < n; ++i) {
            Rational exact;
            for (std::size_t k = 0; k < n; ++k) exact += Rational::from_double(c[i][k]) * v[k];
            CHECK(product[i].lower() <= exact);
            CHECK(exact <= product[i].upper());
        }
    }
}

TEST_CASE("sums of a basis over an orbit, axis by axis, are its sums point by point") {
    using elements::Triple;
    using Jet = elements::Jet<Ball>;
    constexpr long precision = 100;
    const auto ball = [](const Rational& x) { return Ball(x, precision); };
    const Triple<Rational> point{Rational(1, 7), Rational(1, 7), Rational(2, 11)};
    for (const Shape* shape : {&Shape::triangle(), &Shape::tetrahedron(), &Shape::square(),
                               &Shape::cube(), &Shape::prism(), &Shape::pyramid()}) {
        const elements::Basis<Ball> basis(*shape, 4, ball(1));
        std::vector<Triple<Jet>> images;
        std::vector<Jet> expected(basis.size());
        for (const elements::Affine<int>& map : shape->symmetries()) {
            const Triple<Rational> slope = map.of_direction(Triple<Rational>{1, 2, 0});
            images.emplace_back();
            for (int axis = 0; axis < 3; ++axis)
                images.back()[axis] = Jet(ball(map(point)[axis]), {ball(slope[axis]), 0, 0});
            const std::vector<Jet> values = basis(images.back());
            for (std::size_t k = 0; k < values.size(); ++k) expected[k] = expected[k] + values[k];
        }
        const std::vector<Jet> sums = elements::BasisSums(*shape, 4, precision)(images);
        REQUIRE(sums.size() == expected.size());
        for (std::size_t k = 0; k < sums.size(); ++k) {
            CHECK(sums[k].value.overlaps(expected[k].value));
            CHECK(sums[k].slope[0].overlaps(expected[k].slope[0]));
            CHECK(sums[k].slope[0].radius().log2_upper() < -70);
        }
    }
}
