#include <random>

#include "lang/parser.hpp"
#include "lang/session.hpp"

using namespace exquad;
using namespace exquad::test;

TEST_CASE("operators bind as in mathematics") {
    check_outputs({{"1 + 2*3", "7"},
                   {"1 - 2 - 3", "-4"},
                   {"12/2/3", "2"},
                   {"1/2*3", "3/2"},
                   {"-2^2", "-4"},
                   {"(-2)^2", "4"},
                   {"2^3^2", "512"},
                   {"2^-2", "1/4"},
                   {"2^-1*4", "2"},
                   {"2*-3", "-6"},
                   {"--+-1", "-1"},
                   {"-[1, 2][1]^2", "-4"},
                   {"1 + 1 == 2", "true"},
                   {"1 < 2 < 2", "false"},
                   {"1 < 2 <= 2 != 3", "true"}});
}

TEST_CASE("decimals are exact") {
    check_outputs({{"0.1", "1/10"},
                   {"0.1 + 0.2 == 0.3", "true"},
                   {"[1e-4, 1E3, 2.5e+1, .5, 3., 010]", "[1/10000, 1000, 25, 1/2, 3, 10]"}});
}

TEST_CASE("statements end at a line end or a semicolon, outside brackets") {
    check_outputs({{"", ""},
                   {";;\n# nothing\n", ""},
                   {"a = 2; a; a = a + 1\na # now 3; a", "2\n3"},
                   {"[1, # one\n 2,\n]", "[1, 2]"},
                   {"1\r\n2\r\n", "1\n2"},
                   {"(1\n+ 2)", "3"},
                   {"1\n+ 2", "1\n2"},
                   {"\"a # (\"", "a # ("}});
}

TEST_CASE("what is pasted from a paper or from Python works") {
    check_outputs({{"2**10", "1024"},
                   {"1 − 3", "-2"},
                   {"2×3·4÷8", "3"},
                   {"π == pi", "true"},
                   {"\uFEFF1\u00A0≤\u20092", "true"},
                   {"nodes(radau(1, side='right'))", "[1]"}});
}

TEST_CASE("other habits get a pointed hint") {
    check_failures({{"2t", "write 2*t"},
                    {"apply(simpson(), 3t^2)", "write 3*t"},
                    {"2(1 + t)", "write 2*(...)"},
                    {"(1 + t)(1 - t)", "needs '*'"},
                    {"t(1 + t)", "t*(...)"},
                    {"[1 2]", "','"},
                    {"1.2.3", "decimal point"},
                    {"apply(simpson(), x^2)", "is t, not x"},
                    {"Sqrt[3]", "write sqrt(...)"},
                    {"N[Pi, 5]", "write N(...)"},
                    {"Sqrt(3)", "did you mean 'sqrt'"},
                    {"Pi", "did you mean 'pi'"},
                    {"gaus(3)", "did you mean 'gauss'"},
                    {"wieghts(simpson())", "did you mean 'weights'"},
                    {"trapezoidal()", "did you mean 'trapezoid'"},
                    {"alpha = 1; alhpa", "did you mean 'alpha'"},
                    {"gauss(3, wieght=t)", "did you mean 'weight'"},
                    {"simpson", "write simpson("},
                    {"sin t", "write sin(x)"},
                    {"ln(2)", "log(x)"},
                    {"e^t", "exp(x)"},
                    {"N(e, 5)", "exp(1)"},
                    {"gamma(5)", "gamma_function"},
                    {"{1, 2}", "square brackets"},
                    {"gauss(2, on=(0, 1))", "square brackets"},
                    {"t²", "t^2"},
                    {"5!", "factorial"},
                    {"simpson()(t^2)", "apply(Q, f)"},
                    {"subs(t^2 == 2, t, 1)", "as a - b"},
                    {"help 3", "expected a name"},
                    {"f(t) = t^2", "f = t^2"},
                    {"f = t^2; f(1)", "subs(f, t, x)"},
                    {"t_0", "as h or t0"},
                    {"ans", "no value"},
                    {"t = 1", "variable of integration"},
                    {"[pi for pi in [1]]", "fixed meaning"}});
}

TEST_CASE("an error has its line, its column and carets under its cause") {
    const auto place = [](std::string_view code) {
        const Place where = failure(code).place();
        return std::to_string(where.line) + ":" + std::to_string(where.column) + "\n" +
               where.excerpt;
    };
    CHECK(place("1 + 2/(3 - 3)") == "1:7\n1 + 2/(3 - 3)\n      ^^^^^^^");
    CHECK(place("a = 1\r\n\tπ − foo\r\n") == "2:6\n π − foo\n     ^^^");
    CHECK(place("nodes(rule([1,\n 2])") == "1:6\nnodes(rule([1,\n     ^");
    CHECK(place("gauss(3, on=7)") == "1:13\ngauss(3, on=7)\n            ^");
    CHECK(place("1 +") == "1:4\n1 +\n   ^");
    CHECK(place(repeated("1+", 500) + "$" + repeated("+1", 500)) ==
          "1:1001\n..." + repeated("1+", 12) + "$" + repeated("+1", 21) + "+...\n" +
              std::string(27, ' ') + "^");
    CHECK(place("1 \033[2J").find('\033') == std::string::npos);
    check_failures({{"(1", "never closed"},
                    {"1)", "closes no bracket"},
                    {"[1)", "expected ',' or ']'"},
                    {"\"a", "never closed"},
                    {"\xFF", "not UTF-8"}});
}

TEST_CASE("code is unfinished only if more lines could mend it") {
    CHECK(lang::is_unfinished("a = [1,\n"));
    CHECK(lang::is_unfinished("1; f(x=\n"));
    CHECK_FALSE(lang::is_unfinished("1 # (\n"));
    CHECK_FALSE(lang::is_unfinished("f([1, 2)\n"));
    CHECK_FALSE(lang::is_unfinished("[1 2\n"));
    CHECK_FALSE(lang::is_unfinished("1 +\n"));
}

TEST_CASE("long chains, which are joined as trees, agree with arithmetic from the left") {
    std::mt19937 random(1);
    for (int trial = 0; trial < 100; ++trial) {
        const bool is_sum = trial % 2 == 0;
        Rational expected = 7;
        std::string code = "7";
        for (int i = 0; i < trial; ++i) {
            const int operand = static_cast<int>(random() % 50) + 1;
            const bool inverse = random() % 2 == 0;
            code += (is_sum ? "+-" : "*/")[inverse ? 1 : 0] + std::to_string(operand);
            if (is_sum) expected += inverse ? -operand : operand;
            if (!is_sum) expected *= inverse ? Rational(1, operand) : operand;
        }
        CHECK(output(code) == expected.to_string());
    }
    CHECK(output("1" + repeated("/2*0", 20)) == "0");
}
