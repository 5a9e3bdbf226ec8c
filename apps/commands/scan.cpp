#include "exquad/audit/scan.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

ExitStatus run_scan(const Invocation& invocation) {
    const std::string format = invocation.value("--format").value_or("text");
    if (format != "text" && format != "json") throw InputError("--format must be text or json");
    const Scan scan = scan_paths(invocation.operands(), {.strict = invocation.has("--strict")});
    const std::string report = (format == "json" ? scan.to_json() : scan.to_string()) + "\n";
    if (invocation.has("--fix")) {
        print_aside(report);
        for (const ScannedFile& file : scan.files) {
            print(file.diff);
            if (file.unmended == 0) continue;
            print_warning("the diff leaves " + std::to_string(file.unmended) +
                          " of the errors in " + file.path + " to be mended by hand");
        }
    } else {
        print(report);
    }
    if (scan.errors() > 0) return ExitStatus::check_failed;
    const auto has_failed = [](const ScannedFile& file) { return file.failure.has_value(); };
    const bool read_nothing =
        !scan.files.empty() && std::all_of(scan.files.begin(), scan.files.end(), has_failed);
    return read_nothing ? ExitStatus::bad_input : ExitStatus::fine;
}

}  // namespace

Command scan_command() {
    return {.name = "scan",
            .operands = "PATH...",
            .fewest_operands = 1,
            .most_operands = any_number,
            .summary = "audit every table in files and folders of source code",
            .details =
                "Finds the quadrature tables in source code of any language, by their values, and\n"
                "names each wrong constant with its place and its right value. The exit status\n"
                "is 1 if one is wrong. A comment with the words 'exquad: ignore', in a table or\n"
                "just above it, marks the table as meant.\n"
                "\n"
                "examples:\n"
                "  exquad scan src/\n"
                "  exquad scan src/ --fix > mend.diff; git apply mend.diff\n",
            .options = {{"--format", "F", "text (the default) or json"},
                        {"--strict", "", "fail on any misrounding, even in digits past the type"},
                        {"--fix", "",
                         "print a diff that mends the errors; the report goes to standard error"}},
            .run = run_scan};
}

}  // namespace exquad::app
