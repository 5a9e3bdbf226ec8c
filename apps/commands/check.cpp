#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/io/audit.hpp"
#include "exquad/lang/interpreter.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

std::array<std::string, 2> two_columns(const std::string& text) {
    const std::size_t comma = text.find(',');
    if (comma == std::string::npos || comma != text.rfind(',')) {
        throw InputError("--columns needs two names or numbers, as in --columns 2,1");
    }
    return {text.substr(0, comma), text.substr(comma + 1)};
}

AuditOptions options_of(const Invocation& invocation) {
    AuditOptions options{
        .degree = invocation.integer("--degree", 0),
        .strict = invocation.has("--strict"),
        .half = invocation.has("--half"),
        .read_formula = [](std::string_view code) { return evaluate(code).to_expr(); },
        .read_rule = [](std::string_view code) { return evaluate(code).to_rule(); },
        .read_cubature =
            [](std::string_view code) {
                const Value value = evaluate(code);
                if (const auto* q = value.get_if<Cubature>()) return *q;
                throw InputError("it is not a cubature rule");
            }};
    const auto value = [&](const std::string& option) -> std::optional<Value> {
        const std::optional<std::string> code = invocation.value(option);
        if (!code) return std::nullopt;
        // The brackets of an interval may be left out.
        const bool bare = option == "--on" && code->find('[') == std::string::npos;
        return evaluate(bare ? "[" + *code + "]" : *code, {option});
    };
    if (const auto rule = value("--against")) {
        if (const auto* q = rule->get_if<Cubature>()) {
            options.against_cubature = *q;
        } else {
            options.against = rule->to_rule();
        }
    }
    if (const auto on = value("--on")) options.on = on->to_interval();
    if (const auto weight = value("--weight")) options.weight = weight->to_weight();
    if (const auto units = value("--tolerance")) options.tolerance = units->to_expr().to_rational();
    if (const auto columns = invocation.value("--columns")) options.columns = two_columns(*columns);
    return options;
}

std::string advice_on(AmbiguousTable::Question question) {
    using Question = AmbiguousTable::Question;
    switch (question) {
        case Question::columns:
            return ": choose two with --columns NODES,WEIGHTS";
        case Question::column_order:
            return ": say which with --columns 1,2 or --columns 2,1";
        case Question::half_or_interval:
            return ": say which with --half or --on";
        case Question::interval:
            return ": say which with --on";
        case Question::middle:
            return "; if the middle is elsewhere, give the interval with --on";
        case Question::weight:
            return ": give one with --weight";
        default:
            return ": 'exquad scan' audits every table in a file, and --columns NODES,WEIGHTS "
                   "chooses one";
    }
}

std::string advice_on(Finding::Kind kind) {
    switch (kind) {
        case Finding::Kind::few_digits:
            return "; --tolerance changes that";
        case Finding::Kind::inferred_interval:
            return "; --on states it";
        case Finding::Kind::guessed_measure:
            return "; --on and --weight state them";
        case Finding::Kind::guessed_column_order:
            return "; --columns 2,1 says otherwise";
        default:
            return "";
    }
}

/// The library's audit, with the flags that bear on each of its messages.
Audit audit_with_advice(const Invocation& invocation) {
    try {
        Audit audit = audit_file(invocation.operands().front(), options_of(invocation));
        audit.notes.clear();
        for (const Finding& finding : audit.findings) {
            if (!finding.is_failure) audit.notes.push_back(finding.text + advice_on(finding.kind));
        }
        return audit;
    } catch (const AmbiguousTable& error) {
        throw InputError(error.what() + advice_on(error.question()));
    } catch (const TooFewDigits& error) {
        throw UndecidedError(std::string(error.what()) + ": name the rule with --against");
    }
}

ExitStatus run_check(const Invocation& invocation) {
    const Audit audit = audit_with_advice(invocation);
    if (!invocation.has("--fix")) {
        print_line(audit.to_string());
    } else {
        print_aside(audit.to_string() + "\n");
        if (!audit.corrected) {
            throw InputError(
                "the right values are not known: --fix needs --against, with a rule of the table's "
                "size");
        }
        print(*audit.corrected);
    }
    return audit.passed() ? ExitStatus::fine : ExitStatus::check_failed;
}

}  // namespace

Command check_command() {
    return {
        .name = "check",
        .operands = "FILE",
        .fewest_operands = 1,
        .most_operands = 1,
        .summary = "audit a table of nodes and weights",
        .details =
            "FILE holds rows of numbers, or arrays in source code or JSON; - is standard\n"
            "input, and NAME_x.txt stands for Burkardt's three files. The report says which\n"
            "rule it is, what degree its digits support, and which entries are wrong. The\n"
            "exit status is 1 if the table fails.\n"
            "\n"
            "examples:\n"
            "  exquad check gk21.txt --strict\n"
            "  exquad check weights.f90 --against 'gauss(7)' --fix > mended.f90\n",
        .options = {{"--against", "'RULE'", "the rule that the table is meant to be"},
                    {"--on", "'[A, B]'", "claim that it is for this interval"},
                    {"--weight", "'W'", "claim that it is for this weight function"},
                    {"--degree", "M", "claim that it is exact up to this degree"},
                    {"--tolerance", "U", "fail past U units in the last place (default: 50)"},
                    {"--strict", "", "fail on any misrounding"},
                    {"--fix", "", "print the corrected table; the report goes to standard error"},
                    {"--columns", "X,W",
                     "the columns or arrays of the nodes and the weights, by name or number"},
                    {"--half", "", "the table is half of a symmetric rule"}},
        .run = run_check};
}

}  // namespace exquad::app
