#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "exquad/io/table.hpp"

namespace exquad::app {

/// How and where a command writes a table, from the options that all such commands have.
struct TableOutput {
    explicit TableOutput(const Invocation& invocation);
    /// Those options, with a command's own among them.
    static std::vector<Option> options_with(const std::vector<Option>& own);

    template <class Table>
    ExitStatus write(const Table& table) const {
        path ? write_table(table, *path, options) : print(format_table(table, options));
        return ExitStatus::fine;
    }

    TableOptions options;
    /// Empty for standard output.
    std::optional<std::string> path;
};

}  // namespace exquad::app
