#include "algebra/numeral.hpp"

#include <doctest/doctest.h>

#include "exquad/support/errors.hpp"

using namespace exquad;

TEST_CASE("the scanner takes the longest numeral, and keeps its digits") {
    const Numeral numeral = scan_numeral("00.01250e+3*t").value();
    CHECK(numeral.text == "00.01250e+3");
    CHECK(numeral.digits == "1250");
    CHECK(numeral.last_place == -2);
    CHECK(numeral.value() == Rational(25, 2));
    CHECK(scan_numeral("2e-x").value().text == "2");
    CHECK(scan_numeral("0.").value().value() == 0);
    CHECK(!scan_numeral(".e5"));
    CHECK_THROWS_AS(scan_numeral("1e99999999999999999999").value().value(), LimitError);
}
