#include <algorithm>

#include "cubature/moments.hpp"
#include "cubature/proof/basis_sums.hpp"
#include "cubature/proof/double_ball.hpp"
#include "cubature/proof/preconditioner.hpp"
#include "cubature/proof/solution.hpp"
#include "cubature/tables/judge.hpp"
#include "seeded_integers.hpp"

using namespace exquad;
using elements::DoubleBall;
using elements::Shape;

namespace {

std::vector<const Shape*> all_shapes() {
    return {&Shape::triangle(), &Shape::tetrahedron(), &Shape::square(),
            &Shape::cube(),     &Shape::prism(),       &Shape::pyramid()};
}

/// One orbit off every mirror, as its kind and its unknowns.
std::pair<std::vector<elements::OrbitKindPtr>, elements::Balls> general_orbit(const Shape& shape,
                                                                              elements::Group group,
                                                                              long precision) {
    elements::Balls unknowns;
    for (const long bottom : {3, 701, 7, 11}) unknowns.emplace_back(Rational(2, bottom), precision);
    unknowns.resize(shape.dimension() + 1);
    return {{std::make_shared<elements::OrbitKind>(shape, group, elements::trivial_group)},
            unknowns};
}

}  // namespace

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
    for (const Shape* shape : all_shapes()) {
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
        const std::vector<Jet> sums = elements::BasisSums<Ball>(*shape, 4, precision)(images);
        REQUIRE(sums.size() == expected.size());
        for (std::size_t k = 0; k < sums.size(); ++k) {
            CHECK(sums[k].value.overlaps(expected[k].value));
            CHECK(sums[k].slope[0].overlaps(expected[k].slope[0]));
            CHECK(sums[k].slope[0].radius().log2_upper() < -70);
        }
    }
}

TEST_CASE("sums of a basis over a rule, by way of powers, are its sums point by point") {
    using elements::Triple;
    constexpr long precision = 100;
    const auto ball = [](const Rational& x) { return Ball(x, precision); };
    for (const Shape* shape : all_shapes()) {
        const elements::Basis<Ball> basis(*shape, 6, ball(1));
        std::vector<std::vector<Triple<Ball>>> orbits;
        const elements::Balls weights{ball(Rational(1, 3)), ball(Rational(-2, 5))};
        elements::Balls expected(basis.size());
        for (const Ball& weight : weights) {
            const Triple<Rational> point{Rational(1, 7), Rational(std::ssize(orbits), 7),
                                         Rational(2, 11)};
            orbits.emplace_back();
            for (const elements::Affine<int>& map : shape->symmetries()) {
                orbits.back().push_back(elements::converted<Ball>(map(point), ball));
                const elements::Balls values = basis(orbits.back().back());
                for (std::size_t k = 0; k < values.size(); ++k) expected[k] += weight * values[k];
            }
        }
        const auto sums = elements::BasisSums<Ball>(*shape, 6, precision).total(orbits, weights);
        REQUIRE(sums.size() == expected.size());
        for (std::size_t k = 0; k < sums.size(); ++k) {
            CHECK(sums[k].overlaps(expected[k]));
            CHECK(sums[k].radius().log2_upper() < -70);
        }
    }
}

TEST_CASE("residuals lose no more bits at the highest degree than a proof allows for") {
    constexpr int degree = 100;
    constexpr long precision = 100 + 2 * degree + elements::SquareSystem::conditioning_bits / 2;
    const Shape& shape = Shape::triangle();
    const elements::MomentEquations equations(shape, elements::trivial_group, degree);
    const auto [kinds, unknowns] = general_orbit(shape, shape.full_group(), precision);
    Magnitude widest;
    for (const Ball& x : enclose_residuals(equations, kinds, unknowns, precision))
        widest = std::max(widest, x.radius());
    CHECK(widest.log2_upper() < -100);
}

TEST_CASE("a ball of doubles holds the exact sum of products, through cancellation and underflow") {
    if (!DoubleBall::is_sound()) return;
    SeededIntegers random(7);
    for (int trial = 0; trial < 300; ++trial) {
        const long spread = trial % 3 == 0 ? 600 : 3;
        // The exact value is at one end of its ball, unless that is as narrow as can be.
        const auto draw = [&] {
            const Rational x = Rational(random.integer(-99999, 99999), 99991) *
                               pow(Rational(2), random.integer(-spread, 3));
            const Rational off = trial % 2 * abs(x) * pow(Rational(2), -random.integer(0, 120));
            return std::pair(x, DoubleBall(Ball::between(x, x + off, 200)));
        };
        auto [exact, sum] = draw();
        for (int term = 0; term < 3; ++term) {
            const auto [x, a] = draw();
            const auto [y, b] = draw();
            const DoubleBall before = sum;
            sum.add_product(a, b);
            CHECK((sum - before).ball().contains(x * y));
            CHECK((a * b + before).ball().contains(exact + x * y));
            exact += x * y;
            CHECK(sum.ball().contains(exact));
            CHECK(elements::exact_ball(sum.high()).widened(sum.error()).contains(exact));
        }
        if (trial % 2 == 0) CHECK(sum.ball().radius().log2_upper() < -88);
    }
    const DoubleBall huge(Ball(1).scaled(600));
    CHECK(!(huge * huge).error().is_finite());
    CHECK(!DoubleBall(Ball(1).scaled(5000)).error().is_finite());
    CHECK(!(DoubleBall(Ball::indeterminate()) * 2).error().is_finite());
}

