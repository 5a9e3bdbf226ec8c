#include <doctest/doctest.h>

#include "exquad/lang/interpreter.hpp"

using namespace exquad;

TEST_CASE("a bound with no closed form prints digits, and keeps them all") {
    CHECK(evaluate("error_bound(gauss(10), 5)").to_string() ==
          evaluate("N(error_bound(gauss(10), 5), 20)").to_string());
    CHECK(evaluate("N(error_bound(gauss(10), 5), 40)") !=
          evaluate("N(error_bound(gauss(10), 5), 20)"));
}

TEST_CASE("kernels, bounds and sign changes read back") {
    for (const std::string code : {"peano(radau(4, on=[0, 2]), 3)[1][2]", "peano(gauss(6))[5][2]",
                                   "error_bound(clenshaw_curtis(5, on=[0, h]))",
                                   "sign_changes(newton_cotes(7, on=[1, h]), 5)[0]"}) {
        CAPTURE(code);
        const auto sample = [](const std::string& x) {
            return evaluate("N(subs(" + x + ", [t, h], [1/3, 3]), 30)");
        };
        CHECK(sample(evaluate(code).to_string()) == sample(code));
    }
}
