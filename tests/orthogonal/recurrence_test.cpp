#include <doctest/doctest.h>

#include <random>

#include "orthogonal/gauss_points.hpp"
#include "orthogonal/pearson.hpp"
#include "orthogonal/rough.hpp"

namespace exquad {
namespace {

/// Checks that the points integrate the powers below the count as the moments say.
void check_moments(const std::vector<GaussPoint>& points, const std::vector<Rational>& moments,
                   int count, long bits) {
    for (int k = 0; k < count; ++k) {
        Ball sum;
        for (const GaussPoint& point : points) sum += point.weight * pow(point.node, k);
        CHECK(sum.contains(moments[k]));
        if (!moments[k].is_zero()) CHECK(sum.accuracy() >= bits);
    }
}

std::vector<Rational> discrete_moments(const std::vector<Rational>& places, int count) {
    std::vector<Rational> moments(count);
    for (int k = 0; k < count; ++k) {
        for (const Rational& x : places) moments[k] += pow(x, k);
    }
    return moments;
}

TEST_CASE("Laguerre's recurrence follows from its moments, and from Pearson's equation") {
    std::vector<Rational> factorials{1};
    for (int k = 1; k < 16; ++k) factorials.push_back(factorials.back() * k);
    for (const Recurrence<Rational>& found : {recurrence_from_moments<Rational>(factorials),
                                              Pearson({0, 1}, {1, -1}).recurrence(8, 1)}) {
        REQUIRE(found.size() == 8);
        for (int k = 0; k < 8; ++k) {
            CHECK(found.alpha[k] == 2 * k + 1);
            CHECK(found.beta[k] == std::max(k * k, 1));
        }
    }
}

TEST_CASE("a recurrence stops where the weight runs out of points") {
    const auto found = recurrence_from_moments<Rational>(discrete_moments({1, 2, 5}, 10));
    CHECK(found.size() == 3);
    CHECK(found.beta.back() == 0);
}

TEST_CASE("the Gauss rule of a weight on n points is those points, however close they are") {
    std::mt19937 random(7);
    for (int trial = 0; trial < 12; ++trial) {
        std::vector<Rational> places{Rational(-3) + 1'000'000 * (trial % 2)};
        while (std::ssize(places) < 2 + trial / 2)
            places.push_back(places.back() + pow(Rational(1, 10), random() % (3 * trial + 1)) / 3);
        const auto moments = discrete_moments(places, 2 * std::ssize(places));
        const auto points =
            gauss_points(enclose(recurrence_from_moments<Rational>(moments), 400), 100);
        REQUIRE(points);
        for (std::size_t i = 0; i < places.size(); ++i) {
            CHECK((*points)[i].node.contains(places[i]));
            CHECK((*points)[i].weight.contains(Rational(1)));
            CHECK((*points)[i].weight.accuracy() >= 100);
        }
    }
}

TEST_CASE("Gauss, Radau and Lobatto rules from moments in balls have their degrees") {
    constexpr int n = 9;
    std::vector<Rational> moments;
    std::vector<Ball> balls;
    for (int k = 1; k <= 2 * n; ++k) balls.emplace_back(moments.emplace_back(1, k * k), 300);
    const Recurrence<Ball> recurrence = recurrence_from_moments<Ball>(balls);
    for (const std::vector<Ball>& ends : {std::vector<Ball>{}, {1}, {0, 1}}) {
        const auto points = gauss_points(with_nodes_at<Ball>(recurrence, ends), 100);
        REQUIRE(points);
        check_moments(*points, moments, 2 * n - static_cast<int>(ends.size()), 90);
        CHECK(points->back().node.contains(Rational(1)) == !ends.empty());
    }
}

TEST_CASE("terms too wide to tell the nodes apart give no rule") {
    const Ball wide = Ball::between(-1, 1, 64);
    CHECK(!gauss_points({{wide, wide}, {1, Ball(Rational(1, 9), 64)}}, 64));
}

TEST_CASE("the rough rule of Chebyshev's weight has cosines for nodes, and equal weights") {
    constexpr int n = 40;
    const Recurrence<double> recurrence = rough_jacobi(n, -0.5, -0.5);
    const std::vector<double> zeros = rough_zeros(recurrence);
    for (int k = 0; k < n; ++k) {
        const double node = -std::cos(std::acos(-1.0) * (k + 0.5) / n);
        CHECK(std::abs(zeros[k] - node) < 1e-14);
        CHECK(std::abs(rough_zero(recurrence, k) - node) < 1e-14);
        CHECK(zeros_below(recurrence, node + 1e-9) == k + 1);
        CHECK(std::abs(rough_weight(recurrence, node) * n - 1) < 1e-11);
    }
}

}  // namespace
}  // namespace exquad
