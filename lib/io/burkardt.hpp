#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace exquad::io {

/// The three files of a rule, as John Burkardt's programs name them. Each has a number a line.
struct BurkardtFiles {
    /// What an end of the interval is when it is infinite.
    static constexpr std::string_view infinity = "1e+30";

    explicit BurkardtFiles(const std::string& start, const std::string& extension = ".txt")
        : nodes(start + "_x" + extension),
          weights(start + "_w" + extension),
          ends(start + "_r" + extension) {}

    /// The set that a path belongs to, if it is named like one of the three.
    static std::optional<BurkardtFiles> around(const std::string& path) {
        const std::size_t mark = path.rfind('_');
        if (mark == std::string::npos || mark + 2 > path.size()) return std::nullopt;
        const std::string extension = path.substr(mark + 2);
        if (!extension.empty() && extension.front() != '.') return std::nullopt;
        BurkardtFiles files(path.substr(0, mark), extension);
        if (path != files.nodes && path != files.weights && path != files.ends) return std::nullopt;
        return files;
    }

    std::string nodes;
    std::string weights;
    std::string ends;
};

}  // namespace exquad::io
