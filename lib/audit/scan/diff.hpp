#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace exquad::auditing {

/// A replacement in a file, whose bytes may differ from its decoded text in line ends and encoding.
struct Edit {
    long line = 0;
    /// What the decoded line has before it.
    std::string_view before;
    std::string_view found;
    std::string_view right;
    bool mends_error = false;
};

/// A diff for `git apply` and `patch -p1`. The edits must be in the order of the text. It removes
/// from them those that it cannot place in the bytes.
std::string unified_diff(std::string_view bytes, const std::string& path, std::vector<Edit>& edits);

}  // namespace exquad::auditing
