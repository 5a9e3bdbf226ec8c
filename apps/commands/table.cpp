#include "exquad/io/table.hpp"

#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/lang/interpreter.hpp"

namespace exquad::app {
namespace {

ExitStatus run_table(const Invocation& invocation) {
    std::optional<std::string> path = invocation.value("-o");
    if (path == "-") path.reset();

    TableOptions options{.digits = invocation.integer("--digits"),
                         .half = invocation.has("--half"),
                         .embedded = invocation.has("--embedded"),
                         .name = invocation.value("--name"),
                         .code = invocation.operands().front()};
    if (const auto type = invocation.value("--type")) options.type = parse_float_type(*type);
    if (const auto format = invocation.value("--format")) {
        options.format = parse_table_format(*format);
    } else if (path) {
        options.format = table_format_of(*path).value_or(TableFormat::text);
    }
    if (options.format == TableFormat::burkardt && !path) {
        throw InputError("the burkardt format is three files: name their common start with -o");
    }

    const Rule q = evaluate(*options.code).to_rule();
    if (path) {
        write_table(q, *path, options);
    } else {
        print(format_table(q, options));
    }
    return ExitStatus::fine;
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
        .options = {{"--format", "F",
                     "text, csv, json, markdown, latex, c, cpp, fortran, python, julia, rust or "
                     "burkardt (default: by the extension of FILE, else text)"},
                    {"--digits", "D", "round to D significant digits"},
                    {"--type", "T", "round to float, double, long-double or quad"},
                    {"--half", "", "only the upper half of a symmetric rule"},
                    {"--embedded", "",
                     "add the weights of the rule inside a Kronrod or Patterson rule"},
                    {"--name", "N", "start the names in source code with N"},
                    {"-o", "FILE",
                     "write to FILE; for burkardt, to FILE_x.txt, FILE_w.txt and FILE_r.txt",
                     "--output"}},
        .run = run_table};
}

}  // namespace exquad::app
