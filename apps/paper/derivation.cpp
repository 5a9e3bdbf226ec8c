// The script runs in one interpreter, and each value to compare with in a new one of its own: what
// the paper prints cannot reach a derivation.
#include "paper/derivation.hpp"

#include <algorithm>
#include <span>

#include "exquad/io/plot.hpp"
#include "exquad/io/table.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/lang/interpreter.hpp"
#include "paper/script.hpp"

namespace exquad::app {
namespace {

/// The tags for a value from the paper, with the verdict if it is not the expected one.
constexpr std::pair<std::string_view, Verdict> quotations[] = {
    {"printed", Verdict::misprint},
    {"claimed", Verdict::disproved},
    {"unreproducible", Verdict::not_reproducible}};

[[noreturn]] void refuse(const Step& step, const std::string& cause) {
    throw InputError("line " + std::to_string(step.line) + ": " + cause);
}

std::optional<std::string> tag(const Step& step, std::string_view name) {
    const auto found = step.tags.find(name);
    return found == step.tags.end() ? std::nullopt : std::optional(found->second);
}

/// Text need only start as the reference does, and a table need only hold its rows.
bool matches(const Value& derived, const std::string& code, const Step& step) {
    const Value reference = evaluate(code, {"", step.line});
    if (derived.kind() == Value::Kind::text && reference.kind() == Value::Kind::text) {
        return derived.to_string().starts_with(reference.to_string());
    }
    if (!tag(step, "table")) return derived == reference;
    const std::vector<Value>& rows = derived.items();
    return std::all_of(reference.items().begin(), reference.items().end(), [&](const Value& row) {
        return std::find(rows.begin(), rows.end(), row) != rows.end();
    });
}

Finding judge(const Value& derived, const Step& step) {
    Finding finding{tag(step, "label").value_or(step.code), derived.to_string()};
    std::optional<std::string> expected = tag(step, "expected");
    if (expected) finding.verdict = Verdict::checked;
    for (const auto& [name, if_different] : quotations) {
        const std::optional<std::string> quoted = tag(step, name);
        if (!quoted) continue;
        finding.printed = *quoted;
        finding.verdict = matches(derived, *quoted, step) ? Verdict::agrees : if_different;
        if (!expected) expected = quoted;
    }
    if (expected && !matches(derived, *expected, step)) {
        finding.verdict = Verdict::failed;
        finding.expected = *expected;
    }
    return finding;
}

std::string file_name(const std::string& stem, std::string_view ending, const Step& step) {
    if (stem.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
        refuse(step, "a file's name takes only small letters, digits and '-'");
    }
    return stem + std::string(ending);
}

Table tabulate(const Value& derived, const Step& step) {
    const std::vector<std::string> fields = split(*tag(step, "table"), '|');
    if (fields.size() < 3) refuse(step, "a table takes NAME | TITLE | HEADING | ...");
    Table table{file_name(fields[0], ".csv", step), judge(derived, step), {}};
    table.finding.label = fields[1];
    table.rows.emplace_back(fields.begin() + 2, fields.end());
    for (const Value& row : derived.items()) {
        if (row.items().size() != fields.size() - 2)
            refuse(step, "a row does not fit the headings");
        table.rows.emplace_back();
        for (const Value& cell : row.items()) table.rows.back().push_back(cell.to_string());
    }
    return table;
}

Attachment exact_weights(const Step& step, Interpreter& session) {
    const std::vector<std::string> words = split(*tag(step, "weights"), ' ');
    if (words.size() != 2) refuse(step, "weights takes NAME RULE");
    const Rule q = session.evaluate(words[1], {"", step.line}).to_rule();
    return {file_name(words[0], ".csv", step), "The exact nodes and weights of " + words[1],
            [q] { return format_table(q, {.format = TableFormat::csv}); }};
}

Attachment figure(const Step& step, Interpreter& session) {
    const std::vector<std::string> words = split(*tag(step, "figure"), ' ');
    if (words.size() < 2) refuse(step, "figure takes NAME KIND RULE...");
    const std::string file = file_name(words[0], ".svg", step);
    const std::string& kind = words[1];
    std::vector<LabelledRule> rules;
    for (const std::string& code : std::span(words).subspan(2)) {
        rules.push_back({session.evaluate(code, {"", step.line}).to_rule(), code});
    }
    for (const int number : {1, 2, 3}) {
        if (kind != "figure" + std::to_string(number)) continue;
        return {file, "Figure " + std::to_string(number), [=] { return plot_figure(number); }};
    }
    if (kind == "convergence" && !rules.empty()) {
        const Expr g = session.evaluate("g").to_expr();
        return {file, "The errors on n panels", [=] { return plot_convergence(rules, g); }};
    }
    if (rules.size() != 1 || (kind != "rule" && kind != "kernel")) {
        refuse(step, "no plot is of the kind " + wording::in_quotes(kind) + " with " +
                         wording::counted(rules.size(), "rule", "rules"));
    }
    const LabelledRule& q = rules.front();
    if (kind == "rule") {
        return {file, "The weights of " + q.label, [=] { return plot_rule(q.rule, q.label); }};
    }
    return {file, "The Peano kernel of " + q.label,
            [=] { return plot_kernel(q.rule, {}, q.label); }};
}

Entry perform(const Step& step, Interpreter& session) {
    if (!step.prose.empty()) return Prose{step.prose};
    if (tag(step, "figure")) return figure(step, session);
    if (tag(step, "weights")) return exact_weights(step, session);
    std::optional<Value> result;
    session.run(step.code, [&](const Value& value) { result = value; }, {"", step.line});
    if (!result && !step.tags.empty()) refuse(step, "the statement has no value to compare");
    if (!result) return Definition{step.code};
    if (tag(step, "table")) return tabulate(*result, step);
    return judge(*result, step);
}

}  // namespace

std::string_view name_of(Verdict verdict) {
    constexpr std::string_view names[] = {"agrees",  "misprint", "disproved", "not reproducible",
                                          "checked", "",         "FAILED"};
    return names[static_cast<int>(verdict)];
}

long Derivation::count(Verdict verdict) const {
    return std::count_if(entries.begin(), entries.end(), [&](const Entry& entry) {
        const auto* table = std::get_if<Table>(&entry);
        const auto* finding = table != nullptr ? &table->finding : std::get_if<Finding>(&entry);
        return finding != nullptr && finding->verdict == verdict;
    });
}

Derivation derive(const Part& part) {
    Interpreter session;
    Derivation derivation{part, {}};
    for (const Step& step : read_steps(part.script)) {
        derivation.entries.push_back(perform(step, session));
    }
    return derivation;
}

}  // namespace exquad::app
