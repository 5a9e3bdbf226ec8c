#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run(const Invocation& /*invocation*/) { throw InputError("plot is not written yet"); }

}  // namespace

Command plot_command() {
    return {.name = "plot",
            .operands = "KIND ...",
            .fewest_operands = 1,
            .most_operands = any_number,
            .summary = "draw a picture in SVG",
            .options = {{"-o", "FILE", "write to FILE", "--output"}},
            .run = run};
}

}  // namespace exquad::app
