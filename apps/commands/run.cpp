#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run(const Invocation& /*invocation*/) { throw InputError("run is not written yet"); }

}  // namespace

Command run_command() {
    return {.name = "run",
            .operands = "FILE",
            .fewest_operands = 1,
            .most_operands = 1,
            .summary = "run a script",
            .options = {},
            .run = run};
}

}  // namespace exquad::app
