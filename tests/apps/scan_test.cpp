#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

// Gauss's rule of four points, from Abramowitz and Stegun, table 25.4.
const std::string sound_source =
    "// Gau\xDF\r\n"
    "const double x[] = {0.339981043584856, 8.61136311594053E-01};\r\n"
    "const double w[] = {0.652145154862546L,\r\n"
    "                    0.347854845137454L};";
const std::string slipped_source =
    "// Gau\xDF\r\n"
    "const double x[] = {0.339981043584856, 8.61136131594053E-01};\r\n"
    "const double w[] = {0.652145154862546L,\r\n"
    "                    0.347854845187454L};";

void put_source(const std::string& path, const std::string& bytes) {
    std::filesystem::create_directories(std::filesystem::path(path).parent_path());
    std::ofstream(path, std::ios::binary) << bytes;
}

/// Runs a shell command in the folder, with the program as $0.
Outcome run_in_folder(const Scratch& folder, const std::string& command) {
    return run_process({"sh", "-c", "cd \"$1\" && " + command,
                        std::filesystem::absolute(program_path()), folder / ""});
}

}  // namespace

TEST_CASE("scan reports as a compiler does, and exits with 1 only for a wrong entry") {
    const Scratch folder;
    put_source(folder / "good/q.c", sound_source);
    put_source(folder / "bad/q.c", slipped_source);
    CHECK(run_exquad({"scan", folder / "good"}).status == 0);
    CHECK(run_exquad({"scan", "-"}, "no numbers").status == 0);
    CHECK(run_exquad({"scan", folder / "absent"}).status == 2);
    CHECK(run_exquad({"scan", folder / "good", "--format", "xml"}).status == 2);

    const Outcome text = run_in_folder(folder, "\"$0\" scan bad good bad/q.c");
    CHECK(text.status == 1);
    CHECK(io::contains(text.out,
                       "bad/q.c:2:40: error: gauss(4): the node is wrong from digit 7: found "
                       "8.61136131594053E-01, right 8.61136311594053E-01\n"));
    CHECK(text.out.ends_with("2 tables in 2 files: 6 literals right, 2 wrong, 0 unchecked\n"));

    const Outcome json = run_in_folder(folder, "\"$0\" scan bad --format json");
    CHECK(io::contains(json.out, R"x("first_line": 2, "last_line": 4, "rule": "gauss(4)")x"));
    CHECK(io::contains(json.out, R"({"file": "bad/q.c", "line": 4, "column": 21, "found": )"
                                 R"("0.347854845187454", "right": "0.347854845137454")"));
}

TEST_CASE("scan leaves out binary files, version control and links") {
    const Scratch folder;
    put_source(folder / "outside/q.c", slipped_source);
    put_source(folder / "tree/.git/q.c", slipped_source);
    put_source(folder / "tree/q.o", std::string("\177ELF\2\1\1\0\0\0", 10) + slipped_source);
    put_source(folder / "tree/a/b/q.c", sound_source);
    std::filesystem::create_directory_symlink("../outside", folder / "tree/link");
    std::filesystem::create_directory_symlink(".", folder / "tree/loop");
    std::filesystem::create_symlink("../outside/q.c", folder / "tree/link.c");
    const Outcome outcome = run_exquad({"scan", folder / "tree"});
    CHECK(outcome.status == 0);
    CHECK(io::contains(outcome.out, "1 table in 1 file:"));
    // A link that is named is followed.
    CHECK(run_exquad({"scan", folder / "tree/link"}).status == 1);
}

TEST_CASE("scan reports a file that it cannot read, and goes on") {
    const Scratch folder;
    put_source(folder / "a.c", std::string(5000, ' ') + std::string(5000, '\0'));
    put_source(folder / "b.c", slipped_source);
    const Outcome outcome = run_exquad({"scan", folder / ""});
    CHECK(outcome.status == 1);
    CHECK(io::contains(outcome.out, "a.c: warning: not scanned: "));
    CHECK(outcome.out.ends_with("2 wrong, 0 unchecked; 1 file could not be read\n"));
    CHECK(run_exquad({"scan", folder / "a.c"}).status == 2);
}

TEST_CASE("the diff of scan --fix mends the bytes of a file, through patch and git" *
          needs("patch && command -v git")) {
    for (const std::string tool : {"patch -p1 --binary", "git apply"}) {
        const Scratch folder;
        const std::string path = folder / "src/my rules.c";
        put_source(path, slipped_source);
        CHECK(run_in_folder(folder, "\"$0\" scan ./src --fix > mend.diff").status == 1);
        CHECK(read_file(path) == slipped_source);
        const Outcome applied = run_in_folder(folder, tool + " < mend.diff");
        CAPTURE(applied.err);
        CHECK(applied.status == 0);
        CHECK(read_file(path) == sound_source);
    }
}

TEST_CASE("a diff names a file once and by its real path, however it was reached") {
    const Scratch folder;
    put_source(folder / "src/a.c", slipped_source);
    const Outcome outcome = run_in_folder(
        folder, "ln -s src/a.c link.c && \"$0\" scan link.c \"$PWD/src\" src/../src --fix");
    CHECK(outcome.out.starts_with("--- a/src/a.c\n"));
    CHECK(outcome.out.rfind("--- a/") == 0);
}
