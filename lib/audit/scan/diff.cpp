#include "audit/scan/diff.hpp"

#include <algorithm>
#include <filesystem>

#include "audit/read/literal.hpp"

namespace exquad::auditing {
namespace {

/// Each with its line end.
std::vector<std::string_view> raw_lines(std::string_view bytes) {
    std::vector<std::string_view> lines;
    while (!bytes.empty()) {
        lines.push_back(bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1));
        bytes.remove_prefix(lines.back().size());
    }
    return lines;
}

/// The lines as the reader counts them, each with its row among the raw ones. To the reader a
/// carriage return alone ends a line too, and to the tools that apply a diff it does not.
std::vector<std::pair<std::size_t, std::string_view>> lines_as_read(
    const std::vector<std::string_view>& lines) {
    std::vector<std::pair<std::size_t, std::string_view>> parts;
    for (std::size_t row = 0; row < lines.size(); ++row) {
        std::string_view rest = lines[row].substr(0, lines[row].find_last_not_of("\r\n") + 1);
        for (std::size_t end = 0; end != rest.npos; rest.remove_prefix(end + 1)) {
            end = rest.find('\r');
            parts.emplace_back(row, rest.substr(0, end));
        }
    }
    return parts;
}

/// Where the edit starts in its line: at the same occurrence of its text as in the decoded line.
std::size_t start_in(std::string_view line, const Edit& edit) {
    if (line.starts_with(spanning(edit.before, edit.found))) return edit.before.size();
    const std::string_view decoded = spanning(edit.before, edit.found);
    std::size_t start = line.find(edit.found);
    for (std::size_t at = decoded.find(edit.found); at < edit.before.size() && start != line.npos;
         at = decoded.find(edit.found, at + 1)) {
        start = line.find(edit.found, start + 1);
    }
    return start;
}

/// Relative to the current folder and free of links if it is inside that, and quoted as git quotes
/// an unusual name.
std::string name_in_diff(std::string_view prefix, const std::string& path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    fs::path plain = fs::path(path).lexically_normal();
    const fs::path relative = fs::relative(fs::absolute(path, ignored), ignored);
    if (!relative.empty() && *relative.begin() != "..") plain = relative;
    const std::string name = std::string(prefix) + plain.relative_path().string();
    if (name.find_first_of("\"\\\n\t\r") == name.npos)
        return contains(name, " ") ? name + "\t" : name;
    std::string quoted = "\"";
    for (const char c : name) {
        if (is_one_of(c, "\"\\\n\t\r")) quoted += '\\';
        quoted += c == '\n' ? 'n' : c == '\t' ? 't' : c == '\r' ? 'r' : c;
    }
    return quoted + "\"";
}

void add_line(std::string& diff, char mark, std::string_view line) {
    (diff += mark).append(line);
    if (!line.ends_with('\n')) diff += "\n\\ No newline at end of file\n";
}

}  // namespace

std::string unified_diff(std::string_view bytes, const std::string& path,
                         std::vector<Edit>& edits) {
    constexpr std::size_t context = 3;
    // The tools read no UTF-16 or UTF-32.
    if (bytes.find('\0') != bytes.npos) {
        edits.clear();
        return "";
    }
    const std::vector<std::string_view> lines = raw_lines(bytes);
    const auto parts = lines_as_read(lines);
    // The changed lines by number, and how much of the old line each has used up.
    std::vector<std::pair<std::size_t, std::string>> changes;
    std::size_t used = 0;
    const auto finish_line = [&] {
        if (!changes.empty()) changes.back().second += lines[changes.back().first].substr(used);
    };
    std::erase_if(edits, [&](const Edit& edit) {
        if (edit.line > std::ssize(parts)) return true;
        const auto [row, part] = parts[edit.line - 1];
        const std::size_t place = start_in(part, edit);
        const std::size_t start = place + (part.data() - lines[row].data());
        const bool is_new = changes.empty() || changes.back().first != row;
        if (place == part.npos || (!is_new && start < used)) return true;
        if (is_new) {
            finish_line();
            changes.emplace_back(row, "");
            used = 0;
        }
        changes.back().second.append(lines[row].substr(used, start - used)).append(edit.right);
        used = start + edit.found.size();
        return false;
    });
    finish_line();
    if (changes.empty()) return "";

    std::string diff =
        "--- " + name_in_diff("a/", path) + "\n+++ " + name_in_diff("b/", path) + "\n";
    for (auto change = changes.begin(); change != changes.end();) {
        auto last = change;
        while (last + 1 != changes.end() && last[1].first <= last->first + 2 * context + 1) ++last;
        const std::size_t first = change->first - std::min(change->first, context);
        const std::size_t end = std::min(last->first + context + 1, lines.size());
        const std::string range = std::to_string(first + 1) + "," + std::to_string(end - first);
        diff.append("@@ -").append(range).append(" +").append(range).append(" @@\n");
        for (std::size_t row = first; row < end; ++row) {
            const bool is_changed = change <= last && change->first == row;
            add_line(diff, is_changed ? '-' : ' ', lines[row]);
            if (is_changed) add_line(diff, '+', (change++)->second);
        }
    }
    return diff;
}

}  // namespace exquad::auditing
