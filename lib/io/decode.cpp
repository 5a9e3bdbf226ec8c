#include <algorithm>
#include <array>
#include <optional>

#include "exquad/support/errors.hpp"
#include "io/files.hpp"
#include "io/unicode.hpp"

namespace exquad {
namespace {

using namespace std::string_view_literals;

constexpr char32_t byte_order_mark = 0xFEFF;

/// UTF-16 or UTF-32.
struct WideEncoding {
    std::size_t unit_bytes;
    bool big_endian;
};

/// Collects characters, and evens out the ways in which lines and files end.
class CleanText {
  public:
    void add(char32_t c) {
        if (c == 0) throw InputError("this is binary data, not text");
        if (c == byte_order_mark) return;  // Files that were joined have one at each seam.
        if (c == '\r') {
            ++returns_;
            return;
        }
        // CR LF that passed through text mode again is CR CR LF, and still one line end.
        if (c != '\n') text_.append(returns_, '\n');
        returns_ = 0;
        append_utf8(text_, c);
    }

    std::string finish() && {
        text_.append(returns_, '\n');
        if (text_.ends_with('\x1A')) text_.pop_back();  // DOS marks the end of a file.
        return std::move(text_);
    }

  private:
    std::string text_;
    std::size_t returns_ = 0;
};

std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
    if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
    if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};

    // With no mark, the zero halves of ASCII characters give UTF-16 away.
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == 0 ? 1 : 0;
    const auto [few, many] = std::minmax(zeros[0], zeros[1]);
    if (many * 8 > sample.size() && few * 8 < many) return WideEncoding{2, zeros[0] > zeros[1]};
    return std::nullopt;
}

std::string decode_wide(std::string_view bytes, WideEncoding encoding) {
    const std::size_t size = encoding.unit_bytes;
    const auto unit = [&](std::size_t at) {
        char32_t value = 0;
        for (std::size_t i = 0; i < size; ++i) {
            const std::size_t byte = at + (encoding.big_endian ? i : size - 1 - i);
            value = value << 8 | static_cast<unsigned char>(bytes[byte]);
        }
        return value;
    };
    if (bytes.size() % size != 0) {
        throw InputError("the UTF-" + std::to_string(8 * size) +
                         " text ends in the middle of a character");
    }
    CleanText text;
    for (std::size_t at = 0; at < bytes.size(); at += size) {
        char32_t c = unit(at);
        if (c >> 10 == 0xD800 >> 10 && at + size < bytes.size() &&
            unit(at + size) >> 10 == 0xDC00 >> 10) {
            at += size;
            c = 0x10000 + ((c & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        text.add(c);
    }
    return std::move(text).finish();
}

char32_t from_windows_1252(unsigned char byte) {
    // Only these 32 differ from Latin-1, and so from Unicode.
    constexpr std::u32string_view from_0x80 =
        U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(from_0x80.size() == 32);
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

std::string decode_narrow(std::string_view bytes) {
    // Most source code is plain ASCII, and a scan reads a lot of it.
    const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; };
    if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return std::string(bytes);
    CleanText text;
    while (!bytes.empty()) {
        if (const std::optional<char32_t> c = take_utf8(bytes)) {
            text.add(*c);
        } else {
            text.add(from_windows_1252(static_cast<unsigned char>(bytes.front())));
            bytes.remove_prefix(1);
        }
    }
    return std::move(text).finish();
}

}  // namespace

std::string decode_text(std::string_view bytes) {
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError("this is a spreadsheet or an archive, not text: save it as csv");
    }
    if (bytes.starts_with("\x1F\x8B")) throw InputError("this is compressed: unpack it first");
    const std::optional<WideEncoding> wide = wide_encoding(bytes);
    return wide ? decode_wide(bytes, *wide) : decode_narrow(bytes);
}

}  // namespace exquad
