#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "commands/commands.hpp"
#include "exquad/lang/display.hpp"
#include "repl/printing.hpp"
#include "repl/repl.hpp"

namespace exquad::app {
namespace {

ExitStatus run_session(const Invocation& invocation) {
    if (invocation.has("--reference")) {
        print(reference_page());
        return ExitStatus::fine;
    }
    if (!invocation.has("-e")) return run_repl();
    const ProgressDisplay progress;
    Interpreter interpreter;
    for (const std::string& code : invocation.values("-e")) run_and_print(interpreter, code);
    return ExitStatus::fine;
}

}  // namespace

Command session_command() {
    return {.name = "",
            .operands = "[-e 'CODE']",
            .summary = "the language",
            .options = {{"-e", "CODE", "run the code, and stop at the first error", "--eval", true},
                        {"--reference", "", "print every built-in, in Markdown"}},
            .run = run_session};
}

}  // namespace exquad::app
