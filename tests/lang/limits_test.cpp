#include "exquad/support/settings.hpp"
#include "lang/session.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

std::string nested(std::string_view open, std::string_view core, std::string_view close,
                   int depth) {
    return repeated(open, depth) + std::string(core) + repeated(close, depth);
}

}  // namespace

TEST_CASE("code works up to the stated limits") {
    check_outputs({{nested("(", "1", ")", 256), "1"},
                   {nested("[", "1", "]", 256), nested("[", "1", "]", 256)},
                   {nested("1+2*-abs(", "0", ")^1", 250) + " < 0", "true"},
                   {nested("1^(", "2", ")", 256), "1"},
                   {"1" + repeated("+1", 99'999), "100000"},
                   {repeated("-", 100'001) + "1", "-1"},
                   {"sum(range(100001))", "5000050000"}});
}

TEST_CASE("past a limit, the refusal names it") {
    for (const std::string& code : std::initializer_list<std::string>{
             "2^(10^12)",
             "(1+t)^(10^9)",
             "1e999999999999",
             "gauss(10^9)",
             "gauss(10^100)",
             "kronrod(10^100 + 1)",
             "patterson(2^100 - 1)",
             "extend(gauss(2), 10^100)",
             "newton_cotes_open(10^100)",
             "clenshaw_curtis(10^100)",
             "fejer2(10^100)",
             "moment(simpson(), 10^100)",
             "random_nodes(10^100)",
             "N(pi, 10^12)",
             "N(range(10000), 10^6)",
             "composite(simpson(), 10^30)",
             "range(10^12)",
             "factorial(10^12)",
             "explain(newton_cotes(500))",
             repeated("(", 100'000),
             repeated("[", 100'000),
             repeated("abs(", 100'000),
             repeated("2^", 100'000) + "2",
             "1" + repeated("+1", 999'999),
             "a = 1\n" + repeated("a = [a]\n", 300),
             "a = []\n" + repeated("a = [a, a]\n", 100),
             "a = [1]\n" + repeated("a = join(a, a)\n", 100),
             "a = [2^(10^7)]\n" + repeated("a = join(a, a)\n", 18),
         }) {
        const CodeError error = failure(code);
        INFO(code.substr(0, 40), " gives: ", std::string(error.what()));
        CHECK_THROWS_AS(error.rethrow_nested(), LimitError);
        CHECK(std::string_view(error.what()).find("limit of") != std::string_view::npos);
    }
}

TEST_CASE("the stop flag interrupts a statement, and the variables stay") {
    Interpreter interpreter;
    std::atomic<bool> stop = false;
    const ScopedSettings settings(
        {.stop = &stop, .on_progress = [&](std::size_t done, std::size_t) { stop = done == 5; }});
    CHECK_THROWS_AS(output("a = 1; a = [n for n in range(100)]", interpreter), Interrupted);
    stop = false;
    CHECK(output("[a, n]", interpreter) == "[1, n]");
}
