#include "numeric/balls/ball.hpp"

#include <doctest/doctest.h>

#include "exquad/support/errors.hpp"
#include "random_balls.hpp"

using namespace exquad;

namespace {

bool holds(const Ball& x, const Rational& value) {
    return x.lower() <= value && value <= x.upper();
}

Rational value_of(const Magnitude& x) { return Ball::exactly(x, 64).lower(); }

}  // namespace

TEST_CASE("magnitudes round the right way, and barely") {
    RandomBalls random(1);
    const Rational slack = 1 + power_of_two(-29);
    for (int i = 0; i < 1000; ++i) {
        const Magnitude a(random.integer(1, 1L << 40), random.integer(-50, 50));
        const Magnitude b(random.integer(1, 1L << 40), random.integer(-50, 50));
        const Rational x = value_of(a);
        const Rational y = value_of(b);
        for (const auto& [bound, exact] :
             {std::pair{a + b, x + y}, std::pair{a * b, x * y}, std::pair{a / b, x / y}}) {
            REQUIRE(exact <= value_of(bound));
            REQUIRE(value_of(bound) <= exact * slack);
        }
        REQUIRE((a < b) == (x < y));
        REQUIRE(value_of(lower_difference(a, b)) <= std::max(x - y, Rational(0)));
        REQUIRE(x <= power_of_two(a.log2_upper()));
        REQUIRE(x > power_of_two(a.log2_upper() - 1));
    }
}

TEST_CASE("ball arithmetic holds the exact result") {
    RandomBalls random(2);
    for (int i = 0; i < 4000; ++i) {
        const long spread = i % 2 == 0 ? 3 : 300;
        const Ball a = random.ball(spread);
        const Ball b = random.ball(spread);
        const Rational x = random.point(a);
        const Rational y = random.point(b);
        REQUIRE(holds(a + b, x + y));
        REQUIRE(holds(a - b, x - y));
        REQUIRE(holds(a * b, x * y));
        REQUIRE((a / b).is_finite() == !holds(b, 0));
        if (!holds(b, 0)) REQUIRE(holds(a / b, x / y));
        REQUIRE(holds(abs(a), abs(x)));
        REQUIRE(holds(hull(a, b), x));
        REQUIRE(holds(hull(a, b), y));
        const long n = random.integer(holds(a, 0) ? 0 : -5, 7);
        REQUIRE(holds(pow(a, n), pow(x, n)));
        const Ball root = sqrt(abs(a));
        REQUIRE(pow(root.upper(), 2) >= abs(x));
        REQUIRE(pow(std::max(root.lower(), Rational(0)), 2) <= abs(x));
        Ball fused = a;
        fused.subtract_product(fused, b);
        REQUIRE(holds(fused, x - x * y));
    }
}

TEST_CASE("what a ball says of itself agrees with its exact ends") {
    RandomBalls random(3);
    for (int i = 0; i < 4000; ++i) {
        const Ball a = random.ball(2);
        const Ball b = i % 2 == 0 ? random.ball(2) : a.with_precision(random.integer(8, 200));
        const Rational y = random.point(b);
        REQUIRE(a.contains(y) == holds(a, y));
        REQUIRE(a.contains_zero() == holds(a, 0));
        REQUIRE(a.is_nonnegative() == (a.lower() >= 0));
        REQUIRE(a.is_negative() == (a.upper() < 0));
        REQUIRE(a.contains(b) == (holds(a, b.lower()) && holds(a, b.upper())));
        REQUIRE(a.overlaps(b) == (a.lower() <= b.upper() && b.lower() <= a.upper()));
        REQUIRE(a.lower_end().is_exact());
        REQUIRE(a.lower_end().lower() <= a.lower());
        REQUIRE(a.upper_end().upper() >= a.upper());
        REQUIRE(value_of(b.least_magnitude()) <= abs(y));
        REQUIRE(value_of(b.magnitude()) >= abs(y));
    }
}

TEST_CASE("narrow balls lose only a few bits, and exact results stay exact") {
    const Ball third(Rational(1, 3), 1000);
    CHECK(third.accuracy() >= 997);
    CHECK((sqrt(third * third + 1) / third).accuracy() >= 993);
    CHECK(pow(third, -1000).accuracy() >= 985);
    CHECK((Ball(6, 1000) / 3).is_exact());
    CHECK(sqrt(Ball(Rational(9, 4), 1000)).is_exact());
    CHECK((Ball(3, 1'000'000) * 5 + 1).limbs().size == 1);
}

