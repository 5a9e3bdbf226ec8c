#include "commands/commands.hpp"
#include "commands/table_output.hpp"
#include "exquad/lang/interpreter.hpp"

namespace exquad::app {
namespace {

ExitStatus run_table(const Invocation& invocation) {
    TableOutput output(invocation);
    output.options.half = invocation.has("--half");
    output.options.embedded = invocation.has("--embedded");
    output.options.code = invocation.operands().front();
    const Value value = evaluate(*output.options.code);
    if (const auto* q = value.get_if<Cubature>()) return output.write(*q);
    return output.write(value.to_rule());
}

}  // namespace

Command table_command() {
    return {
        .name = "table",
        .operands = "'RULE'",
        .fewest_operands = 1,
        .most_operands = 1,
        .summary = "write a rule's table of nodes and weights",
        .details =
            "Without --digits or --type, values are exact; in source code and in the burkardt\n"
            "files they are doubles.\n"
            "\n"
            "examples:\n"
            "  exquad table 'newton_cotes(7)' --format csv\n"
            "  exquad table 'kronrod(15)' --half --embedded --type quad -o gk15.f90\n",
        .options = TableOutput::options_with(
            {{"--half", "", "only the upper half of a symmetric rule"},
             {"--embedded", "", "add the weights of the rule inside a Kronrod or Patterson rule"}}),
        .run = run_table};
}

}  // namespace exquad::app
