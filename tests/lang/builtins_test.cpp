#include <set>

#include "exquad/lang/display.hpp"
#include "lang/builtin.hpp"
#include "lang/lexer.hpp"
#include "lang/session.hpp"

using namespace exquad;
using namespace exquad::test;

TEST_CASE(
    "every built-in has its own name, a sound signature, and help with an example of itself") {
    std::set<std::string_view> names;
    for (const lang::Topic& topic : lang::topics()) {
        for (const lang::Builtin& builtin : topic.builtins) {
            INFO(std::string(builtin.signature));
            CHECK(names.insert(builtin.name()).second);
            for (const lang::Parameter& parameter : builtin.parameters()) {
                CHECK((lang::is_name(parameter.name) || parameter.name == lang::further_arguments));
            }
            CHECK(builtin.example.find(builtin.name()) != std::string_view::npos);
            CHECK(help(builtin.name()).find(builtin.example) != std::string::npos);
            CHECK(help().find(" " + std::string(builtin.name())) != std::string::npos);
        }
    }
    // Help runs its example. These are the two-step BDF and the order of classical Runge-Kutta.
    CHECK(help("bdf").ends_with("[1/2, -2, 3/2]\n"));
    CHECK(help("order").ends_with("\n4\n"));
    for (const char* code : {"help(gauss)", "help gauss()", "help('gauss')"}) {
        CHECK(output(code) == output("help gauss"));
    }
    check_failures({{"help gaus", "did you mean 'gauss'"}});
}

TEST_CASE("built-ins give the values of the literature") {
    check_outputs({
        {"weights(simpson())", "[1/3, 4/3, 1/3]"},
        {"[gamma(midpoint()), gamma(trapezoid()), gamma(simpson())]", "[2/3, -4/3, -4/15]"},
        {"2/3*midpoint() + trapezoid()/3 == simpson()", "true"},
        {"gamma(rule([t0, t1]))", "2*t0*t1 + 2/3"},
        {"nodes(gauss(3))[-1]", "sqrt(15)/5"},
        {"apply(gauss(4), 2/(1+t^2))", "160/51"},
        {"mean_coefficients(gauss(4), lobatto(5))", "[5/9, 4/9]"},
        {"least_squares(gauss(2), simpson())", "[3/5, 2/5]"},
        {"symmetric_coefficients([0, 1/2, 1/3, 1/4])",
         "[-4426/105, 5344/315, -5589/49, 309248/2205]"},
        {"weights(rule([0, 0, 1, 1], on=[0, 1]))", "[1/2, 1/12, 1/2, -1/12]"},
        {"weights(adams_bashforth(2)); weights(adams_moulton(3))",
         "[-1/2, 3/2]\n[-1/12, 2/3, 5/12]"},
        {"nodes(radau(2)); nodes(radau(2, side=right))", "[-1, 1/3]\n[-1/3, 1]"},
        {"true_moment(3, weight=laguerre())", "6"},
        {"N(pi - apply(composite(gauss(3), 1024), 2/(1+t^2)), 5)", "1.6521e-21"},
        {"subs(simpson(on=[0, h]), h, 2) == simpson(on=[0, 2])", "true"},
        {"[degree(0), degree(5), degree(h^3), degree(h^3*t, t), sign(0)]", "[-1, 0, 3, 1, 0]"},
        {"floor([pi, -pi, 10*pi, -3*pi, 1/pi, -1/pi, 7/2]); ceil(-7/2)",
         "[3, -4, 31, -10, 0, -1, 3]\n-3"},
        {"floor([exp(-10^9), -exp(-10^9), (sin(1)^2 + cos(1)^2)/2, -5*(2^(1/3))^3])",
         "[0, -1, 0, -10]"},
        {"floor(exp(pi*sqrt(163))) - 640320^3", "743"},
        {"to_double(0.1)*2^55", "3602879701896397"},
        {"factorial([0, 5]); rationalize(pi, 1e-6)", "[1, 120]\n355/113"},
    });
    check_failures({{"rule([])", "empty"},
                    {"apply(simpson(), 1/t)", "pole"},
                    {"degree(h*t)", "several symbols"},
                    {"to_double(-2^1024)", "overflows"}});
}

TEST_CASE("a decimal prints its trailing zeros, and is exact in arithmetic") {
    check_outputs({{"N(1/2, 4); -ans; ans + 1", "0.5000\n-0.5000\n1/2"},
                   {"N([[1/3], [], 2/3], 2)", "[[0.33], [], 0.67]"},
                   {"N(-2/3, 2, 'up'); N(-2/3, 2, 'down')", "-0.66\n-0.67"},
                   {"N(pi, 3) == 3.14; -N(0, 3)", "true\n0"}});
    CHECK(output("N(gauss(2), 8)").find("-0.57735027") != std::string::npos);
}

