#pragma once

#include <string>
#include <string_view>
#include <vector>

// The one place where files are read and written.
namespace exquad {

/// Text however it was saved, as UTF-8 with "\n" for line ends and no byte-order mark. It may be
/// UTF-8, UTF-16 or UTF-32; a byte that fits none of them is read as Windows-1252. Throws
/// `InputError` if the bytes are not text at all.
std::string decode_text(std::string_view bytes);

/// The decoded text of a file, or of standard input for "-". Throws `FileError` with the cause, or
/// `LimitError`.
std::string read_text_file(const std::string& path);

bool file_exists(const std::string& path);

/// Replaces the file in one step, or throws `FileError` and leaves it as it was. The file keeps its
/// mode, and a symbolic link is followed. A device or a pipe is simply written to.
void write_file(const std::string& path, std::string_view content);

struct FileContent {
    std::string path;
    std::string_view content;
};

/// `write_file` for files that belong together: none is replaced until all are on the disk.
void write_files(const std::vector<FileContent>& files);

}  // namespace exquad
