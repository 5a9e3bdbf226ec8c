#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run(const Invocation& /*invocation*/) { throw InputError("paper is not written yet"); }

}  // namespace

Command paper_command() {
    return {.name = "paper",
            .operands = "[PART]",
            .fewest_operands = 0,
            .most_operands = 1,
            .summary = "derive the paper",
            .options = {{"--out", "DIR", "also write its tables and figures"}},
            .run = run};
}

}  // namespace exquad::app
