#include <unistd.h>

#include <algorithm>
#include <optional>

#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/progress.hpp"
#include "commands/commands.hpp"
#include "exquad/io/wording.hpp"
#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"
#include "exquad/version.hpp"

namespace exquad::app {
namespace {

std::vector<Command> commands() {
    return {run_command(),  paper_command(),  table_command(), check_command(),
            scan_command(), refine_command(), plot_command()};
}

std::string general_help() {
    std::string text =
        "exquad derives quadrature rules exactly.\n\n"
        "usage: exquad                start the REPL, where 'help' lists the language\n"
        "       exquad -e 'CODE'      run code\n"
        "       exquad COMMAND ...    see 'exquad COMMAND --help'\n\n"
        "commands:\n";
    for (const Command& command : commands()) {
        text += wording::hanging("  " + std::string(command.name), 9, command.summary) + "\n";
    }
    return text + "\n" + options_help(session_command()) +
           "\nExit status: 0 fine, 1 a check failed, 2 bad input or a limit.\n";
}

Command find_command(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Command& command : commands()) {
        if (command.name == name) return command;
        names.push_back(command.name);
    }
    std::string advice = "see 'exquad --help'";
    if (const auto near = wording::nearest(name, names)) {
        advice = "did you mean " + wording::in_quotes(*near) + "?";
    } else if (access(std::string(name).c_str(), R_OK) == 0) {
        advice = "a script runs with 'exquad run FILE'";
    } else if (name.find_first_of("(+*/^=") != std::string_view::npos) {
        advice = "code runs with exquad -e 'CODE'";
    }
    throw InputError("unknown command " + wording::in_quotes(name) + "; " + advice);
}

/// Removes the command's name from the words. Only the common options may come before it.
Command take_command(std::vector<std::string_view>& words) {
    if (!words.empty() && words.front() == "help") words.front() = "--help";
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string_view word = words[i];
        if (!word.starts_with('-')) {
            words.erase(words.begin() + i);
            return find_command(word);
        }
        if (word == "--threads") {
            ++i;
        } else if (word != "--help" && word != "-h" && !word.starts_with("--threads=")) {
            break;
        }
    }
    return session_command();
}

ExitStatus dispatch(std::vector<std::string_view> words) {
    const Command command = take_command(words);
    const bool is_session = command.name.empty();
    const Invocation invocation(command, words);
    if (invocation.has("--help")) {
        print(is_session ? general_help() : help(command));
        return ExitStatus::fine;
    }
    if (invocation.has("--version")) {
        print_line("exquad " + std::string(version));
        return ExitStatus::fine;
    }
    check_operands(command, invocation);
    const int threads = invocation.integer("--threads").value_or(0);
    constexpr int most_threads = 1024;
    if (threads > most_threads) throw LimitError("past the limit of 1,024 threads");
    const ScopedSettings settings(
        {.threads = static_cast<unsigned>(threads), .on_warning = print_warning});
    // A session waits for its user between computations, so it times each by itself.
    std::optional<ProgressDisplay> progress;
    if (!is_session) progress.emplace();
    return command.run(invocation);
}

}  // namespace
}  // namespace exquad::app

int main(int argc, char** argv) {
    using namespace exquad::app;
    turn_crashes_into_errors();
    grow_heap_in_large_steps();
    try {
        return static_cast<int>(dispatch({argv + std::min(argc, 1), argv + argc}));
    } catch (const std::exception& error) {
        print_error(error);
        return static_cast<int>(ExitStatus::bad_input);
    }
}
