// Each kind of parallel work is here once, since the thread sanitizer runs only such tests.
#include <doctest/doctest.h>

#include <fstream>

#include "apps/process.hpp"
#include "io/scratch.hpp"

using namespace exquad::test;

namespace {

std::string on_any_threads(std::vector<std::string> arguments) {
    arguments.emplace_back("--threads=1");
    const Outcome one = run_exquad(arguments);
    arguments.back() = "--threads=4";
    const Outcome four = run_exquad(arguments);
    CHECK(one.status == 0);
    CHECK(four.status == 0);
    CHECK(one.out == four.out);
    return one.out;
}

}  // namespace

TEST_CASE("rules and integrals are the same on any number of threads") {
    for (const char* code :
         {"integrate(sin(t + exp(t))/sqrt(t), on=[0, 3], digits=60)",
          "N(weights(gauss(12, weight=exp(-t^2), on=[0, inf])), 20)", "N(weights(kronrod(41)), 30)",
          "weights(rule([a, b, c, d, e, f, g, h]))", "N(matrix(collocation(radau(12))), 30)",
          "N(differentiation_matrix(nodes(lobatto(30))), 20)",
          "N(weights(cubature(6, on=tetrahedron())), 60)"}) {
        CAPTURE(code);
        CHECK(!on_any_threads({"-e", code}).empty());
    }
}

TEST_CASE("tables and scans are the same on any number of threads") {
    const Scratch folder;
    int files = 0;
    for (const char* rule :
         {"gauss(600)", "gauss(20)", "lobatto(20)", "kronrod(21)", "cubature(8, on=triangle())"}) {
        CAPTURE(rule);
        std::ofstream(folder / (std::to_string(++files) + ".c"))
            << on_any_threads({"table", rule, "--format", "c"});
    }
    CHECK(on_any_threads({"scan", folder / ""}).find("5 tables in 5 files") != std::string::npos);
}
