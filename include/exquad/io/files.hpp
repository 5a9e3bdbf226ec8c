#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text comes back as UTF-8, with "\n" for line ends and no byte-order mark, however it was saved.
// It may be UTF-8, UTF-16 or UTF-32; a byte that fits none of them is read as Windows-1252.
namespace exquad {

/// The text of a file, or of standard input for "-". Throws `FileError` with the cause, or
/// `LimitError`.
std::string read_text_file(const std::string& path);

/// The lines of standard input, each as soon as it is whole, so that another program can hold a
/// dialogue with this one.
class InputLines {
  public:
    /// A line without its end, or nothing at the end of input. Throws `Interrupted` at a signal.
    std::optional<std::string> read();

  private:
    void read_more();

    std::string bytes_;
    std::string text_;
    std::size_t position_ = 0;
    bool at_end_ = false;
};

/// Replaces the file in one step, or throws `FileError` and leaves it as it was. The file keeps its
/// mode, and a symbolic link is followed. A device, a pipe or an open descriptor is written to.
void write_file(const std::string& path, std::string_view content);

struct FileContent {
    std::string path;
    std::string_view content;
};

/// `write_file` for files that belong together: none is replaced until all are on the disk.
void write_files(const std::vector<FileContent>& files);

}  // namespace exquad
