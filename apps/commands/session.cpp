#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run(const Invocation& /*invocation*/) { throw InputError("session is not written yet"); }

}  // namespace

Command session_command() {
    return {.name = "session",
            .operands = "",
            .fewest_operands = 0,
            .most_operands = 0,
            .summary = "",
            .options = {},
            .run = run};
}

}  // namespace exquad::app
