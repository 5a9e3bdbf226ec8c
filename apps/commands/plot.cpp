#include "exquad/io/plot.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "commands/commands.hpp"
#include "exquad/io/files.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/lang/interpreter.hpp"

namespace exquad::app {
namespace {

/// A value to draw, and what to call it.
struct Subject {
    Value value;
    std::string label;
};

struct Kind {
    std::string_view name;
    std::size_t fewest_rules;
    std::size_t most_rules;
    /// Those that it takes, besides -o.
    std::vector<std::string_view> options;
    std::string (*draw)(const Invocation&, const std::vector<Subject>&);
};

template <int number>
std::string figure(const Invocation& /*invocation*/, const std::vector<Subject>& /*rules*/) {
    return plot_figure(number);
}

std::string weights(const Invocation& /*invocation*/, const std::vector<Subject>& rules) {
    const auto& [value, label] = rules.front();
    if (const auto* q = value.get_if<Cubature>()) return plot_rule(*q, label);
    return plot_rule(value.to_rule(), label);
}

std::string kernel(const Invocation& invocation, const std::vector<Subject>& rules) {
    return plot_kernel(rules.front().value.to_rule(), invocation.integer("--order"),
                       rules.front().label);
}

std::string convergence(const Invocation& invocation, const std::vector<Subject>& rules) {
    const std::optional<std::string> f = invocation.value("--f");
    if (!f) throw InputError("convergence needs an integrand, as in --f 'exp(t)'");
    ConvergenceOptions options{.label = *f};
    options.most_panels = invocation.integer("--panels", 2).value_or(options.most_panels);
    if (const auto code = invocation.value("--integral"))
        options.integral = evaluate(*code).to_expr();
    std::vector<LabelledRule> labelled;
    labelled.reserve(rules.size());
    for (const auto& [value, label] : rules) labelled.push_back({value.to_rule(), label});
    return plot_convergence(labelled, evaluate(*f).to_expr(), options);
}

std::vector<Kind> kinds() {
    return {
        {"rule", 1, 1, {"--label"}, weights},
        {"kernel", 1, 1, {"--label", "--order"}, kernel},
        {"convergence", 1, any_number, {"--label", "--f", "--panels", "--integral"}, convergence},
        {"figure1", 0, 0, {}, figure<1>},
        {"figure2", 0, 0, {}, figure<2>},
        {"figure3", 0, 0, {}, figure<3>}};
}

Kind find_kind(std::string_view name) {
    std::string names;
    for (const Kind& kind : kinds()) {
        if (kind.name == name) return kind;
        names += (names.empty() ? "" : ", ") + std::string(kind.name);
    }
    throw InputError("unknown kind of plot " + wording::in_quotes(name) + "; the kinds are " +
                     names);
}

void check_options(const Kind& kind, const Invocation& invocation) {
    for (const Kind& other : kinds()) {
        for (const std::string_view option : other.options) {
            if (!invocation.has(option)) continue;
            if (std::count(kind.options.begin(), kind.options.end(), option) > 0) continue;
            throw InputError("plot " + std::string(kind.name) + " takes no " + std::string(option));
        }
    }
}

std::vector<Subject> read_subjects(const Kind& kind, const Invocation& invocation) {
    const std::span<const std::string> codes = std::span(invocation.operands()).subspan(1);
    if (codes.size() < kind.fewest_rules || codes.size() > kind.most_rules) {
        throw InputError("plot " + std::string(kind.name) + " takes " +
                         (kind.most_rules == 0   ? "no rule"
                          : kind.most_rules == 1 ? "one rule, such as 'gauss(5)'"
                                                 : "one or more rules, such as 'gauss(5)'"));
    }
    const std::vector<std::string> labels = invocation.values("--label");
    if (!labels.empty() && labels.size() != codes.size()) {
        throw InputError(
            "give one --label for each rule: " + wording::counted(codes.size(), "rule", "rules") +
            ", " + wording::counted(labels.size(), "label", "labels"));
    }
    std::vector<Subject> rules;
    for (std::size_t i = 0; i < codes.size(); ++i) {
        rules.push_back({evaluate(codes[i]), labels.empty() ? codes[i] : labels[i]});
    }
    return rules;
}

ExitStatus run_plot(const Invocation& invocation) {
    const Kind kind = find_kind(invocation.operands().front());
    check_options(kind, invocation);
    const std::string path = invocation.value("-o").value_or("-");
    for (const std::string_view ending : {".png", ".pdf", ".jpg", ".jpeg", ".eps"}) {
        if (path.ends_with(ending)) throw InputError("plot writes only SVG: name the file *.svg");
    }
    const std::string svg = kind.draw(invocation, read_subjects(kind, invocation));
    path == "-" ? print(svg) : write_file(path, svg);
    return ExitStatus::fine;
}

}  // namespace

Command plot_command() {
    return {.name = "plot",
            .operands = "KIND ['RULE' ...]",
            .fewest_operands = 1,
            .most_operands = any_number,
            .summary = "draw a picture in SVG",
            .details =
                "kinds:\n"
                "  rule 'Q'                         the weights over the nodes, or in the element\n"
                "  kernel 'Q'                       the Peano kernel and its sign changes\n"
                "  convergence 'Q' ... --f 'EXPR'   the error against the number of panels\n"
                "  figure1, figure2, figure3        the figures of the paper",
            .options = {{"-o", "FILE", "write to FILE, not to standard output", "--output"},
                        {"--label", "TEXT", "what to call a rule; once for each", {}, true},
                        {"--order", "R", "of the kernel (default: the degree + 1)"},
                        {"--f", "EXPR", "the integrand, a formula in t"},
                        {"--panels", "N", "use 1, 2, 4, ... panels up to N (default: 1024)"},
                        {"--integral", "EXPR", "the exact integral, if it cannot be computed"}},
            .run = run_plot};
}

}  // namespace exquad::app
