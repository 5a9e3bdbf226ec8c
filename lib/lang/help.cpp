#include <algorithm>

#include "exquad/io/wording.hpp"
#include "exquad/lang/display.hpp"
#include "exquad/lang/interpreter.hpp"
#include "lang/builtin.hpp"
#include "lang/hints.hpp"

namespace exquad {
namespace {

using lang::Builtin;
using lang::Topic;

constexpr std::string_view basics = R"(Type a statement, and its exact value is printed:
  Q = gauss(3, on=[0, 1])          a name takes a value, and nothing is printed
  weights(Q)[0]                    lists count from 0
  N(apply(Q, 4/(1+t^2)), 10)       t is the variable of integration
  weights(rule([t0, t1]))          unbound letters, as h or t0, are symbols
  [degree(gauss(n)) for n in range(1, 5)]
'help NAME' explains a name. Ctrl-C stops a computation, and Ctrl-D leaves.
)";

std::string overview() {
    std::string text(basics);
    for (const Topic& topic : lang::topics()) {
        std::string names;
        for (const Builtin& builtin : topic.builtins) names += std::string(builtin.name()) + " ";
        text += "\n" + std::string(topic.title) + "\n" + wording::hanging("", 2, names);
    }
    return text + "\n";
}

/// The example as a session would show it.
std::string transcript(std::string_view example) {
    std::string text = "> " + std::string(example) + "\n";
    Interpreter().run(example, [&](const Value& value) { text += value.to_string() + "\n"; });
    return text;
}

std::string entry(std::string_view signature, std::string_view summary, std::string_view example) {
    std::string plain(summary);
    std::erase(plain, '`');
    return std::string(signature) + "\n" + wording::hanging("", 2, plain) + "\n\n" +
           transcript(example);
}

}  // namespace

std::string help(std::string_view name) {
    if (name.empty() || name == "help") return overview();
    if (name == "ans") return entry(name, "The value printed last, text apart.", "1/3; ans + 1/6");
    if (name == "t") return entry(name, "The variable of integration.", "apply(simpson(), t^2)");
    if (name == "for") {
        return entry("[item for name in list if condition]",
                     "A list made from another. The condition may be left out.",
                     "[n^2 for n in range(6) if n != 3]");
    }
    const Builtin* builtin = lang::find_builtin(name);
    if (builtin == nullptr) throw InputError(lang::about_unknown_topic(name));
    return entry(builtin->signature, builtin->summary, builtin->example);
}

std::string reference_page() {
    std::string text;
    for (const Topic& topic : lang::topics()) {
        text += "\n## " + std::string(topic.title) + "\n";
        for (const Builtin& builtin : topic.builtins) {
            text += "\n### `" + std::string(builtin.signature) + "`\n\n" +
                    wording::hanging("", 0, builtin.summary) + "\n\n```exquad\n" +
                    transcript(builtin.example) + "```\n";
        }
    }
    return text;
}

}  // namespace exquad
