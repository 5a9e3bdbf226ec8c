#include "commands/commands.hpp"
#include "commands/table_output.hpp"
#include "exquad/lang/interpreter.hpp"

namespace exquad::app {
namespace {

/// A list of numbers is a matrix of one column.
std::vector<std::vector<Expr>> rows_of(const Value& matrix) {
    std::vector<std::vector<Expr>> rows;
    for (const Value& row : matrix.items())
        rows.push_back(row.kind() == Value::Kind::list ? row.to_exprs()
                                                       : std::vector{row.to_expr()});
    return rows;
}

ExitStatus run_table(const Invocation& invocation) {
    TableOutput output(invocation);
    output.options.half = invocation.has("--half");
    output.options.embedded = invocation.has("--embedded");
    output.options.code = invocation.operands().front();
    const Value value = evaluate(*output.options.code);
    if (const auto* q = value.get_if<Cubature>()) return output.write(*q);
    if (const auto* method = value.get_if<Tableau>()) return output.write(*method);
    if (value.kind() == Value::Kind::list) return output.write(rows_of(value));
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
            "RULE may also be a stencil, a tableau, or a matrix as a list of rows.\n"
            "Without --digits or --type, values are exact, or 36 digits if they have no\n"
            "closed form; in source code and in the burkardt files they are doubles.\n"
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
