#include "exquad/audit/refine.hpp"

#include "commands/commands.hpp"
#include "commands/table_output.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

/// Empty if the table was read, and no rule could be proved near it.
std::optional<RefinedRule> refinement_of(const std::string& path, std::optional<int> degree) {
    try {
        return refine_file(path, degree);
    } catch (const DomainError& error) {
        print_error(error);
    } catch (const UndecidedError& error) {
        print_error(error);
    }
    return std::nullopt;
}

ExitStatus run_refine(const Invocation& invocation) {
    TableOutput output(invocation);
    const std::string& path = invocation.operands().front();
    if (path != "-") output.options.code = path;
    const std::optional<RefinedRule> refined =
        refinement_of(path, invocation.integer("--degree", 0));
    if (!refined) return ExitStatus::check_failed;
    const ExitStatus status = output.write(*refined);
    for (const std::string& note : refined->notes) print_note(note);
    return status;
}

}  // namespace

Command refine_command() {
    return {.name = "refine",
            .operands = "FILE",
            .fewest_operands = 1,
            .most_operands = 1,
            .summary = "turn a short table on an element into the true rule",
            .details =
                "FILE holds points and weights on a triangle, tetrahedron, square, cube, prism or\n"
                "pyramid, in any form that check reads. An exact rule is proved to lie there, and\n"
                "written on the same element and in the same order. Without --digits or --type it\n"
                "is in closed form if it has one, and else has 36 digits. If nothing can be\n"
                "proved, nothing is written and the exit status is 1.\n"
                "\n"
                "examples:\n"
                "  exquad refine dunavant13.txt --digits 50\n"
                "  exquad refine keast.txt --degree 6 --type quad -o keast.f90\n",
            .options = TableOutput::options_with(
                {{"--degree", "M", "the degree to prove (default: what the digits support)"}}),
            .run = run_refine};
}

}  // namespace exquad::app
