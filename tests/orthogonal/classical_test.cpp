#include <doctest/doctest.h>

#include "numeric/balls/elementary.hpp"
#include "orthogonal/classical/classical_rule.hpp"
#include "orthogonal/classical/march.hpp"
#include "orthogonal/classical/nearby_zero.hpp"
#include "orthogonal/classical/words.hpp"
#include "seeded_integers.hpp"

namespace exquad {
namespace {

Pearson jacobi_pair(const Rational& a, const Rational& b) {
    return {{1, 0, -1}, {b - a, -a - b - 2}};
}

/// A number above 0: ordinary, tiny or large.
Rational any_exponent_plus_one(SeededIntegers<>& random) {
    const Rational ordinary(random.integer(1, 40), random.integer(1, 12));
    const long kind = random.integer(0, 5);
    return kind == 0 ? ordinary / pow(Rational(10), random.integer(1, 30))
                     : ordinary * (kind == 1 ? random.integer(1, 300) : 1);
}

TEST_CASE("the march gives the points that the recurrence's matrix gives") {
    SeededIntegers random(13);
    for (int trial = 0; trial < 90; ++trial) {
        const Rational a = any_exponent_plus_one(random) - 1;
        const Rational b = trial % 3 == 0 ? a : any_exponent_plus_one(random) - 1;
        const long kind = random.integer(0, 5);
        const Pearson pair = kind == 0   ? Pearson({1}, {a, -b - 1})
                             : kind == 1 ? Pearson({0, 1}, {a + 1, -1})
                                         : jacobi_pair(a, b);
        const FixedNodes fixed{kind > 0 && random.integer(0, 1) == 1,
                               kind > 1 && random.integer(0, 1) == 1};
        std::vector<Rational> ends;
        if (fixed.low) ends.emplace_back(kind == 1 ? 0 : -1);
        if (fixed.high) ends.emplace_back(1);
        const auto n = static_cast<int>(random.integer(2, trial % 5 == 0 ? 50 : 16));
        const long precision = trial % 7 == 0 ? 700 : random.integer(20, 250);
        INFO("trial ", trial);

        const auto plain = gauss_points(
            enclose(with_nodes_at<Rational>(pair.recurrence(n, 3), ends), 4000), precision + 100);
        REQUIRE(plain);
        const std::vector<GaussPoint> fast =
            ClassicalRule(pair, 3, n, fixed).points(0, n, precision);
        for (int i = 0; i < n; ++i) {
            CHECK(fast[i].node.overlaps((*plain)[i].node));
            CHECK(fast[i].weight.overlaps((*plain)[i].weight));
            CHECK(fast[i].weight.accuracy() >= precision - 4);
            CHECK((fast[i].node.is_exact() || fast[i].node.accuracy() >= precision - 4 ||
                   fast[i].node.magnitude() < Magnitude(1, -10)));
        }
    }
}

TEST_CASE("a product of words falls short of the true one by less than it claims") {
    SeededIntegers<long> random(17);
    const auto any = [&] {
        Integer n = random.integer(-(1L << 31) + 1, (1L << 31) - 1);
        // Runs of zeros and of ones make carries run far.
        for (int i = 0; i < 7; ++i) {
            const long kind = random.integer(0, 3);
            n = (n << 32) +
                (kind < 2 ? kind * ((1L << 32) - 1) : random.integer(0, (1L << 32) - 1));
        }
        return Integer(n >> (random.integer(0, 1) * random.integer(0, 255)));
    };
    for (int trial = 0; trial < 300; ++trial) {
        const Integer a = any();
        const Integer b = any();
        Integer product;
        Words<4>(a).times_signed_fraction(Words<4>(b)).store(product);
        const Integer shortfall = a * b - (product << 256);
        CHECK((shortfall >= 0 && shortfall < Integer(8) << 256));
    }
}

TEST_CASE("a Taylor step holds the exact value, at any precision") {
    SeededIntegers random(5);
    int proved = 0;
    for (int trial = 0; trial < 300; ++trial) {
        UnitWeight weight{Rational(random.integer(1, 30), 4), std::nullopt};
        if (trial % 2 == 0) weight.right = Rational(random.integer(1, 30), 3);
        const auto n = static_cast<int>(random.integer(1, 40));
        const Pearson pair({0, 1, weight.right ? -1 : 0},
                           {weight.left, weight.right ? -weight.left - *weight.right : -1});
        const IntegerPolynomial y = pair.orthogonal_polynomial(n);
        const ClassicalEquation equation(weight, n);
        const long precision = random.integer(16, 450);  // Both loops, on words and on integers.
        const Rational from(random.integer(100, 900) * (weight.right ? 1 : n), 1024);
        const Rational to = from + Rational(random.integer(-60, 60), 1024);
        const Station station =
            taylor_step(equation, equation.evaluate(Ball(from, 64), precision), Ball(to, 64));
        CHECK(station.value.contains(value_at(y, to) / y[0]));
        CHECK(station.slope.contains(value_at(y.derivative(), to) / y[0]));
        proved += station.slope.accuracy() > precision / 2 ? 1 : 0;
    }
    CHECK(proved > 150);
}

TEST_CASE("the carried error is bounded along thousands of zeros") {
    // With the weight 1 / sqrt(u (1 - u)), y is cos(2 n x) at u = sin(x)^2.
    constexpr int n = 6000;
    const ClassicalEquation equation({Rational(1, 2), Rational(1, 2)}, n);
    ZeroMarch march(equation, 60);
    bool holds_all = true;
    for (int k = 0; k < n / 2; ++k) {
        const SimpleZero zero = march.next();
        const auto [sine, cosine] = sin_cos(pi_ball(200) * (2 * k + 1) / (4 * n));
        holds_all = holds_all && zero.u.contains(sine * sine) && zero.slope.accuracy() >= 56 &&
                    zero.slope.contains((k % 2 == 0 ? -n : n) / (sine * cosine));
    }
    CHECK(holds_all);
}

TEST_CASE("no zero lies within the radii that are claimed free of them") {
    constexpr int n = 25;
    const Pearson pair({0, 1, -1}, {Rational(1, 7), -9});
    const ClassicalEquation equation({Rational(1, 7), 9 - Rational(1, 7)}, n);
    const auto points = gauss_points(enclose(pair.recurrence(n, 1), 200), 100);
    REQUIRE(points);
    const auto node = [&](int i) { return (*points)[i].node; };
    CHECK((node(0) - below_first_zero(equation, 100)).is_positive());
    CHECK((node(1) - below_second_zero(equation, node(0))).is_positive());
    for (int i = 0; i + 1 < n; ++i) {
        const Ball gap = node(i + 1) - node(i);
        CHECK(isolation_radius(equation, node(i)) < gap.least_magnitude());
        CHECK(isolation_radius(equation, node(i + 1)) < gap.least_magnitude());
        const Station third = equation.evaluate(node(i) + gap / 3, 100);
        CHECK(zero_free_radius(equation, third) < (gap / 3).least_magnitude());
        CHECK(!prove_zero(equation, third, 50));
    }
}

TEST_CASE("large rules have their weight's first moments, however small their weights are") {
    constexpr int n = 1500;
    for (const Pearson& pair :
         {Pearson({0, 1}, {300, -1}), Pearson({1}, {1, -2}), jacobi_pair(Rational(-9, 10), 2000)}) {
        std::vector<Ball> sums(4);
        for (const auto& [node, weight] : ClassicalRule(pair, 1, n).points(0, n, 64)) {
            REQUIRE(weight.accuracy() >= 60);
            for (int k = 0; k < 4; ++k) sums[k] += weight * pow(node, k);
        }
        for (int k = 0; k < 4; ++k) CHECK(sums[k].contains(pair.moments(4, 1)[k]));
    }
}

TEST_CASE("rising factorials cancel to the same value that their factors give") {
    SeededIntegers random(3);
    for (int trial = 0; trial < 100; ++trial) {
        RisingProduct product;
        Rational plain = 1;
        for (int run = 0; run < 5; ++run) {
            const Rational first(random.integer(1, 30), 2);
            const long count = random.integer(0, 70);
            const bool is_above = random.integer(0, 1) == 1;
            is_above ? product.times(first, count) : product.over(first, count);
            for (long k = 0; k < count; ++k) plain *= pow(first + k, is_above ? 1 : -1);
        }
        CHECK(product.exact() == plain);
        CHECK(product.enclose(80).contains(plain));
    }
}

}  // namespace
}  // namespace exquad
