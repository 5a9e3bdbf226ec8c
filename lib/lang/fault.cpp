#include "lang/fault.hpp"

#include <algorithm>

#include "exquad/io/wording.hpp"
#include "io/unicode.hpp"

namespace exquad::lang {
namespace {

/// Two lines: the part of the code around the fault, and carets that point at it.
std::string excerpt(const std::u32string& line, std::size_t column, std::size_t length) {
    constexpr std::size_t window = 68;
    constexpr std::size_t lead_in = 24;
    const std::size_t first = column + lead_in > window && line.size() > window
                                  ? std::min(column - lead_in, line.size() - window)
                                  : 0;
    const std::size_t last = std::min(first + window, line.size());
    std::string shown = first > 0 ? "..." : "";
    const std::size_t indent = shown.size() + column - first;
    for (std::size_t i = first; i < last; ++i) append_utf8(shown, line[i]);
    if (last < line.size()) shown += "...";
    const std::size_t carets = std::max<std::size_t>(std::min(column + length, last) - column, 1);
    return wording::printable(shown) + "\n" + std::string(indent, ' ') + std::string(carets, '^');
}

Place locate(Span span, std::string_view code, const Origin& origin) {
    const std::string_view before = code.substr(0, span.begin);
    const std::size_t line_begin = before.rfind('\n') + 1;
    const std::string_view head = before.substr(line_begin);
    std::string_view tail = code.substr(span.begin, code.find('\n', span.begin) - span.begin);
    if (tail.ends_with('\r')) tail.remove_suffix(1);

    // A line may hold megabytes, of which the window shows a few dozen characters.
    constexpr std::size_t ample = 400;
    const std::u32string left = characters(head.substr(head.size() - std::min(head.size(), ample)));
    tail = tail.substr(0, ample);
    const std::size_t length = wording::width(tail.substr(0, span.end - span.begin));
    const std::size_t lines_before = std::count(before.begin(), before.end(), '\n');
    return {origin.name, origin.first_line + lines_before, wording::width(head) + 1,
            excerpt(left + characters(tail), left.size(), length)};
}

}  // namespace

void fail(Span span, const std::string& message) {
    throw Fault(span, std::make_exception_ptr(InputError(message)));
}

void report(const Fault& fault, std::string_view code, const Origin& origin) {
    try {
        std::rethrow_exception(fault.cause);
    } catch (const Error& cause) {
        throw CodeError(cause.what(), locate(fault.span, code, origin));
    }
}

}  // namespace exquad::lang
