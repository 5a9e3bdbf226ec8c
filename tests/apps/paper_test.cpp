#include <doctest/doctest.h>

#include <filesystem>
#include <sstream>

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/scratch.hpp"
#include "io/text.hpp"
#include "io/unicode.hpp"

using namespace exquad;
using namespace exquad::test;
using io::contains;

namespace {

/// The line that starts with the code, with each run of spaces as one.
std::string line_for(const std::string& report, const std::string& code) {
    const std::size_t start = report.find("\n  " + code);
    REQUIRE(start != std::string::npos);
    std::istringstream words(report.substr(start, report.find('\n', start + 1) - start));
    std::string line;
    for (std::string word; words >> word;) line += (line.empty() ? "" : " ") + word;
    return line;
}

Outcome check_script(const std::string& script) {
    return run_exquad({"paper", "--script", "-"}, script);
}

}  // namespace

TEST_CASE("paper derives every part within 80 columns, and writes a page that shows every file") {
    const Scratch scratch;
    const std::string folder = scratch / "new/folder";
    const Outcome paper = run_exquad({"paper", "--out", folder});
    REQUIRE(paper.status == 0);
    CHECK(paper.err.empty());
    for (int n = 1; n <= 9; ++n)
        CHECK(contains(paper.out, "\nExample " + std::to_string(n) + ". "));
    std::istringstream lines(paper.out);
    for (std::string line; std::getline(lines, line);) CHECK(characters(line).size() <= 80);
    CHECK(line_for(paper.out, "gamma(M)") == "gamma(M) 2/3 2/3 agrees");
    CHECK(line_for(paper.out, "gamma(T)") == "gamma(T) -4/3 -1/3 misprint");
    CHECK(line_for(paper.out, "W(t^3)") == "W(t^3) 1/2 0 disproved");
    CHECK(line_for(paper.out, "N(gamma(W75), 4)").ends_with("3.151e-22 not reproducible"));
    // Decimals 481 to 500 of pi.
    CHECK(contains(paper.out, "8912279381 8301194913\n"));
    CHECK(paper.out.ends_with("Every derived value is the expected one.\n"));

    const std::string page = read_text_file(folder + "/index.html");
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
        const std::string name = file.path().filename();
        CHECK((name == "index.html" || contains(page, "href=\"" + name + '"')));
    }
    for (const std::string name : {"figure1", "figure2", "figure3", "figure4", "example9-errors"}) {
        CHECK(contains(page, "<img src=\"" + name + ".svg\""));
        CHECK(read_text_file(std::filesystem::path(folder) / (name + ".svg")).starts_with("<svg"));
    }
    const std::string table = read_text_file(folder + "/table3.csv");
    CHECK(table.starts_with("n,A,B,W\n2,5.2451e-4,3.8383e-4,-2.3624e-5\n4,"));
    CHECK(table.ends_with("\n1024,1.6521e-21,1.2281e-21,8.9186e-34\n"));
    CHECK(contains(read_text_file(folder + "/w5.csv"), "\n41349881/277750224,"));
}

TEST_CASE("paper takes one part, and its output does not depend on the threads") {
    const Outcome one = run_exquad({"paper", "6", "--threads", "1"});
    CHECK(one.out.starts_with("Example 6."));
    CHECK_FALSE(contains(one.out, "Example 7"));
    CHECK(one.out == run_exquad({"paper", "example6", "--threads", "4"}).out);
    const Outcome unknown = run_exquad({"paper", "10"});
    CHECK(unknown.status == 2);
    CHECK(contains(unknown.err, "two-nodes"));
}

TEST_CASE("a script that paper wrote runs again, and fails once its derivation is spoilt") {
    const Scratch scratch;
    REQUIRE(run_exquad({"paper", "1", "--out", scratch / ""}).status == 0);
    std::string script = read_text_file(scratch / "example1.exq");
    CHECK(run_exquad({"run", "-"}, script).out.starts_with("2/3\n2\n-4/3\n"));
    CHECK(check_script(script).status == 0);
    script.replace(script.find("trapezoid()"), 11, "rule([-3/4, 3/4])");
    const Outcome spoilt = check_script(script);
    CHECK(spoilt.status == 1);
    CHECK(line_for(spoilt.out, "gamma(T)") == "gamma(T) FAILED");
    CHECK(contains(spoilt.out, "expected  -4/3"));
}

TEST_CASE("every kind of comparison can fail") {
    for (const char* script :
         {"1 # printed: 2", "1 # expected: 2", "1 # printed: 1 # expected: 2", "1 # claimed: 2",
          "1 # unreproducible: 2 # expected: 3", "[1, 2] # printed: [1]",
          "[[1, 2]] # table: a | b | c | d # expected: [[1, 3]]",
          "bracket(midpoint(), midpoint(), exp(t)) # expected: \"proved\""}) {
        CAPTURE(script);
        CHECK(check_script(script).status == 1);
    }
}

TEST_CASE("printed values and derivations share no variable") {
    CHECK(check_script("x = 1\nx # printed: x").status == 1);
    CHECK(check_script("1 # printed: y = 1; y\ny # expected: 1").status == 1);
}

TEST_CASE("a faulty script is refused with its line") {
    for (const char* script :
         {"\n1 # expect: 2", "\nx = 1 # printed: 2", "\n1/0", "\n1 # printed: (",
          "\n1 # printed: 1 # printed: 2", "\n# figure: a pie", "\n[[1]] # table: ../a | b | c"}) {
        CAPTURE(script);
        const Outcome outcome = check_script(script);
        CHECK(outcome.status == 2);
        CHECK(contains(outcome.err, "line 2"));
    }
}

TEST_CASE("a script's text stays text in the page and in tables") {
    const Scratch scratch;
    REQUIRE(run_exquad({"paper", "--script", "-", "--out", scratch / ""},
                       "# <script>\n[[\"=A1,\"]] # table: a | <b> | c")
                .status == 0);
    const std::string page = read_text_file(scratch / "index.html");
    CHECK(contains(page, "&lt;script&gt;"));
    CHECK_FALSE(contains(page, "<b>"));
    CHECK(contains(read_text_file(scratch / "a.csv"), "\"'=A1,\""));
    CHECK(run_exquad({"paper", "1", "--out", scratch / "a.csv"}).status == 2);
}
