#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "exquad/support/errors.hpp"
#include "io/files.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// UTF-16 and UTF-32 cannot be cut at a newline byte.
bool is_wide(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
           bytes.substr(0, 4).find('\0') != std::string_view::npos;
}

}  // namespace

std::optional<std::string> InputLines::read() {
    while (position_ >= text_.size()) {
        if (at_end_) return std::nullopt;
        read_more();
    }
    const std::size_t begin = position_;
    const std::size_t end = std::min(text_.find('\n', begin), text_.size());
    position_ = end + 1;
    return text_.substr(begin, end - begin);
}

void InputLines::read_more() {
    std::array<char, 65536> block{};
    const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size());
    if (count < 0 && errno == EINTR) throw Interrupted();
    if (count < 0) {
        throw FileError("cannot read standard input: " + std::generic_category().message(errno));
    }
    const std::string_view fresh(block.data(), count);
    at_end_ = fresh.empty();
    bytes_ += fresh;
    limits::file_bytes.check(static_cast<double>(bytes_.size()));
    if (!at_end_ && (fresh.find('\n') == std::string_view::npos || is_wide(bytes_))) return;

    const std::size_t whole = at_end_ ? bytes_.size() : bytes_.rfind('\n') + 1;
    text_ = decode_text(std::string_view(bytes_).substr(0, whole));
    position_ = 0;
    bytes_.erase(0, whole);
}

}  // namespace exquad
