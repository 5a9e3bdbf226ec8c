#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/io/table.hpp"

// From a short table of points in two or three dimensions to the exact rule behind it.
namespace exquad {

struct RefinedRule {
    struct Entry {
        long line = 0;
        /// "x", "y", "z" or "weight".
        std::string column;
    };

    /// On the table's element, with its sum of weights, its symmetry and its order of rows. A
    /// barycentric table loses its last coordinate. `guaranteed_degree` is the degree proved.
    Cubature rule;
    /// Where a family of rules passes through, the entries that were held to choose one.
    std::vector<Entry> held;
    /// What was proved, what was held, and what was wrong with the table, in words.
    std::vector<std::string> notes;
};

/// Takes the bytes of a file, in any form that `audit_table` reads. The degree is the one that the
/// digits support, unless one is given. Throws `InputError` if there is no one such table,
/// `DomainError` if it is far from any rule of that degree, and `UndecidedError` if nothing can be
/// proved.
RefinedRule refine_table(std::string_view bytes, std::optional<int> degree = std::nullopt);
/// The same for a file, or standard input for "-".
RefinedRule refine_file(const std::string& path, std::optional<int> degree = std::nullopt);

/// The table of the rule, under a heading that says what was held. `TableOptions::code` is the
/// name of the file that was refined.
std::string format_table(const RefinedRule& refined, const TableOptions& options = {});
void write_table(const RefinedRule& refined, const std::string& path,
                 const TableOptions& options = {});

}  // namespace exquad
