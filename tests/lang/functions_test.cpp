#include <doctest/doctest.h>

#include "lang/session.hpp"

using namespace exquad::test;

TEST_CASE("piecewise functions take formulas, and still decide numbers") {
    check_outputs({
        {"[floor(t/2), ceil(h), sign(-t), sign(3 - pi)]", "[floor(t/2), ceil(h), -sign(t), -1]"},
        {"subs(max([t, 1 - t, 3/4]), t, [1/2])", "3/4"},
        {"min(N(pi, 3), 4)", "3.14"},
        {"max(h, h + 1)", "h + 1"},
        {"subs(floor(t) + min(t, 0), t, -1/2)", "-3/2"},
        {"acos([1, 0])", "[0, pi/2]"},
    });
    check_failures({
        {"asin(2)", "asin(2) is not a real number"},
        {"subs(atanh(t), t, -1)", "strictly between -1 and 1"},
        {"max([t, true])", "truth value"},
        {"arcsin(1)", "write asin(x)"},
    });
}

TEST_CASE("a newer built-in takes no variable from a script") {
    check_outputs({
        {"erf = 7; erf + erf(0)", "7"},
        {"erf = simpson(); erf(t^2)", "2/3"},
        {"gauss = simpson(); len(gauss(5))", "5"},
    });
}
