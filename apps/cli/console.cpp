#include "cli/console.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "exquad/io/wording.hpp"
#include "exquad/lang/interpreter.hpp"

namespace exquad::app {
namespace {

std::mutex screen_mutex;
std::size_t status_width = 0;

int descriptor(Stream stream) { return static_cast<int>(stream); }

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

/// Returns the error number, or 0.
int write_all(Stream stream, std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = write(descriptor(stream), text.data(), text.size());
        if (written < 0 && errno != EINTR) return errno;
        if (written > 0) text.remove_prefix(written);
    }
    return 0;
}

void erase_status() {
    if (status_width > 0) write_all(Stream::error, "\r" + std::string(status_width, ' ') + "\r");
    status_width = 0;
}

int write_over_status(Stream stream, std::string_view text) {
    const std::lock_guard lock(screen_mutex);
    erase_status();
    return write_all(stream, text);
}

std::string describe(const Place& place) {
    const std::string origin = place.origin.empty() ? "" : wording::printable(place.origin) + ", ";
    const std::size_t carets = place.excerpt.find('\n') + 1;
    return "  at " + origin + "line " + std::to_string(place.line) + ", column " +
           std::to_string(place.column) + ":\n    " + place.excerpt.substr(0, carets) + "    " +
           styled(place.excerpt.substr(carets), Style::red, Stream::error) + "\n";
}

}  // namespace

bool is_terminal(Stream stream) { return isatty(descriptor(stream)) == 1; }

std::string styled(std::string_view text, Style style, Stream stream) {
    if (!environment("NO_COLOR").empty() || environment("TERM") == "dumb" || !is_terminal(stream)) {
        return std::string(text);
    }
    constexpr const char* codes[] = {"\033[1m", "\033[2m", "\033[1;31m", "\033[32m", "\033[1;33m"};
    return codes[static_cast<int>(style)] + std::string(text) + "\033[0m";
}

void print(std::string_view text) {
    const int error = write_over_status(Stream::output, text);
    // A reader that has seen enough, as `head` has, needs no message.
    if (error == EPIPE) std::_Exit(2);
    if (error != 0) {
        throw FileError("cannot write to standard output: " +
                        std::generic_category().message(error));
    }
}

void print_line(std::string_view text) {
    constexpr std::size_t cheaper_to_copy = 65536;
    if (text.size() < cheaper_to_copy) return print(std::string(text) + "\n");
    print(text);
    print("\n");
}

void print_aside(std::string_view text) { write_over_status(Stream::error, text); }

void print_note(std::string_view message) {
    print_aside(styled("note: " + std::string(message), Style::dim, Stream::error) + "\n");
}

void print_warning(std::string_view message) {
    print_aside(styled("warning:", Style::yellow, Stream::error) + " " + std::string(message) +
                "\n");
}

void print_error(const std::exception& error) {
    const bool out_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    std::string text = styled("error:", Style::red, Stream::error) + " " +
                       (out_of_memory ? "out of memory" : error.what()) + "\n";
    if (const auto* located = dynamic_cast<const CodeError*>(&error)) {
        text += describe(located->place());
    }
    print_aside(text);
}

void show_status(std::string_view text) {
    const std::lock_guard lock(screen_mutex);
    erase_status();
    write_all(Stream::error, text);
    status_width = wording::width(text);
}

}  // namespace exquad::app
