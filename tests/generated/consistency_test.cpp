#include "generated/consistency.hpp"

#include <doctest/doctest.h>

using namespace exquad;
using namespace exquad::test;

namespace {

/// Checks the programs of the first seeds, and counts those that gave digits.
int answered_programs(Program (ProgramGenerator::*draw)(), int count) {
    int answered = 0;
    for (int seed = 0; seed < count; ++seed) {
        ProgramGenerator generator(seed);
        const Program program = (generator.*draw)();
        CAPTURE(program.value(program.digits));
        const Consistency result = check_consistency(program);
        CHECK(result.fault == "");
        answered += result.answered ? 1 : 0;
    }
    return answered;
}

Decimal digits_of(const char* number, int digits) {
    return to_decimal(Rational::parse(number), digits);
}

}  // namespace

TEST_CASE("generated constants agree with themselves") {
    constexpr int count = 400;
    CHECK(answered_programs(&ProgramGenerator::constant, count) > count / 2);
}

TEST_CASE("generated integrals agree with themselves, and with their halves") {
    constexpr int count = 40;
    CHECK(answered_programs(&ProgramGenerator::integral, count) > count / 2);
}

TEST_CASE("the check of a sum allows for rounding, and for no more") {
    CHECK(adds_up(digits_of("0.67", 2), {digits_of("0.33", 2), digits_of("0.33", 2)}));
    CHECK_FALSE(adds_up(digits_of("0.68", 2), {digits_of("0.33", 2), digits_of("0.33", 2)}));
    CHECK_FALSE(adds_up(digits_of("0", 2), {digits_of("1e-5000", 2)}));
}
