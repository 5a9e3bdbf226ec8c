#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/io/files.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/support/errors.hpp"
#include "paper/reports.hpp"

namespace exquad::app {
namespace {

std::vector<Part> all_parts() {
    std::vector<Part> parts = companion_parts();
    for (Part& part : high_degree_parts()) parts.push_back(std::move(part));
    return parts;
}

std::vector<Part> chosen_parts(const Invocation& invocation) {
    if (const std::optional<std::string> path = invocation.value("--script")) {
        if (!invocation.operands().empty()) throw InputError("give a part or --script, not both");
        return {{"script", *path == "-" ? "Standard input" : *path, read_text_file(*path)}};
    }
    if (invocation.operands().empty()) return all_parts();
    const std::string& name = invocation.operands().front();
    std::string names;
    for (const Part& part : all_parts()) {
        if (part.name == name || part.name == "example" + name) return {part};
        names += (names.empty() ? "" : ", ") + part.name;
    }
    throw InputError("unknown part " + wording::in_quotes(name) + "; the parts are " + names);
}

ExitStatus run_paper(const Invocation& invocation) {
    const std::vector<Part> parts = chosen_parts(invocation);
    const std::optional<std::string> folder = invocation.value("--out");
    if (folder && folder->empty()) throw InputError("--out needs the name of a folder");
    if (parts.size() > 1) {
        print(wording::hanging("", 0, citation) + "\n\n" + wording::hanging("", 0, verdict_key) +
              "\n\n");
    }
    std::vector<Derivation> derivations;
    long failures = 0;
    for (const Part& part : parts) {
        const Derivation& derivation = derivations.emplace_back(derive(part));
        failures += derivation.count(Verdict::failed);
        print_line(text_report(derivation));
    }
    print_line(tally(derivations));
    if (folder) write_site(derivations, *folder);
    return failures == 0 ? ExitStatus::fine : ExitStatus::check_failed;
}

}  // namespace

Command paper_command() {
    return {.name = "paper",
            .operands = "[PART]",
            .fewest_operands = 0,
            .most_operands = 1,
            .summary = "derive the paper",
            .details =
                "Derives each result of Graça's paper, arXiv:1907.09805, and shows it beside the\n"
                "printed one. Exits with 1 if a derived value is not the expected one.\n\n"
                "parts: example1 to example9 (or 1 to 9), two-nodes, three-nodes,\n"
                "       least-squares, claims, brackets",
            .options = {{"--out", "DIR", "also write its tables, figures, scripts and index.html"},
                        {"--script", "FILE", "check a script like those that --out writes"}},
            .run = run_paper};
}

}  // namespace exquad::app
