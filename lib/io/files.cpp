// A file is replaced by writing a draft beside it and renaming the draft, which the system does in
// one step. Whatever goes wrong before that, the old file has not been touched.

#include "io/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <optional>
#include <system_error>
#include <tuple>
#include <utility>

#include "exquad/support/errors.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

[[noreturn]] void fail(std::string_view action, const std::string& path, int code = errno) {
    throw FileError("cannot " + std::string(action) + " '" + path +
                    "': " + std::generic_category().message(code));
}

class Descriptor {
  public:
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor() {
        if (number_ >= 0) ::close(number_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }
    /// Some file systems report a full disk only here.
    bool close() { return ::close(std::exchange(number_, -1)) == 0; }

  private:
    int number_;
};

std::string read_all(int descriptor, const std::string& path) {
    struct stat status {};
    if (::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        limits::file_bytes.check(static_cast<double>(status.st_size));
    }
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (true) {
        checkpoint();
        const ssize_t count = ::read(descriptor, block.data(), block.size());
        if (count == 0) return bytes;
        if (count < 0 && errno != EINTR) fail("read", path);
        if (count > 0) bytes.append(block.data(), count);
        limits::file_bytes.check(static_cast<double>(bytes.size()));
    }
}

void write_all(int descriptor, std::string_view content, const std::string& path) {
    while (!content.empty()) {
        checkpoint();
        const ssize_t count = ::write(descriptor, content.data(), content.size());
        if (count < 0 && errno != EINTR) fail("write", path);
        if (count > 0) content.remove_prefix(count);
    }
}

/// With its final slash; empty for a bare name.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Empty if the path leads nowhere.
std::string resolved(const std::string& path) {
    std::array<char, PATH_MAX> buffer{};
    return ::realpath(path.c_str(), buffer.data()) != nullptr ? buffer.data() : "";
}

/// Whether the path stands for an open descriptor of some process, as /dev/fd/1 does, however its
/// folder is spelled. Replacing the file behind it would cut that process off from its own output.
bool names_descriptor(const std::string& path) {
    const std::string folder = resolved(folder_of(path) + ".");
    return folder == "/dev/fd" || (folder.starts_with("/proc/") && folder.ends_with("/fd"));
}

/// The number of that descriptor, if it is one of ours.
std::optional<int> own_descriptor(const std::string& path) {
    const std::string folder = resolved(folder_of(path) + ".");
    if (folder != "/dev/fd" &&
        !(names_descriptor(path) && folder.starts_with(resolved("/proc/self") + "/"))) {
        return std::nullopt;
    }
    const char* const end = path.data() + path.size();
    int number = 0;
    const auto [stop, error] = std::from_chars(path.data() + folder_of(path).size(), end, number);
    return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

/// Where a chain of symbolic links ends. The file there need not exist yet.
std::string follow_links(const std::string& path) {
    constexpr int most_links = 40;  // As in Linux.
    std::string target = path;
    for (int links = 0; links < most_links; ++links) {
        if (names_descriptor(target)) return target;
        std::array<char, PATH_MAX> buffer{};
        const ssize_t length = ::readlink(target.c_str(), buffer.data(), buffer.size());
        if (length <= 0) return target;
        target = buffer[0] == '/' ? std::string() : folder_of(target);
        target.append(buffer.data(), length);
    }
    fail("write", path, ELOOP);
}

/// The new content of one file, from the draft to its place. A draft that never gets there is
/// removed.
class Replacement {
  public:
    explicit Replacement(const FileContent& file) : file_(file), target_(follow_links(file.path)) {}
    ~Replacement() {
        if (!draft_.empty()) ::unlink(draft_.c_str());
    }
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;

    void prepare() {
        if (names_descriptor(target_)) return;
        struct stat old {};
        const bool exists = ::stat(target_.c_str(), &old) == 0;
        require(exists || errno == ENOENT);
        if (exists && S_ISDIR(old.st_mode)) fail("write", file_.path, EISDIR);
        if (exists && !S_ISREG(old.st_mode)) return;
        // Renaming would succeed even over a file that is marked read-only.
        if (exists) require(::access(target_.c_str(), W_OK) == 0);

        Descriptor draft(create_draft());
        if (exists) {
            // Only root may give a file away, and not every file system has modes.
            std::ignore = ::fchown(draft.number(), old.st_uid, old.st_gid);
            std::ignore = ::fchmod(draft.number(), old.st_mode & 07777);
        }
        write_all(draft.number(), file_.content, file_.path);
        require((::fsync(draft.number()) == 0 || errno == EINVAL) && draft.close());
    }

    void commit() {
        if (draft_.empty()) return write_in_place();
        require(::rename(draft_.c_str(), target_.c_str()) == 0);
        draft_.clear();
    }

  private:
    void require(bool success) const {
        if (!success) fail("write", file_.path);
    }

    int create_draft() {
        const std::string stem = folder_of(target_) + ".exquad-" + std::to_string(::getpid()) + "-";
        for (int attempt = 0;; ++attempt) {
            const std::string name = stem + std::to_string(attempt);
            const int number = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            require(number >= 0 || errno == EEXIST);
            if (number < 0) continue;
            draft_ = name;
            return number;
        }
    }

    void write_in_place() const {
        const std::optional<int> own = own_descriptor(target_);
        const int append = names_descriptor(target_) ? O_APPEND : 0;
        Descriptor out(own ? ::dup(*own) : ::open(target_.c_str(), O_WRONLY | O_CLOEXEC | append));
        require(out.number() >= 0);
        write_all(out.number(), file_.content, file_.path);
        require(out.close());
    }

    const FileContent& file_;
    std::string target_;
    std::string draft_;
};

}  // namespace

std::string read_file(const std::string& path) {
    const Descriptor in(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (in.number() < 0) fail("read", path);
    return read_all(in.number(), path);
}

std::string read_text_file(const std::string& path) {
    const std::string bytes = read_file(path);
    try {
        return decode_text(bytes);
    } catch (const InputError& error) {
        throw FileError("cannot read '" + path + "': " + error.what());
    }
}

bool file_exists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

void write_file(const std::string& path, std::string_view content) {
    write_files({{path, content}});
}

void write_files(const std::vector<FileContent>& files) {
    std::list<Replacement> replacements;
    for (const FileContent& file : files) replacements.emplace_back(file).prepare();
    for (Replacement& replacement : replacements) replacement.commit();
}

}  // namespace exquad
