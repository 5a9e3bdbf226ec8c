#include "repl/repl.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "exquad/io/files.hpp"
#include "exquad/support/settings.hpp"
#include "exquad/version.hpp"
#include "repl/line_editor.hpp"
#include "repl/printing.hpp"

namespace exquad::app {
namespace {

std::atomic<bool> stop_requested = false;

/// Without SA_RESTART, so that Ctrl-C also ends a wait for input.
void catch_interrupts() {
    struct sigaction action = {};
    action.sa_handler = [](int) { stop_requested = true; };
    sigaction(SIGINT, &action, nullptr);
}

bool is_farewell(std::string code) {
    std::erase_if(
        code, [](char c) { return std::string_view(" \t\r\n();").find(c) != std::string::npos; });
    return code == "quit" || code == "exit";
}

/// Whether the code ran to its end.
bool try_to_run(Interpreter& interpreter, const std::string& code, const Origin& origin) {
    try {
        const ProgressDisplay progress;
        run_and_print(interpreter, code, origin);
        return true;
    } catch (const FileError&) {
        throw;
    } catch (const Interrupted&) {
        print_aside("\ninterrupted\n");
    } catch (const std::exception& error) {
        print_error(error);
    }
    return false;
}

ExitStatus run_piped() {
    Interpreter interpreter;
    InputLines input;
    Origin origin;
    bool all_fine = true;
    while (true) {
        const std::string code = read_statements([&](bool /*continued*/) { return input.read(); });
        if (code.empty() || is_farewell(code)) break;
        all_fine &= try_to_run(interpreter, code, origin);
        origin.first_line += std::count(code.begin(), code.end(), '\n');
    }
    return all_fine ? ExitStatus::fine : ExitStatus::bad_input;
}

ExitStatus run_on_terminal() {
    Settings settings = ScopedSettings::current();
    settings.stop = &stop_requested;
    const ScopedSettings stoppable(settings);
    catch_interrupts();

    Interpreter interpreter;
    LineEditor editor([&] {
        std::vector<std::string> names = interpreter.names();
        names.insert(std::lower_bound(names.begin(), names.end(), "help"), "help");
        return names;
    });
    print_aside("exquad " + std::string(version) + ". Type help to begin, and Ctrl-D to leave.\n");
    while (true) {
        try {
            stop_requested = false;
            const std::string code = read_statements(
                [&](bool continued) { return editor.read(continued ? ". " : "> "); });
            if (code.empty()) print_aside("\n");
            if (code.empty() || is_farewell(code)) return ExitStatus::fine;
            try_to_run(interpreter, code, {});
        } catch (const Interrupted&) {
            print_aside("\n");
        }
    }
}

}  // namespace

ExitStatus run_repl() { return is_terminal(Stream::input) ? run_on_terminal() : run_piped(); }

}  // namespace exquad::app
