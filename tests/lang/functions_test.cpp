#include <doctest/doctest.h>

#include "lang/list.hpp"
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
        {"inf = 7; -inf", "-7"},
        {"erf = 7; erf + erf(0)", "7"},
        {"erf = simpson(); erf(t^2)", "2/3"},
        {"gauss = simpson(); len(gauss(5))", "5"},
    });
}

TEST_CASE("inf is an end of an interval, and nothing else") {
    check_outputs({
        {"J = [-inf, +inf]; J", "[-inf, inf]"},
        {"latex([0, -inf])", "\\left[0, -\\infty\\right]"},
        {"gauss(2, on=[0, inf], weight=laguerre()) == gauss(2, weight=laguerre())", "true"},
    });
    check_failures({
        {"inf + 1", "only be an end"},
        {"N(inf)", "only be an end"},
        {"gauss(2, on=[inf, 0])", "is empty"},
        {"gauss(2, on=[0, -inf])", "is empty"},
        {"gauss(2, on=[inf, inf])", "is empty"},
    });
}

TEST_CASE("a lazy list makes only the items that are asked for") {
    int made = 0;
    exquad::Interpreter session;
    session.assign("xs", exquad::detail::List::lazy(100, [&](std::size_t i) {
                       ++made;
                       return exquad::Expr(i * i);
                   }));
    CHECK(output("[len(xs), xs[3], xs[-1]]", session) == "[100, 9, 9801]");
    CHECK(made == 2);
    CHECK(output("[sum(xs), max(xs)]", session) == "[328350, 9801]");
    CHECK(made == 102);
}

TEST_CASE("LaTeX typesets the names of weights and of lazy values") {
    check_outputs({
        {"latex(jacobi(-1/3, 2))", R"(\mathrm{jacobi}\left(-\frac{1}{3}, 2\right))"},
        {"latex(sign_changes(gauss(4), 3)[0])",
         R"(\mathrm{sign\_changes}\left(\mathrm{gauss}\left(4\right), 3\right)\left[0\right])"},
    });
}

TEST_CASE("a rule with derivatives refuses an integrand that jumps") {
    check_failures({{"apply(rule([0, 0, 0]), floor(t))", "has jumps"}});
    check_outputs({{"apply(simpson(), floor(t))", "0"}});
}
