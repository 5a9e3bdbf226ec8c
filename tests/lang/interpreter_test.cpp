#include "exquad/rules/families.hpp"
#include "exquad/support/settings.hpp"
#include "lang/session.hpp"

using namespace exquad;
using namespace exquad::test;

TEST_CASE("a failed statement changes nothing, and those before it stand") {
    Interpreter interpreter;
    CHECK_THROWS_AS(output("a = 1; 5; a = 1/0; a = 3", interpreter), CodeError);
    CHECK_THROWS_AS(output("b = 2\n$", interpreter), CodeError);
    CHECK_THROWS_AS(output("b = 7 7", interpreter), CodeError);
    CHECK_THROWS_AS(interpreter.run("9", [](const Value&) { throw Interrupted(); }), Interrupted);
    CHECK(output("[a, b, ans]", interpreter) == "[1, 2, 5]");
}

TEST_CASE("ans is the last value printed, text apart") {
    CHECK(output("2; a = 9; latex(ans); ans^2") == "2\n2\n4");
}

TEST_CASE("variables hide symbols, but not functions") {
    check_outputs({{"h; h = 2; h", "h\n2"},
                   {"nodes = nodes(trapezoid()); nodes; nodes(midpoint())", "[-1, 1]\n[0]"},
                   {"N = 3; N(1/N, N)", "0.333"},
                   {"n = 7; [n for n in [1]]; n", "[1]\n7"},
                   {"Q = simpson(); Q(t^4)", "2/3"}});
}

TEST_CASE("code gives values to C++, and takes them") {
    CHECK(evaluate("n = 2; gauss(n + 1)").to_rule() == gauss(3));
    CHECK(evaluate("[0, h]").to_interval() == Interval(0, symbol("h")));
    CHECK(evaluate("1 - t^2").to_weight().to_string() ==
          polynomial_weight(evaluate("1 - t^2").to_expr()).to_string());
    CHECK(evaluate("N(2/3, 2)").to_expr() == Rational(67, 100));
    CHECK_THROWS_WITH_AS(evaluate("[1]").to_rule(), "expected a rule, but found a list of 1 item",
                         InputError);
    CHECK_THROWS_AS(evaluate("1; a = 2"), InputError);
    CHECK_THROWS_AS(failure("1/0").rethrow_nested(), DomainError);

    Interpreter interpreter;
    interpreter.assign("Q", simpson());
    interpreter.assign("x", Value::shown_as(pi(), "3.14..."));
    CHECK(output("degree(Q); x; 2*x", interpreter) == "3\n3.14...\n2*pi");
    CHECK_THROWS_AS(interpreter.assign("two words", 1), InputError);
}

TEST_CASE("lists count from 0, and take arithmetic item by item") {
    check_outputs(
        {{"a = [5, 6, 7]; a[0]; a[-1]; a[[2, 0]]", "5\n7\n[7, 5]"},
         {"m = [[1, 2], [3, 4]]; m[1][0]; m[0, 1]", "3\n2"},
         {"[1, 2]*[3, 4] + 1", "[4, 9]"},
         {"2^range(1, 4)", "[2, 4, 8]"},
         {"1/[[2], 3]", "[[1/2], 1/3]"},
         {"[[i*j for j in range(i)] for i in range(4) if i != 1]", "[[], [0, 2], [0, 3, 6]]"},
         {"[range(0), range(3, 0, -2), range(5, 1)]", "[[], [3, 1], []]"},
         {"[sum([]), product([]), all([]), any([])]", "[0, 1, true, false]"},
         {"[1, [2]] == [1, [2.0]]; [1] == 1", "true\nfalse"},
         {"sum([2/3, 1/3]*[midpoint(), trapezoid()]) == simpson()", "true"},
         {"[simpson(), hermite()]", "[simpson(), hermite()]"}});
    check_failures({{"[1, 2][2]", "numbered 0 to 1"},
                    {"[1, 2][-3]", "outside"},
                    {"[1, 2][10^30]", "outside"},
                    {"[1, 2][1/2]", "whole number"},
                    {"3[0]", "only a list"},
                    {"[1, 2] + [3]", "unlike lengths"},
                    {"[n for n in 3]", "expected a list"},
                    {"[n for n in [1] if n]", "true or false"},
                    {"max([])", "empty"},
                    {"range(0, 1, 0)", "zero"},
                    {"[1] < [2]", "cannot compare"},
                    {"simpson() + 1", "cannot join a rule and a number"}});
}

TEST_CASE("arguments go by position or by name") {
    check_outputs({{"nodes(trapezoid([0, 3]))", "[0, 3]"},
                   {"N(digits=3, x=pi)", "3.14"},
                   {"weights(rule([0, 1], [5, 7]))", "[5, 7]"}});
    check_failures({{"gauss()", "'n' is missing"},
                    {"sqrt(1, 2)", "too many"},
                    {"gauss(2, n=3)", "twice"},
                    {"gauss(on=[0, 1], 2)", "needs a name"},
                    {"gauss(5/2)", "whole number"},
                    {"gauss(-10^20)", "negative"},
                    {"radau(2, side=3)", "left or right"},
                    {"random_nodes(2, seed=-1)", "seed"}});
}

TEST_CASE("an integrand without t draws a warning") {
    std::vector<std::string> warnings;
    const ScopedSettings settings(
        {.on_warning = [&](std::string_view w) { warnings.emplace_back(w); }});
    CHECK(output("apply(simpson(), 1); apply(simpson(), x*t^2)") == "2\n2*x/3");
    CHECK(warnings.empty());
    CHECK(output("apply(simpson(), y)") == "2*y");
    CHECK(warnings.size() == 1);
}
