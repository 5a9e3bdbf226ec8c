#pragma once

#include <string>

namespace exquad::lang {

/// Every built-in with its example and that example's output, in Markdown.
std::string reference_page();

}  // namespace exquad::lang
