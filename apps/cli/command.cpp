#include "cli/command.hpp"

#include <algorithm>
#include <cctype>

#include "exquad/algebra/rational.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::app {
namespace {

using wording::in_quotes;

std::vector<Option> all_options(const Command& command) {
    std::vector<Option> options = command.options;
    options.push_back({"--threads", "N", "use at most N threads (default: every core)"});
    options.push_back({"--help", "", "show this help", "-h"});
    options.push_back({"--version", "", "show the version"});
    return options;
}

std::string full_name(const Command& command) {
    return command.name.empty() ? "exquad" : "exquad " + std::string(command.name);
}

/// Code may start with a minus too, as "-1/3*A + 4/3*B" does.
bool looks_like_option(std::string_view word) {
    return word.starts_with("--") ||
           (word.size() > 1 && word[0] == '-' &&
            std::all_of(word.begin() + 1, word.end(),
                        [](unsigned char c) { return std::isalpha(c) != 0; }));
}

Option find_option(const Command& command, std::string_view name) {
    std::vector<std::string_view> names;
    for (const Option& option : all_options(command)) {
        if (name == option.name || name == option.alias) return option;
        names.push_back(option.name);
    }
    const std::optional<std::string_view> near = wording::nearest(name, names);
    throw InputError("unknown option " + in_quotes(name) + "; " +
                     (near ? "did you mean " + in_quotes(*near) + "?"
                           : "see '" + full_name(command) + " --help'"));
}

std::string label(const Option& option) {
    std::string text = "  " + std::string(option.name);
    if (!option.alias.empty()) text += ", " + std::string(option.alias);
    if (!option.value_name.empty()) text += " " + std::string(option.value_name);
    return text + "  ";
}

std::string usage(const Command& command) {
    return "usage: " + full_name(command) + " " + std::string(command.operands) + " [OPTIONS]";
}

}  // namespace

Invocation::Invocation(const Command& command, std::span<const std::string_view> words) {
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (*word == "--") {
            operands_.insert(operands_.end(), word + 1, words.end());
            break;
        }
        if (!looks_like_option(*word)) {
            operands_.emplace_back(*word);
            continue;
        }
        const std::size_t equals = word->find('=');
        const Option option = find_option(command, word->substr(0, equals));
        const std::string name(option.name);
        const bool is_flag = option.value_name.empty();
        std::string_view value;
        if (equals != std::string_view::npos) {
            if (is_flag) throw InputError(name + " takes no value");
            value = word->substr(equals + 1);
        } else if (!is_flag) {
            if (++word == words.end()) {
                throw InputError(name + " needs a value, " + std::string(option.value_name));
            }
            value = *word;
        }
        if (!is_flag && !option.may_repeat && has(name)) throw InputError(name + " is given twice");
        options_.emplace_back(option.name, value);
    }
}

std::optional<std::string> Invocation::value(std::string_view option) const {
    std::vector<std::string> all = values(option);
    if (all.empty()) return std::nullopt;
    return std::move(all.back());
}

std::vector<std::string> Invocation::values(std::string_view option) const {
    std::vector<std::string> found;
    for (const auto& [name, value] : options_) {
        if (name == option) found.push_back(value);
    }
    return found;
}

std::optional<int> Invocation::integer(std::string_view option, int least) const {
    const std::optional<std::string> text = value(option);
    if (!text) return std::nullopt;
    Integer number;
    if (text->find(' ') != std::string::npos || number.set_str(*text, 10) != 0 || number < least) {
        throw InputError(std::string(option) + " needs a whole number of at least " +
                         std::to_string(least) + ", not " + in_quotes(*text));
    }
    // A number too large for an int is past every limit, and the limit gives the better message.
    constexpr int most = 2'000'000'000;
    return number > most ? most : static_cast<int>(number.get_si());
}

void check_operands(const Command& command, const Invocation& invocation) {
    const std::vector<std::string>& operands = invocation.operands();
    if (operands.size() < command.fewest_operands) {
        throw InputError("an argument is missing\n" + usage(command));
    }
    if (operands.size() > command.most_operands) {
        throw InputError("unexpected argument " + in_quotes(operands[command.most_operands]) +
                         "\n" + usage(command));
    }
}

std::string options_help(const Command& command) {
    const std::vector<Option> options = all_options(command);
    std::size_t margin = 0;
    for (const Option& option : options) margin = std::max(margin, label(option).size());
    std::string text = "options:\n";
    for (const Option& option : options) {
        text += wording::hanging(label(option), margin, option.help) + "\n";
    }
    return text;
}

std::string help(const Command& command) {
    std::string text = full_name(command) + ": " + std::string(command.summary) + "\n\n" +
                       usage(command) + "\n\n" + options_help(command);
    if (!command.details.empty()) text += "\n" + std::string(command.details);
    return text.ends_with('\n') ? text : text + "\n";
}

}  // namespace exquad::app
