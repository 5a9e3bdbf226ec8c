#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

#include "audit/read/literal.hpp"
#include "exquad/audit/scan.hpp"
#include "exquad/support/errors.hpp"
#include "io/files.hpp"
#include "support/execution.hpp"

namespace exquad {
namespace {

namespace fs = std::filesystem;

ScannedFile unread_file(const std::string& path, std::string why) {
    ScannedFile file;
    file.path = path;
    file.failure = std::move(why);
    return file;
}

/// A link inside a folder leads out of the tree, or to a file that the walk meets anyway.
void add_folder(const fs::path& folder, std::vector<ScannedFile>& files) {
    checkpoint();
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error))
        entries.push_back(*at);
    if (error)
        files.push_back(unread_file(folder.string(), "cannot list the folder: " + error.message()));
    std::sort(entries.begin(), entries.end());
    for (const fs::directory_entry& entry : entries) {
        const fs::file_type type = entry.symlink_status(error).type();
        if (type == fs::file_type::directory) {
            if (!auditing::is_among(entry.path().filename().string(),
                                    " .git .hg .svn .bzr .jj _darcs CVS "))
                add_folder(entry.path(), files);
        } else if (type == fs::file_type::regular || error) {
            files.emplace_back().path = entry.path().string();
        }
    }
}

/// By its first bytes, so that a large one need not be read.
bool is_binary_file(const std::string& path) {
    constexpr std::size_t sample_size = 4096;
    std::error_code ignored;
    if (path == "-" || !fs::is_regular_file(path, ignored)) return false;
    std::string sample(sample_size, '\0');
    std::ifstream in(path, std::ios::binary);
    sample.resize(in.read(sample.data(), sample_size).gcount());
    try {
        decode_text(sample);
        return false;
    } catch (const InputError&) {
        return true;
    }
}

std::optional<ScannedFile> scan_file(const ScannedFile& listed, const ScanOptions& options) {
    if (listed.failure) return listed;
    if (is_binary_file(listed.path)) return std::nullopt;
    try {
        return scan_text(read_file(listed.path), listed.path, options);
    } catch (const Interrupted&) {
        throw;
    } catch (const Error& error) {
        return unread_file(listed.path, error.what());
    }
}

}  // namespace

Scan scan_paths(const std::vector<std::string>& paths, const ScanOptions& options) {
    std::vector<ScannedFile> listed;
    for (const std::string& path : paths) {
        std::error_code error;
        const fs::file_type type =
            path == "-" ? fs::file_type::fifo : fs::status(path, error).type();
        if (type == fs::file_type::not_found)
            throw FileError("cannot read '" + path + "': " + error.message());
        if (type == fs::file_type::directory) {
            add_folder(path, listed);
        } else {
            listed.emplace_back().path = path;
        }
    }
    std::set<std::string> seen;
    std::erase_if(listed, [&](const ScannedFile& file) {
        std::error_code error;
        const fs::path real = paths.size() > 1 ? fs::canonical(file.path, error) : fs::path();
        return !seen.insert(real.empty() ? file.path : real.string()).second;
    });

    Scan scan;
    for (std::optional<ScannedFile>& file : parallel_map(
             listed.size(), [&](std::size_t i) { return scan_file(listed[i], options); },
             Start::at_once)) {
        if (file) scan.files.push_back(std::move(*file));
    }
    return scan;
}

}  // namespace exquad
