#include "numeric/ball_rounding.hpp"

#include <doctest/doctest.h>

#include "algebra/integer.hpp"
#include "seeded_integers.hpp"

using namespace exquad;

TEST_CASE("a ball rounds as both its ends do, also at ties and at powers of the base") {
    SeededIntegers random(11);
    int decided = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        const bool is_decimal = trial % 2 == 0;
        const auto digits = static_cast<int>(random.integer(1, 30));
        const Rational base = is_decimal ? 10 : 2;
        // A few fortieths of a unit from a number that has these digits, or from a power.
        const Rational least = pow(base, digits - 1);
        const Rational x = (least + (trial % 3 == 0 ? random.integer(0, 999) : 0) +
                            Rational(random.integer(-45, 45), 40)) *
                           pow(base, random.integer(-80, 40)) * (trial % 5 == 0 ? -1 : 1);
        const Ball tight(x, 200);
        const Ball ball = tight.widened(tight.magnitude().scaled(-random.integer(1, 300)));
        if (is_decimal) {
            const std::optional<Decimal> rounded = nearest_decimal(ball, digits);
            if (!rounded) continue;
            CHECK(*rounded == to_decimal(ball.lower(), digits));
            CHECK(*rounded == to_decimal(ball.upper(), digits));
        } else {
            const BinaryFormat format{digits, -40, 1000};
            const std::optional<Ball> rounded = nearest_in_format(ball, format);
            if (!rounded) continue;
            CHECK(rounded->lower() == round_to_binary(ball.lower(), format));
            CHECK(rounded->upper() == round_to_binary(ball.upper(), format));
        }
        ++decided;
    }
    CHECK(decided > 2000);
}
