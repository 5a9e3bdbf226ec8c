#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exquad/lang/value.hpp"
#include "exquad/support/errors.hpp"

namespace exquad {

/// Where some code came from, for error reports.
struct Origin {
    /// A file's name, or nothing.
    std::string name = {};
    std::size_t first_line = 1;
};

/// A place in code. Lines and columns count from 1, and columns count characters.
struct Place {
    std::string origin;
    std::size_t line = 1;
    std::size_t column = 1;
    /// Two lines: the code around the place, and carets under it.
    std::string excerpt;
};

/// A statement failed. `what()` names the cause, and `rethrow_nested()` throws it with its own
/// type: `InputError`, `DomainError`, `LimitError` or `UndecidedError`.
class CodeError : public Error, public std::nested_exception {
  public:
    CodeError(const std::string& cause, Place place)
        : Error(cause), place_(std::make_shared<const Place>(std::move(place))) {}

    const Place& place() const { return *place_; }

  private:
    std::shared_ptr<const Place> place_;
};

/// A session of the language: its variables, and nothing else.
class Interpreter {
  public:
    /// Runs the statements in turn, and hands each value that is to be printed to `show`. Stops at
    /// the first failure, with `CodeError` or `Interrupted`. A statement that fails changes
    /// nothing.
    void run(std::string_view code, const std::function<void(const Value&)>& show,
             const Origin& origin = {});
    /// Runs the code, and gives the value of its last statement, which must have one.
    Value evaluate(std::string_view code, const Origin& origin = {});

    /// As `name = value` does.
    void assign(const std::string& name, Value value);
    /// The names of the variables and built-ins, sorted.
    std::vector<std::string> names() const;

  private:
    std::map<std::string, Value, std::less<>> variables_;
};

/// The value of some code in a new session: `evaluate("gauss(5)").to_rule()`.
Value evaluate(std::string_view code, const Origin& origin = {});

/// Asks for a line, and for more while a bracket is open, and gives them all as code to run. It is
/// empty at the end of input, which `read_line` marks by giving nothing.
std::string read_statements(
    const std::function<std::optional<std::string>(bool continued)>& read_line);

}  // namespace exquad
