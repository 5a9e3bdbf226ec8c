#pragma once

#include <string_view>

namespace exquad {

/// Major, minor and patch. Within a major version, the public headers only grow.
inline constexpr std::string_view version = "1.0.0";

}  // namespace exquad