TEST_CASE("long operands, at any precision, hold the exact result") {
    RandomBalls random(5);
    for (int i = 0; i < 600; ++i) {
        const Ball a = random.ball(200, 1500);
        const Ball b =
            i % 4 == 0 ? a.with_precision(random.integer(1, 1500)) : random.ball(200, 1500);
        const Rational x = random.point(a);
        const Rational y = random.point(b);
        REQUIRE((a + b).contains(x + y));
        REQUIRE((a - b).contains(x - y));
        REQUIRE((a * b).contains(x * y));
        if (!y.is_zero()) REQUIRE((a / b).contains(x / y));
        REQUIRE(pow(sqrt(abs(a)), 2).contains(abs(x)));
        REQUIRE(min(a, b).contains(std::min(x, y)));
        REQUIRE(max(a, b).contains(std::max(x, y)));
        REQUIRE(floor(a).contains(Rational(floor(x))));
        REQUIRE(ceil(a).contains(Rational(ceil(x))));
        REQUIRE(signum(a).contains(Rational(sign(x))));
        REQUIRE(abs(nearest_integer(a) - a.midpoint().lower()) <= Rational(1, 2));
    }
}

TEST_CASE("a dot product holds the exact sum, and is as tight as a loop") {
    RandomBalls random(6);
    for (int i = 0; i < 300; ++i) {
        std::vector<Ball> a;
        std::vector<Ball> b;
        Rational exact;
        Ball loop;
        Magnitude size;
        for (long count = random.integer(0, 9); count > 0; --count) {
            a.push_back(random.ball(i % 2 == 0 ? 3 : 300, 600).with_precision(2 * i + 2));
            b.push_back(random.ball(3, 600).with_precision(2 * i + 2));
            exact += random.point(a.back()) * random.point(b.back());
            loop.add_product(a.back(), b.back());
            size += a.back().magnitude() * b.back().magnitude();
        }
        REQUIRE(dot(a, b).contains(exact));
        REQUIRE(dot(a, b).radius() <= loop.radius().scaled(1) + size.scaled(-2 * i));
        std::reverse(b.begin(), b.end());
        REQUIRE(dot_reversed(a, b).contains(exact));
    }
    const std::vector<Ball> small{3, -4};
    CHECK((dot(small, small) - 25).is_zero());
    CHECK_FALSE(dot(small, std::vector<Ball>{0, Ball::indeterminate()}).is_finite());
}

TEST_CASE("steps are exact away from their jumps, and hold both sides at one") {
    const Ball x(Rational(-5, 3), 64);
    CHECK((floor(x) + 2).is_zero());
    CHECK((ceil(x) + 1).is_zero());
    CHECK((signum(x) + 1).is_zero());
    CHECK(floor(3 * x).lower() == -6);
    CHECK(floor(3 * x).upper() == -5);
    CHECK(max(x - x, Ball()).lower() == 0);
}

template <class T>
constexpr bool is_ordered = requires(T sign) {
    sign <= 0;
};

TEST_CASE("an unknown sign is not a number") {
    static_assert(is_ordered<std::optional<int>> && !is_ordered<BallSign>);
    for (const Ball& x : {Ball::indeterminate(), Ball::between(-1, 1, 64)}) {
        CHECK_FALSE(static_cast<bool>(x.sign()));
        CHECK_FALSE((x.is_nonnegative() || x.is_nonpositive()));
        CHECK_THROWS_AS(*x.sign(), UndecidedError);
    }
}

TEST_CASE("wide balls keep their sign") {
    const Ball x = Ball::between(Rational(1, 1'000'000'000'000), 1, 128);
    CHECK(x.sign() == 1);
    CHECK((x * x).sign() == 1);
    CHECK((1 / x).lower() > Rational(99, 100));
    CHECK(pow(Ball::between(-1, 2, 64), 2).lower() == 0);
    CHECK(sqrt(Ball::between(0, Rational(1, 3), 64)).lower() == 0);
    CHECK_FALSE(sqrt(Ball::between(Rational(-1, 1000), 1, 64)).is_finite());
}

TEST_CASE("wild exponents cost nothing and stay true") {
    const Ball huge = Ball::dyadic(1, 1L << 50, 64);
    CHECK((huge + 1).contains(huge));
    CHECK((1 + 1 / huge).accuracy() > 60);
    CHECK_FALSE(huge.contains(Rational(1, 3)));
    CHECK(hull(1 / huge, huge).contains(Rational(1, 3)));
    CHECK_FALSE(pow(huge, 1L << 20).is_finite());
    const Ball tiny = pow(huge, -(1L << 20));
    CHECK(tiny.magnitude() < Magnitude::power_of_two(-(1L << 58)));
    CHECK_FALSE(tiny.is_exact());
    CHECK((1 + tiny).lower() < 1);
    const Ball vast = Ball(1).widened(Magnitude::power_of_two(Ball::max_top + 5));
    CHECK(hull(vast, 2).contains(vast));
    CHECK_FALSE((Ball() * Ball::indeterminate()).is_finite());
}
