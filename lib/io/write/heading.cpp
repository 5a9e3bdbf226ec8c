#include "io/write/heading.hpp"

#include <algorithm>

#include "exquad/support/errors.hpp"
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

std::string command_for(const std::string& rule, const TableOptions& options) {
    std::string command =
        "exquad table '" + rule + "' --format " + std::string(format_name(options.format));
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

Heading::Heading(const Rule& q, const TableOptions& options)
    : rule(options.code && is_plain(*options.code) ? *options.code : q.name()),
      interval(interval_text(q.measure().low(), q.measure().high())),
      low(q.measure().low() ? q.measure().low()->to_string() : "-inf"),
      high(q.measure().high() ? q.measure().high()->to_string() : "inf"),
      weight(q.measure().weight().to_string()),
      values(options.digits ? counted(*options.digits, "digit", "digits")
             : options.type ? std::string(traits(*options.type).name)
                            : "exact"),
      half(options.half),
      command(command_for(rule, options)) {
    try {
        degree = q.degree();
    } catch (const UndecidedError&) {
        degree = q.guaranteed_degree();
        degree_is_lower_bound = true;
    }
}

std::string Heading::lines(std::string_view prefix) const {
    std::string text;
    const auto add = [&](std::string_view key, const std::string& value) {
        text.append(prefix).append(key).append(": ").append(value) += '\n';
    };
    add("rule", rule);
    add("interval", interval);
    add("weight", weight);
    add("degree", (degree_is_lower_bound ? "at least " : "") + std::to_string(degree));
    add("values", values + (half ? ", the upper half of a symmetric rule" : ""));
    add("command", command);
    return text;
}

}  // namespace exquad::io
