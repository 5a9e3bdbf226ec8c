// What was written or stored with a release must go on working: see tests/release/README.md.
#include <doctest/doctest.h>

#include <filesystem>

#include "apps/process.hpp"
#include "io/files.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

const std::string first_release = "tests/release/1.0.0/";

void check_prints(const Outcome& outcome, const std::string& file) {
    CHECK(outcome.err == std::string());
    CHECK(outcome.status == 0);
    const Outcome difference = run_process({"diff", first_release + file, "-"}, outcome.out);
    CHECK_MESSAGE(difference.status == 0, difference.out);
}

}  // namespace

TEST_CASE("a program of the first release prints the same") {
    // make builds it beside the program, from the public headers alone.
    const auto folder = std::filesystem::path(program_path()).parent_path();
    check_prints(run_process({folder / "release-1.0.0"}), "program.out");
}

TEST_CASE("a script and commands of the first release print the same") {
    check_prints(run_exquad({"run", first_release + "script.exq"}), "script.out");
    check_prints(run_process({"sh", first_release + "commands.sh", program_path()}),
                 "commands.out");
}

TEST_CASE("tables of the first release open whole, and their commands write them again") {
    int tables = 0;
    for (const auto& entry : std::filesystem::directory_iterator(first_release + "tables")) {
        const std::string path = entry.path();
        const Outcome audit = run_exquad({"check", "--strict", path});
        CHECK_MESSAGE(audit.status == 0, path, "\n", audit.out, audit.err);
        ++tables;
        if (entry.path().extension() != ".json") continue;
        const std::string text = read_text_file(path);
        const std::string key = R"("command": "exquad)";
        const std::size_t begin = text.find(key) + key.size();
        const std::string arguments = text.substr(begin, text.find('"', begin) - begin);
        CHECK(run_process({"sh", "-c", "\"$0\"" + arguments, program_path()}).out == text);
    }
    CHECK(tables == 20);
}
