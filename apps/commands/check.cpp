#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run(const Invocation& /*invocation*/) { throw InputError("check is not written yet"); }

}  // namespace

Command check_command() {
    return {.name = "check",
            .operands = "FILE",
            .fewest_operands = 1,
            .most_operands = 1,
            .summary = "audit a table of nodes and weights",
            .options = {{"--strict", "", "fail on any misrounding"}},
            .run = run};
}

}  // namespace exquad::app
