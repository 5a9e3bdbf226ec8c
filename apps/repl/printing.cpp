#include "repl/printing.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "exquad/lang/display.hpp"
#include "exquad/support/settings.hpp"

namespace exquad::app {
namespace {

constexpr std::string_view digits = "0123456789";

/// Cuts the middle out of each huge run of digits, and says how much is gone.
std::string shortened(std::string_view text) {
    constexpr std::size_t kept = 30;
    std::string result;
    while (!text.empty()) {
        const std::size_t begin = std::min(text.find_first_of(digits), text.size());
        const std::size_t end = std::min(text.find_first_not_of(digits, begin), text.size());
        // The digits after a point were asked for, so more of them are spared.
        const std::size_t longest = begin > 0 && text[begin - 1] == '.' ? 2000 : 200;
        if (end - begin <= longest) {
            result += text.substr(0, end);
        } else {
            result += text.substr(0, begin + kept);
            result +=
                styled("<" + std::to_string(end - begin - 2 * kept) + " more digits>", Style::dim);
            result += text.substr(end - kept, kept);
        }
        text.remove_prefix(end);
    }
    return result;
}

/// In blocks, so that Ctrl-C stops a flood.
void print_on_terminal(std::string_view text) {
    constexpr std::size_t block = 16384;
    const std::string shown = shortened(text);
    const std::atomic<bool>* const stop = ScopedSettings::current().stop;
    for (std::size_t begin = 0; begin < shown.size(); begin += block) {
        if (stop != nullptr && *stop) throw Interrupted();
        print(std::string_view(shown).substr(begin, block));
    }
    print("\n");
    if (shown != text) print_note("a pipe or a file gets every digit");
}

void print_value(const Value& value) {
    const std::string text = value.to_string();
    if (is_terminal(Stream::output)) {
        print_on_terminal(text);
    } else {
        print_line(text);
    }
    if (holds_unwritten_sum(value)) {
        print_note("this sum is too large to write out; N(ans, 20) gives its digits");
    }
}

}  // namespace

void run_and_print(Interpreter& interpreter, std::string_view code, const Origin& origin) {
    interpreter.run(code, print_value, origin);
}

}  // namespace exquad::app
