#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run(const Invocation& /*invocation*/) { throw InputError("table is not written yet"); }

}  // namespace

Command table_command() {
    return {.name = "table",
            .operands = "'RULE'",
            .fewest_operands = 1,
            .most_operands = 1,
            .summary = "write a rule's table of nodes and weights",
            .options = {{"-o", "FILE", "write to FILE", "--output"}},
            .run = run};
}

}  // namespace exquad::app