TEST_CASE("derivatives in balls of doubles hold those in long balls") {
    if (!DoubleBall::is_sound()) return;
    for (const Shape* shape : all_shapes()) {
        const elements::MomentEquations equations(*shape, shape->full_group(), 8);
        const auto [kinds, unknowns] = general_orbit(*shape, shape->full_group(), 300);
        const auto quick =
            elements::enclose_derivatives<DoubleBall>(equations, kinds, unknowns, 300);
        const auto slow = elements::enclose_derivatives<Ball>(equations, kinds, unknowns, 300);
        for (std::size_t j = 0; j < slow.size(); ++j) {
            for (std::size_t i = 0; i < slow[j].size(); ++i) {
                CHECK(
                    quick[j][i].ball().widened(Magnitude::power_of_two(-250)).contains(slow[j][i]));
                CHECK(quick[j][i].ball().radius().log2_upper() < -70);
            }
        }
    }
}

TEST_CASE("the distance from an inverse is bounded, closely, in either kind of ball") {
    // I - C J is (-1/4, 1/2) in its first row, and (0, 1/3) in its second.
    const elements::Preconditioner c({{2, 1}, {0, 4}});
    const auto ball = [](long top, long bottom) { return Ball(Rational(top, bottom), 100); };
    const std::vector<elements::Balls> columns{{ball(5, 8), 0}, {ball(-1, 3), ball(1, 6)}};
    std::vector<std::vector<DoubleBall>> quick;
    quick.reserve(columns.size());
    for (const elements::Balls& column : columns) quick.emplace_back(column.begin(), column.end());
    for (const Magnitude& bound :
         {c.distance_from_inverse(columns), c.distance_from_inverse(quick)}) {
        CHECK(Magnitude(3, -2) <= bound);
        CHECK(bound <= Magnitude(3, -2) + Magnitude::power_of_two(-20));
    }
    quick[1][0] = DoubleBall(Ball::indeterminate());
    CHECK(!c.distance_from_inverse(quick).is_finite());
}

TEST_CASE("a rule that only just lacks symmetry is cleared, slips aside, and mere noise is not") {
    const Cubature q = cubature(12, triangle());
    const Shape& shape = Shape::triangle();
    const auto kind = std::make_shared<elements::OrbitKind>(shape, 1, elements::trivial_group);
    SeededIntegers random(11);
    const Rational noise = pow(Rational(10), -15);
    elements::Candidate noisy;
    const std::vector<Coordinates> nodes = q.nodes();
    const std::vector<Expr> weights = q.weights();
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        noisy.kinds.push_back(kind);
        for (const Expr& x : {2 * weights[i], nodes[i][0], nodes[i][1]})
            noisy.unknowns.push_back(Rational::from_double(to_double(x)) +
                                     random.integer(-99, 99) * noise);
    }
    const auto verdict_on = [](const std::vector<Rational>& unknowns) {
        const Rational unit = pow(Rational(10), -30);
        PointRows rows;
        for (auto x = unknowns.begin(); x != unknowns.end(); x += 3)
            rows.push_back({{x[1], unit}, {x[2], unit}, {x[0], unit}});
        return judge_points(rows).value();
    };
    CHECK(verdict_on(noisy.unknowns).symmetry == "fully symmetric");

    const auto solution = elements::Solution::near(
        std::make_shared<elements::MomentEquations>(shape, elements::trivial_group, 12), noisy);
    REQUIRE(solution);
    std::vector<Rational> values =
        solution->system().with_midpoints(solution->enclose(128)).unknowns;
    std::vector<std::size_t> planted;
    for (const std::size_t row : {4, 9, 17, 30}) {
        const PointVerdict verdict = verdict_on(values);
        CHECK(verdict.symmetry == "not symmetric");
        CHECK(verdict.is_proved);
        std::vector<std::size_t> found;
        for (const WrongEntry& entry : verdict.wrong) {
            if (!entry.is_minor) found.push_back(entry.row);
        }
        CHECK(found == planted);
        planted.push_back(row);
        values[3 * row + row % 3] += noise / 1000;
    }
}
