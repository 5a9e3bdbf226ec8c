#include <doctest/doctest.h>

#include "apps/process.hpp"
#include "exquad/version.hpp"
#include "io/files.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

bool has(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

void check_refusal(const std::vector<std::string>& arguments, std::string_view cause) {
    const Outcome outcome = run_exquad(arguments);
    INFO(outcome.err);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK(has(outcome.err, cause));
}

/// Runs a shell command in which "$0" is the program.
Outcome run_shell(const std::string& command) {
    return run_process({"sh", "-c", command, program_path()});
}

}  // namespace

TEST_CASE("-e prints values, and stops at the first error") {
    const Outcome outcome = run_exquad({"-e", "a = 1/2", "-e", "-a; 1/0; 3"});
    CHECK(outcome.status == 2);
    CHECK(outcome.out == "-1/2\n");
    CHECK(outcome.err ==
          "error: division by zero\n  at line 1, column 7:\n    -a; 1/0; 3\n          ^\n");
}

TEST_CASE("every command has help, within 80 columns") {
    for (const std::string command : {"run", "paper", "table", "check", "plot"}) {
        const Outcome outcome = run_exquad({command, "--help"});
        CHECK(outcome.status == 0);
        CHECK(has(outcome.out, "usage: exquad " + command));
        CHECK(run_exquad({"help", command}).out == outcome.out);
        CHECK(has(run_exquad({"--help"}).out, "\n  " + command + " "));
        for (std::size_t at = 0; at < outcome.out.size(); at = outcome.out.find('\n', at) + 1) {
            CHECK(outcome.out.find('\n', at) - at <= 80);
        }
    }
    CHECK(run_exquad({"--version"}).out == "exquad " + std::string(version) + "\n");
}

TEST_CASE("--threads goes anywhere, and changes no output") {
    const std::string code = "weights(newton_cotes(101))";
    const std::string expected = run_exquad({"-e", code}).out;
    CHECK(expected.size() > 10'000);
    CHECK(run_exquad({"--threads", "1", "-e", code}).out == expected);
    CHECK(run_exquad({"-e", code, "--threads=5"}).out == expected);
    CHECK(run_exquad({"--threads", "3", "run", "-"}, code).out == expected);
}

TEST_CASE("a slip on the command line is named") {
    check_refusal({"tabel"}, "did you mean 'table'");
    check_refusal({"gauss(3)"}, "-e");
    check_refusal({"--thread", "2"}, "did you mean '--threads'");
    check_refusal({"--threads", "0"}, "at least 1");
    check_refusal({"--threads", "2x"}, "whole number");
    check_refusal({"--threads", "99999999999999999999"}, "limit");
    check_refusal({"--threads=1", "--threads=2"}, "twice");
    check_refusal({"--version=1"}, "takes no value");
    check_refusal({"-e"}, "needs a value");
    check_refusal({"-e", "1", "2"}, "unexpected argument '2'");
    check_refusal({"run"}, "usage: exquad run FILE");
    check_refusal({"run", "--", "--absent"}, "--absent");
}

TEST_CASE("a script reads alike however it was saved, from a file or a pipe") {
    const Scratch scratch;
    const std::string plain = "a = [1,\r\n2]\r\na";
    std::string utf16 = "\xFF\xFE";
    for (const char c : plain) utf16 += std::string{c, '\0'};
    for (const std::string& bytes :
         {plain, "\xEF\xBB\xBF" + plain, utf16, std::string("a = [1,\r2]\ra\r")}) {
        write_file(scratch / "script", bytes);
        CHECK(run_exquad({"run", scratch / "script"}).out == "[1, 2]\n");
        CHECK(run_exquad({}, bytes).out == "[1, 2]\n");
    }
    write_file(scratch / "script", "\n\nfoo\n1\n");
    check_refusal({"run", scratch / "script"}, scratch / "script" + ", line 3, column 1");
}

TEST_CASE("piped input has no banner or prompt, and goes on after an error") {
    const Outcome fine = run_exquad({}, "a = 3\n[a,\n 4]\nquit\n5\n");
    CHECK(fine.status == 0);
    CHECK(fine.out == "[3, 4]\n");
    CHECK(fine.err.empty());

    const Outcome mixed = run_exquad({}, "a = 3\na = 1/0\nsqrt([1, 2)\na\n(a\n");
    CHECK(mixed.status == 2);
    CHECK(mixed.out == "3\n");
    for (const char* part : {"line 2,", "line 3,", "line 5,", "never closed"})
        CHECK(has(mixed.err, part));
}

TEST_CASE("a pipe gets every digit, and warnings and notes go to standard error") {
    CHECK(run_exquad({"-e", "10^5000"}).out == "1" + std::string(5000, '0') + "\n");
    const Outcome mean = run_exquad({"-e", "degree(mean(simpson(), simpson()))"});
    CHECK(mean.status == 0);
    CHECK(mean.out == "3\n");
    CHECK(mean.err.starts_with("warning: "));
    CHECK(has(run_exquad({"-e", "apply(composite(simpson(), 10^6), 1/(2 + t))"}).err, "N(ans"));
}

TEST_CASE("output that cannot be written is exit 2") {
    for (const char* command :
         {"\"$0\" -e 1 >/dev/full", "\"$0\" --help >&-", "echo 1 | \"$0\" >/dev/full"}) {
        const Outcome outcome = run_shell(command);
        CHECK(outcome.status == 2);
        CHECK(has(outcome.err, "cannot write to standard output"));
    }
    CHECK(run_shell("{ \"$0\" -e '10^1000000'; echo $? >&2; } | true").err == "2\n");
}
