// The REPL on a real pseudo-terminal. Each step waits for what it expects to see, never for a time.
#include <doctest/doctest.h>
#include <poll.h>
#include <pty.h>
#include <sys/stat.h>

#include <array>
#include <csignal>
#include <utility>

#include "apps/process.hpp"
#include "io/files.hpp"
#include "io/scratch.hpp"

using namespace exquad::test;

namespace {

constexpr std::string_view control_c = "\003";
constexpr std::string_view control_d = "\004";

class Terminal {
  public:
    /// Starts the REPL with only these variables in its environment, and waits for its prompt.
    explicit Terminal(std::vector<std::string> environment = {"TERM=xterm", "NO_COLOR=1"}) {
        std::vector<char*> variables;
        variables.reserve(environment.size() + 1);
        for (std::string& variable : environment) variables.push_back(variable.data());
        variables.push_back(nullptr);
        const winsize size{24, 200, 0, 0};
        child_ = forkpty(&master_, nullptr, nullptr, &size);
        if (child_ == 0) {
            execle(program_path(), "exquad", nullptr, variables.data());
            _exit(127);
        }
        REQUIRE(child_ > 0);
        await("exquad 1.");
        await_prompt();
    }
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal() {
        if (child_ > 0 && kill(child_, SIGKILL) == 0) waitpid(child_, nullptr, 0);
        close(master_);
    }

    void type(std::string_view keys) const {
        REQUIRE(write(master_, keys.data(), keys.size()) == std::ssize(keys));
    }

    /// Ctrl-C, once the program is waiting for a key.
    void interrupt_typing() const {
        const std::string path = "/proc/" + std::to_string(child_) + "/status";
        while (exquad::read_text_file(path).find("S (sleeping)") == std::string::npos) usleep(1000);
        type(control_c);
    }

    /// The screen's new text, up to the end of `text`.
    std::string await(std::string_view text) {
        while (unread_.find(text) == std::string::npos) {
            std::array<char, 4096> block{};
            pollfd wanted{master_, POLLIN, 0};
            const ssize_t count =
                poll(&wanted, 1, 60'000) == 1 ? read(master_, block.data(), block.size()) : 0;
            INFO("waiting for '", std::string(text), "' after: ", unread_);
            REQUIRE(count > 0);
            unread_.append(block.data(), count);
        }
        std::string seen = unread_.substr(0, unread_.find(text) + text.size());
        unread_.erase(0, seen.size());
        return seen;
    }

    std::string await_prompt() { return await("\n> "); }

    /// Types the keys and Enter, and gives all that appears between that line and the next prompt.
    std::string answer(const std::string& keys) {
        type(keys + "\r");
        std::string seen = await_prompt();
        std::erase(seen, '\r');
        const std::size_t first = seen.find('\n') + 1;
        return seen.substr(first, seen.size() - 2 - first);
    }

    int exit_status() { return wait_for(std::exchange(child_, 0)); }

  private:
    int master_ = -1;
    pid_t child_ = 0;
    std::string unread_;
};

bool has_line_editing() {
    const char* setting = std::getenv("EXQUAD_LIBEDIT");
    return setting != nullptr && std::string_view(setting) == "yes";
}

}  // namespace

TEST_CASE("the REPL keeps its variables through errors, and leaves at Ctrl-D") {
    Terminal terminal;
    CHECK(terminal.answer("a = 1/3").empty());
    CHECK(terminal.answer("a = 1/0").starts_with("error: division by zero\n"));
    CHECK(terminal.answer("1 − a") == "2/3\n");
    CHECK(terminal.answer("ans*3") == "2\n");
    terminal.type(control_d);
    CHECK(terminal.exit_status() == 0);
}

TEST_CASE("a statement goes on over lines while a bracket is open") {
    Terminal terminal;
    terminal.type("sum([1,\r");
    terminal.await("\n. ");
    CHECK(terminal.answer("2])") == "3\n");
    terminal.type("quit\r");
    CHECK(terminal.exit_status() == 0);
}

TEST_CASE("long work shows progress, and Ctrl-C stops it and keeps the variables") {
    Terminal terminal;
    terminal.answer("a = 7");
    terminal.type("a = [sum(range(10^5)) for n in range(10^6)]\r");
    terminal.await("working: ");
    terminal.type(control_c);
    terminal.await("interrupted");
    terminal.await_prompt();
    CHECK(terminal.answer("a") == "7\n");
}

TEST_CASE("Ctrl-C drops a statement that is being typed") {
    Terminal terminal;
    terminal.type("[1,\r");
    terminal.await("\n. ");
    terminal.type("234");
    terminal.await("234");
    terminal.interrupt_typing();
    terminal.await_prompt();
    CHECK(terminal.answer("5") == "5\n");
}

TEST_CASE("a terminal shortens huge numbers visibly, but not the digits asked for") {
    Terminal terminal;
    CHECK(terminal.answer("10^999").starts_with("1" + std::string(29, '0') + "<940 more digits>" +
                                                std::string(30, '0') + "\n"));
    CHECK(terminal.answer("N(1/3, 600)") == "0." + std::string(600, '3') + "\n");
}

TEST_CASE("errors are in colour unless NO_COLOR is set") {
    CHECK(Terminal({"TERM=xterm"}).answer("1/0").starts_with("\033["));
    CHECK(Terminal({"TERM=xterm", "NO_COLOR=1"}).answer("1/0").find('\033') == std::string::npos);
}

TEST_CASE("lines can be edited, completed and recalled" * doctest::skip(!has_line_editing())) {
    const Scratch home;
    const std::vector<std::string> environment = {"TERM=xterm", "HOME=" + home / ""};
    {
        Terminal terminal(environment);
        CHECK(terminal.answer("12\033[D+") == "3\n");
        terminal.answer("my_rule = trapez\t()");
        CHECK(terminal.answer("weights(my_\t)") == "[1, 1]\n");
        terminal.type("fejer\t");
        terminal.await("fejer1 fejer2");
        terminal.await("> fejer");
        CHECK(terminal.answer("\0256*7") == "42\n");
    }
    CHECK(Terminal(environment).answer("\033[A") == "42\n");
}

TEST_CASE("history is saved to a regular file only" * doctest::skip(!has_line_editing())) {
    const Scratch folder;
    const std::string pipe = folder / "pipe";
    REQUIRE(mkfifo(pipe.c_str(), 0) == 0);
    REQUIRE(chmod(pipe.c_str(), 0644) == 0);
    CHECK(Terminal({"TERM=xterm", "EXQUAD_HISTORY=" + pipe}).answer("6*7") == "42\n");
    struct stat status {};
    REQUIRE(stat(pipe.c_str(), &status) == 0);
    CHECK(status.st_mode == (S_IFIFO | 0644));
}
