#pragma once

#include <string>

namespace exquad::io {

/// The text as typewriter lines for LaTeX's math mode. No character of it acts as markup.
std::string typewritten(const std::string& text);

}  // namespace exquad::io
