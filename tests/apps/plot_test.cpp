#include <doctest/doctest.h>

#include <cmath>

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/scratch.hpp"
#include "io/text.hpp"

using namespace exquad;
using namespace exquad::test;
using io::contains;

TEST_CASE("docs/convergence.svg is what its command draws, on any number of threads") {
    for (const char* threads : {"1", "3"}) {
        const Outcome plot = run_exquad({"plot", "convergence", "gauss(5)", "gauss(20)",
                                         "symmetric(random_nodes(76, seed=2020))", "--f",
                                         "2/(1 + t^2)", "--threads", threads});
        CHECK_MESSAGE(bool(plot.out == read_text_file("docs/convergence.svg")),
                      "redraw it with the command in docs/plots.md");
    }
}

TEST_CASE("the README's picture puts Example 9 where the paper does") {
    const std::string svg = read_text_file("docs/convergence.svg");
    // The tick of a label is the path just before it, and a path starts with "Mx y".
    const auto height_of_tick = [&](const std::string& exponent) {
        const std::size_t path = svg.rfind("d=\"M", svg.find(">" + exponent + "</tspan>"));
        return std::stod(svg.substr(svg.find(' ', path)));
    };
    // The last segment of the third curve ends at 1,024 panels.
    const std::size_t segment = svg.rfind("L668 ", svg.find("<circle"));
    const double height = std::stod(svg.substr(segment + 5));
    const double top = height_of_tick("0");
    const double exponent = -500 * (height - top) / (height_of_tick("−500") - top);
    CHECK(exponent == doctest::Approx(std::log10(7.0231) - 509).epsilon(1e-4));
}

TEST_CASE("plot writes to a file what it would print, and a failure leaves the file alone") {
    const Scratch scratch;
    const std::string path = scratch / "kernel.svg";
    const std::string printed = run_exquad({"plot", "kernel", "simpson()", "--order", "2"}).out;
    CHECK(contains(printed, "<title>Peano kernel of simpson()</title>"));
    CHECK(run_exquad({"plot", "kernel", "simpson()", "--order", "2", "-o", path}).out.empty());
    CHECK(run_exquad({"plot", "kernel", "simpson()", "--order", "9", "-o", path}).status == 2);
    CHECK(read_text_file(path) == printed);
    CHECK(scratch.files() == 1);
}

TEST_CASE("plot names the cause of bad input") {
    const std::pair<std::vector<std::string>, std::string> cases[] = {
        {{"plot", "pie"}, "the kinds are"},
        {{"plot", "rule"}, "one rule"},
        {{"plot", "figure1", "gauss(2)"}, "no rule"},
        {{"plot", "rule", "1/2"}, "rule"},
        {{"plot", "rule", "gauss(2)", "--f", "t"}, "takes no --f"},
        {{"plot", "rule", "gauss(2)", "-o", "a.png"}, "only SVG"},
        {{"plot", "convergence", "gauss(2)"}, "--f"},
        {{"plot", "convergence", "gauss(2)", "gauss(3)", "--f", "t", "--label", "a"}, "2 rules"}};
    for (const auto& [words, cause] : cases) {
        const Outcome outcome = run_exquad(words);
        INFO(outcome.err);
        CHECK(outcome.status == 2);
        CHECK(outcome.out.empty());
        CHECK(contains(outcome.err, cause));
    }
}