TEST_CASE("the decimal beside a root must be its rounding, to the digits written") {
    check_outputs({{"root(t^2 - 2, 1, near=-1.414) == -sqrt(2)", "true"},
                   {"root(t^2 - 2, 2, near=0.0141e2) > 0", "true"},
                   {"root(t^2 - 2, 2, near=N(sqrt(2), 30)) > 0", "true"},
                   {"root(t^3 - t, 2, near=0)", "0"}});
    check_failures({{"root(t^2 - 2, 2, near=1.415)", "1.414"},
                    {"root(t^2 - 2, 2, near=1.400)", "1.414"},
                    {"root(t^2 - 2, 2, near=7/5)", "takes a decimal"}});
}

TEST_CASE("exact output reads back") {
    for (const char* code : {
             "[-7/8, sqrt(2) - sqrt(3)/7, 2^(1/4), 2^(-1/3), 1/pi, exp(-t^2)/(1 + abs(t))]",
             "weights(rule([t0, t1, t2]))",
             "weights(rule([-k, 0], on=[0, h]))",
             "nodes(gauss(2, on=[a, b]))",
             "join(nodes(gauss(5)), weights(gauss(5)))",
             "join(nodes(gauss(6)), weights(gauss(6)))",
             "weights(gauss(3, weight=laguerre(1/4)))",
             "weights(gauss(2, weight=jacobi(1/4, 0)))",
             "[jacobi(1/4, 0), laguerre(1/2), moments([2, 0, 2/3]), normal()]",
             "[radau(3, side=right), mean(gauss(2), simpson()), symmetric([0, 1/2])]",
             "[composite(gauss(2, on=[0, 3]), 4), extend(gauss(2), 3)]",
             "[rule([0, 1], [2, 3], on=[0, 1], weight=t)]",
         }) {
        INFO(std::string(code));
        const Value value = evaluate(code);
        const Value again = evaluate(value.to_string());
        CHECK(again == value);
    }
}

TEST_CASE("latex typesets any value") {
    check_outputs({
        {"latex(-7/8)", R"(-\frac{7}{8})"},
        {"latex(sqrt(15)/5)", R"(\frac{\sqrt{15}}{5})"},
        {"latex(2*t0*t12^10 + 2/3)", R"(2 t_{0} t_{12}^{10} + \frac{2}{3})"},
        {"latex((a + 1)/(b - 1))", R"(\frac{a + 1}{b - 1})"},
        {"latex(1/(b - 1)^2)", R"(\frac{1}{\left(b - 1\right)^{2}})"},
        {"latex(5*2^(1/4))", R"(5 \cdot 2^{1/4})"},
        {"latex(atan(abs(t)))", R"(\arctan\left(\left|t\right|\right))"},
        {"latex(N([-1/3000, 12000], 2))", R"(\left[-3.3 \times 10^{-4}, 1.2 \times 10^{4}\right])"},
        {"latex([[1, pi], [0, true]])",
         R"(\left(\begin{array}{cc} 1 & \pi \\ 0 & \mathrm{true} \end{array}\right))"},
        {"latex(rule([0, 0, 1], [1, -1/2, 1 + h]))",
         R"(f\left(0\right) - \frac{1}{2} f'\left(0\right) + \left(h + 1\right) f\left(1\right))"},
        {"latex(log_weight())", R"(\mathrm{log\_weight}\left(\right))"},
        {R"(latex("\input{a} 5%"))",
         R"(\texttt{\symbol{92}input\symbol{123}a\symbol{125}~5\symbol{37}})"},
    });
}

TEST_CASE("explain shows each step of a derivation") {
    const std::string simpson = output("explain(simpson())");
    for (const char* line :
         {"Psi1 = t + 1\n", "Psi2 = Psi1*t\n", "I(Psi2) = 2/3\n", "w0 + w1 + w2 = 2\n",
          "w1 + 2*w2 = 2\n", "w1 = 4/3\n", "degree is 3", "-4/15"}) {
        INFO(std::string(line));
        CHECK(simpson.find(line) != std::string::npos);
    }
    CHECK(output("explain(gauss(7))").find("degree is 13") != std::string::npos);
    CHECK(output("explain(rule([t0, t1]))").find("2*t0*t1 + 2/3") != std::string::npos);
    // The system would give other weights than these.
    CHECK(output("explain(composite(trapezoid(), 2))").find("triangular") == std::string::npos);
}
