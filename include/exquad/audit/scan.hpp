#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Auditing every table in a tree of source code.
namespace exquad {

struct ScanOptions {
    /// Whether every entry must be correctly rounded, to all the digits that are written.
    bool strict = false;
};

/// What a scan has found in one file. Lines and columns count characters, from 1.
struct ScannedFile {
    struct Place {
        long line = 0;
        long column = 0;
    };

    struct Table {
        long first_line = 0;
        long last_line = 0;
        /// Such as "gauss(7)", or "triangle rule of 6 points".
        std::string rule;
        /// For a Kronrod or Patterson rule of over 100 points, the degree that its theory
        /// guarantees.
        int degree = -1;
        /// The rules inside it whose weights are there too.
        std::vector<std::string> embedded;
        /// How its weights are scaled, if that is not as `rule` says.
        std::string convention;
        /// Why its entries are unchecked, if they are.
        std::string problem;
        /// Whether a comment says "exquad: ignore". Such a table has no faults.
        bool is_marked = false;
    };

    /// An entry that is not the true value, correctly rounded.
    struct Fault {
        enum class Kind {
            wrong,
            /// `right` has its node and its weight, and `found` is empty.
            missing_row,
            /// Without one after it, the next entry is subtracted from it.
            missing_comma,
            /// It is off by at most 50 units in its last place.
            misrounded,
            /// It is off in digits that its type does not hold.
            past_its_type,
            /// It is about as inaccurate as its neighbours, or has fewer digits than they have.
            inaccurate
        };

        Kind kind = Kind::wrong;
        /// True for the first three kinds, and in a strict scan for all.
        bool is_error = true;
        Place place;
        /// An index into `tables`.
        std::size_t table = 0;
        /// "node", "coordinate", "weight", "embedded weight", "row", "comma" or "fraction beside
        /// it".
        std::string entry;
        std::string found;
        /// Written as the entry is.
        std::string right;
        /// The first significant digit that differs, from 1; 0 if that says nothing.
        long digit = 0;
    };

    std::string path;
    std::vector<Table> tables;
    /// In the order of the text.
    std::vector<Fault> faults;
    /// The entries that are proved right, or whose faults are no errors.
    long right = 0;
    /// The entries of marked tables.
    long ignored = 0;
    /// The literals of four digits or more that are in no table, and the entries of a table that
    /// could not be judged.
    std::vector<Place> unchecked;
    /// A unified diff that mends the errors.
    std::string diff;
    /// The errors that it leaves, such as a missing row, or any in a UTF-16 file.
    long unmended = 0;
    /// Why the file could not be read.
    std::optional<std::string> failure = std::nullopt;
};

struct Scan {
    /// The text files, in the order of the paths and then of their names.
    std::vector<ScannedFile> files;

    /// The number of faults that are errors.
    long errors() const;
    /// A line for each error, as a compiler writes them, then notes and a summary.
    std::string to_string() const;
    std::string to_json() const;
};

/// Scans files, and the files in folders. It leaves out binary files, the folders of version
/// control and symbolic links inside folders. Throws `FileError` if one of the paths does not
/// exist.
Scan scan_paths(const std::vector<std::string>& paths, const ScanOptions& options = {});
/// Scans the bytes of one file. The extension of `path` tells how comments are written.
ScannedFile scan_text(std::string_view bytes, const std::string& path = "",
                      const ScanOptions& options = {});

}  // namespace exquad
