#include "io/write/heading.hpp"

#include <algorithm>

#include "io/float_types.hpp"
#include "io/text.hpp"

namespace exquad::io {
namespace {

/// Such text needs no escape in a comment of any language, in JSON or between a shell's single
/// quotes. Code that is not plain is left out, which is safer than eleven ways of escaping it.
bool is_plain(std::string_view code) {
    const auto is_safe = [](char c) {
        return is_word_character(c) || is_one_of(c, " .,;=()[]+-*/^");
    };
    return !code.empty() && std::all_of(code.begin(), code.end(), is_safe);
}

std::string with_options(std::string command, const TableOptions& options) {
    command += " --format " + std::string(format_name(options.format));
    if (options.digits) command += " --digits " + std::to_string(*options.digits);
    if (options.type) command += " --type " + std::string(traits(*options.type).name);
    if (options.half) command += " --half";
    if (options.embedded) command += " --embedded";
    if (options.name) command += " --name " + *options.name;
    return command;
}

}  // namespace

std::string interval_text(const std::optional<Expr>& low, const std::optional<Expr>& high) {
    return (low ? "[" + low->to_string() : "(-inf") + ", " +
           (high ? high->to_string() + "]" : "inf)");
}

std::string in_double_quotes(std::string_view text) { return '"' + std::string(text) + '"'; }

Fact Fact::of_text(const std::string& label, const std::string& text) {
    return {label, text, {{label, in_double_quotes(text)}}};
}

Fact Fact::of_number(const std::string& label, long number) {
    return {label, std::to_string(number), {{label, std::to_string(number)}}};
}

Fact Fact::of_degree(int degree, bool is_lower_bound) {
    Fact fact = of_number("degree", degree);
    if (is_lower_bound) fact.text.insert(0, "at least ");
    fact.json.push_back({"degree_is_lower_bound", is_lower_bound ? "true" : "false"});
    return fact;
}

std::vector<Fact> heading(const TableSource& source, const TableOptions& options) {
    const std::optional<std::string> code =
        options.code && is_plain(*options.code) ? options.code : std::nullopt;
    std::vector<Fact> facts = source.facts();
    facts.insert(facts.begin(), Fact::of_text(source.kind(), code ? *code : source.name()));

    Fact& values = facts.emplace_back(
        Fact::of_text("values", options.digits ? counted(*options.digits, "digit", "digits")
                                : options.type ? std::string(traits(*options.type).name)
                                               : "exact"));
    if (options.half) values.text += ", the upper half of a symmetric rule";
    if (source.is_rule_on_interval()) {
        values.json.push_back({"half", options.half ? "true" : "false"});
    }
    facts.push_back(Fact::of_text("command", with_options(source.command(code), options)));
    return facts;
}

std::string comment_lines(const std::vector<Fact>& heading, std::string_view prefix) {
    std::string text;
    for (const Fact& fact : heading) {
        text.append(prefix).append(fact.label).append(": ").append(fact.text) += '\n';
    }
    return text;
}

}  // namespace exquad::io
