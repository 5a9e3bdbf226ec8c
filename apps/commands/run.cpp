#include "commands/commands.hpp"
#include "exquad/io/files.hpp"
#include "repl/printing.hpp"

namespace exquad::app {
namespace {

ExitStatus run_script(const Invocation& invocation) {
    const std::string& path = invocation.operands().front();
    Interpreter interpreter;
    run_and_print(interpreter, read_text_file(path), {path == "-" ? "" : path});
    return ExitStatus::fine;
}

}  // namespace

Command run_command() {
    return {.name = "run",
            .operands = "FILE",
            .fewest_operands = 1,
            .most_operands = 1,
            .summary = "run a script",
            .details =
                "Prints the value of each statement, and stops at the first error. The file\n"
                "'-' is standard input. exquad -e help lists the language.",
            .run = run_script};
}

}  // namespace exquad::app
