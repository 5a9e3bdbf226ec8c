#pragma once

#include <string>
#include <string_view>

#include "exquad/io/files.hpp"

// The one place where files are read and written.
namespace exquad {

/// The bytes as `read_text_file` decodes them. Throws `InputError` if they are not text at all.
std::string decode_text(std::string_view bytes);

/// The bytes of a file, or of standard input for "-". Throws as `read_text_file` does.
std::string read_file(const std::string& path);

bool file_exists(const std::string& path);

}  // namespace exquad
