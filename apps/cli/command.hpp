#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// A command declares its options once; parsing and --help both follow from the declaration.
namespace exquad::app {

enum class ExitStatus { fine = 0, check_failed = 1, bad_input = 2 };

struct Option {
    /// "--format" or "-o".
    std::string_view name;
    /// What help calls its value, such as "FILE"; empty for a flag.
    std::string_view value_name;
    std::string_view help;
    /// A second spelling, such as "--output".
    std::string_view alias = {};
    bool may_repeat = false;
};

class Invocation;

constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

struct Command {
    std::string_view name;
    /// As in the usage line: "'RULE'", "[PART]".
    std::string_view operands;
    std::size_t fewest_operands = 0;
    std::size_t most_operands = 0;
    /// A few words for the list of commands.
    std::string_view summary;
    /// Paragraphs for --help, printed as they are after the options: keep lines within 80 columns.
    std::string_view details = {};
    std::vector<Option> options = {};
    /// Bad input is thrown, as an `Error`: main prints it and exits with 2.
    ExitStatus (*run)(const Invocation&) = nullptr;
};

/// A command's arguments, checked against its declaration. Options go by `Option::name`.
class Invocation {
  public:
    /// Throws `InputError` at an unknown or repeated option, or a missing value.
    Invocation(const Command& command, std::span<const std::string_view> words);

    const std::vector<std::string>& operands() const { return operands_; }
    bool has(std::string_view option) const { return value(option).has_value(); }
    std::optional<std::string> value(std::string_view option) const;
    std::vector<std::string> values(std::string_view option) const;
    /// A whole number of at least `least`. A huge one comes out as 2,000,000,000, for the library
    /// to refuse by its own limit.
    std::optional<int> integer(std::string_view option, int least = 1) const;

  private:
    std::vector<std::string> operands_;
    std::vector<std::pair<std::string_view, std::string>> options_;
};

/// Throws `InputError` if there are too few or too many.
void check_operands(const Command& command, const Invocation& invocation);
/// The lines of --help that list the command's options, and those that every command takes.
std::string options_help(const Command& command);
std::string help(const Command& command);

}  // namespace exquad::app
