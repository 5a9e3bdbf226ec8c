#pragma once

#include <string>
#include <string_view>

#include "exquad/io/files.hpp"

// The one place where files are read and written.
namespace exquad {

/// The bytes as `read_text_file` decodes them. Throws `InputError` if they are not text at all.
std::string decode_text(std::string_view bytes);

bool file_exists(const std::string& path);

}  // namespace exquad
