#include "io/files.hpp"

#include <doctest/doctest.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

#include "exquad/support/errors.hpp"
#include "io/scratch.hpp"

using namespace exquad;
using namespace std::string_literals;
namespace fs = std::filesystem;

namespace {

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof unit; ++i) {
            bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
        }
    }
    return bytes;
}

/// Files cannot grow past a few bytes while this lives, as on a full disk.
class FullDisk {
  public:
    FullDisk() : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        ::getrlimit(RLIMIT_FSIZE, &old_);
        const rlimit small{16, old_.rlim_max};
        ::setrlimit(RLIMIT_FSIZE, &small);
    }
    ~FullDisk() {
        ::setrlimit(RLIMIT_FSIZE, &old_);
        std::signal(SIGXFSZ, handler_);
    }

  private:
    void (*handler_)(int);
    rlimit old_{};
};

}  // namespace

TEST_CASE("every Unicode encoding gives the same text") {
    const std::string clean = "x = −1 # Graça 𝜋\ny\n";
    CHECK(decode_text(clean) == clean);
    CHECK(decode_text("\xEF\xBB\xBF" + clean) == clean);
    for (const bool big : {false, true}) {
        CHECK(decode_text(bytes_of<char16_t>(u"\uFEFFx = −1 # Graça 𝜋\r\ny\r\n", big)) == clean);
        CHECK(decode_text(bytes_of<char16_t>(u"x = −1 # Graça 𝜋\r\ny\r\n", big)) == clean);
        CHECK(decode_text(bytes_of<char32_t>(U"\uFEFFx = −1 # Graça 𝜋\ny\n", big)) == clean);
    }
}

TEST_CASE("bytes that are not UTF-8 are Windows-1252") {
    CHECK(decode_text("Gra\xE7"
                      "a \x96"
                      "1 \x80") == "Graça –1 €");
    CHECK(decode_text("\xC0\xAF") == "À¯");  // An overlong slash is no slash.
}

TEST_CASE("line ends become one newline each") {
    CHECK(decode_text("a\r\nb\rc\r\r\nd\r\re\r") == "a\nb\nc\nd\n\ne\n");
    CHECK(decode_text("a\r\n\x1A") == "a\n");
    CHECK(decode_text("").empty());
}

TEST_CASE("what is not text is refused") {
    CHECK_THROWS_WITH_AS(decode_text("\x7F"
                                     "ELF\0\0\0\0"s),
                         doctest::Contains("binary"), InputError);
    CHECK_THROWS_WITH_AS(decode_text("PK\3\4"), doctest::Contains("csv"), InputError);
    CHECK_THROWS_WITH_AS(decode_text("\xFF\xFE"
                                     "a\0b"s),
                         doctest::Contains("UTF-16"), InputError);
}

TEST_CASE("a file that cannot be read or written is named, with the cause") {
    const Scratch folder;
    CHECK_THROWS_WITH_AS(read_text_file(folder / "none"), doctest::Contains("none': No such file"),
                         FileError);
    CHECK_THROWS_WITH_AS(read_text_file(folder / ""), doctest::Contains("directory"), FileError);
    CHECK_THROWS_WITH_AS(write_file(folder / "no/x", "1"), doctest::Contains("x': No such file"),
                         FileError);
    CHECK_THROWS_WITH_AS(write_file(folder / "", "1"), doctest::Contains("directory"), FileError);
}

TEST_CASE("a huge file is refused before it is read") {
    const Scratch folder;
    write_file(folder / "huge", "");
    fs::resize_file(folder / "huge", 300'000'000);
    CHECK_THROWS_AS(read_text_file(folder / "huge"), LimitError);
}

TEST_CASE("a replaced file keeps its mode and the links to it") {
    const Scratch folder;
    fs::create_symlink("table", folder / "link");
    write_file(folder / "link", "old");
    fs::permissions(folder / "table", fs::perms::owner_all);
    write_file(folder / "link", "new");
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(read_text_file(folder / "table") == "new");
    CHECK(fs::status(folder / "table").permissions() == fs::perms::owner_all);
    CHECK(folder.files() == 2);
}

TEST_CASE("a full disk leaves every old file whole") {
    const Scratch folder;
    write_files({{folder / "x", "old x"}, {folder / "w", "old w"}});
    const std::string large(100, '1');
    const auto overfill = [&] {
        const FullDisk full;
        write_files({{folder / "x", "new x"}, {folder / "w", large}});
    };
    CHECK_THROWS_AS(overfill(), FileError);
    CHECK(read_text_file(folder / "x") == "old x");
    CHECK(read_text_file(folder / "w") == "old w");
    CHECK(folder.files() == 2);
}

TEST_CASE("an open descriptor is written to, not replaced") {
    const Scratch folder;
    write_file(folder / "log", "first\n");
    const int log = ::open((folder / "log").c_str(), O_WRONLY | O_APPEND);
    std::filesystem::create_directory_symlink("/dev/fd", folder / "descriptors");
    std::vector<std::string> spellings{"/dev/fd/", "/dev/./fd/", "//dev//fd//",
                                       folder / "descriptors/"};
    if (file_exists("/proc/thread-self")) {
        spellings.insert(spellings.end(),
                         {"/proc/thread-self/fd/", "/proc/" + std::to_string(::getpid()) + "/fd/"});
    }
    std::string expected = "first\n";
    for (const std::string& spelling : spellings) {
        write_file(spelling + std::to_string(log), spelling);
        expected += spelling;
    }
    CHECK(::write(log, "last", 4) == 4);
    ::close(log);
    CHECK(read_text_file(folder / "log") == expected + "last");
}
