#include <doctest/doctest.h>

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;
using io::contains;

TEST_CASE("the command in a table's heading writes the same table again") {
    for (const char* code : {"kronrod(7, on=[0, 1])", "Q = kronrod(7)  # it's */\nQ"}) {
        const Outcome first =
            run_exquad({"table", code, "--format", "rust", "--half", "--embedded", "--name", "k7"});
        const std::size_t start = first.out.find("exquad table") + std::string("exquad").size();
        const std::string arguments = first.out.substr(start, first.out.find('\n', start) - start);
        CHECK(first.status == 0);
        CHECK(run_process({"sh", "-c", "\"$0\"" + arguments, program_path()}).out == first.out);
    }
}

TEST_CASE("-o takes the format from the extension, and a failure leaves the file alone") {
    const Scratch folder;
    const std::string path = folder / "rule.csv";
    CHECK(run_exquad({"table", "trapezoid()", "-o", path}).status == 0);
    CHECK(run_exquad({"table", "radau(2)", "--half", "-o", path}).status == 2);
    CHECK(read_text_file(path) == "node,weight\n-1,1\n1,1\n");
}

TEST_CASE("check exits with 0, 1 or 2, and --fix prints nothing but the table") {
    const std::string good = table_of(gauss(3));
    const std::string bad = edited(good, "0.88888", "0.88388");
    CHECK(run_exquad({"check", "-"}, good).status == 0);
    CHECK(run_exquad({"check", "-", "--on", "0,1"}, good).status == 1);
    CHECK(run_exquad({"check", "-", "--tolerance", "1e14"}, bad).status == 0);
    CHECK(run_exquad({"check", "-"}, "words").status == 2);

    const Outcome fixed = run_exquad({"check", "-", "--fix"}, bad);
    CHECK(fixed.status == 1);
    CHECK(fixed.out == good);
    CHECK(contains(fixed.err, "line 2: the weight is wrong from digit 3"));
}
