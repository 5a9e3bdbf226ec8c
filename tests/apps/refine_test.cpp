#include <doctest/doctest.h>

#include "apps/process.hpp"
#include "io/scratch.hpp"
#include "io/text.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

const std::string four_points =
    "0.585410 0.138197 0.138197 0.25\n0.138197 0.585410 0.138197 0.25\n"
    "0.138197 0.138197 0.585410 0.25\n0.138197 0.138197 0.138197 0.25\n";

}  // namespace

TEST_CASE("refine writes the rule to standard output, and its notes to standard error") {
    const Outcome outcome =
        run_exquad({"refine", "-", "--format", "csv", "--digits", "20"}, four_points);
    CHECK(outcome.status == 0);
    // These are (5 + 3 sqrt(5))/20 and (5 - sqrt(5))/20.
    CHECK(outcome.out.starts_with("x,y,z,weight\n0.58541019662496845446,0.13819660112501051518,"));
    CHECK(io::contains(outcome.err, "proved: a rule of degree 2 on the tetrahedron"));
    CHECK(run_exquad({"check", "-", "--strict"}, outcome.out).status == 0);
}

TEST_CASE("refine writes nothing unless it has a proof") {
    const Scratch folder;
    const std::string path = folder / "rule.csv";
    CHECK(run_exquad({"refine", "-", "--degree", "3", "-o", path}, four_points).status == 1);
    CHECK(run_exquad({"refine", "-", "-o", path}, "words").status == 2);
    CHECK(folder.files() == 0);
}

TEST_CASE("a rule on an element is drawn, and an integrand in other variables draws a warning") {
    const Outcome plot = run_exquad({"plot", "rule", "cubature(5, on=triangle())"});
    CHECK(plot.status == 0);
    CHECK(io::contains(plot.out, "7 points, degree 5"));
    const Outcome stray = run_exquad({"-e", "apply(sparse_grid([gauss(1), gauss(2)], 3), x1^2)"});
    CHECK(io::contains(stray.err, "x1 is a constant"));
}
