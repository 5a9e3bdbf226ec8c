#pragma once

#include <optional>
#include <string>
#include <vector>

#include "exquad/io/table.hpp"
#include "io/write/columns.hpp"

namespace exquad::io {

/// One thing that a table says of itself, such as its degree. All its text is plain ASCII.
struct Fact {
    struct JsonMember {
        std::string key;
        /// As JSON: a string has its quotes.
        std::string value;
    };

    static Fact of_text(const std::string& label, const std::string& text);
    static Fact of_number(const std::string& label, long number);
    static Fact of_degree(int degree, bool is_lower_bound);

    /// In a comment the fact reads "label: text".
    std::string label;
    std::string text;
    std::vector<JsonMember> json;
};

/// Anything that can be written as a table: a rule, a tableau, a matrix. It supplies the numbers
/// and the facts, and every format lays them out in its own way.
class TableSource {
  public:
    /// Enough to give each value in quadruple precision.
    static constexpr int digits_without_closed_form = 36;

    virtual ~TableSource() = default;

    /// The label of the heading's first line.
    virtual std::string kind() const { return "rule"; }
    /// An expression of the language that builds the thing.
    virtual std::string name() const = 0;
    virtual std::vector<Fact> facts() const = 0;
    /// The arrays of the table, which all have the same number of rows.
    virtual std::vector<Array> arrays(Speller& speller) const = 0;
    /// For values that have no exact form to write: their digits, unless the options choose.
    virtual std::optional<int> default_digits() const { return std::nullopt; }
    /// The command that writes the table again, up to its options. `code` is what the user gave.
    virtual std::string command(const std::optional<std::string>& code) const {
        return "exquad table '" + (code ? *code : name()) + "'";
    }
    /// Whether `TableOptions::half` and `embedded` mean something here.
    virtual bool is_rule_on_interval() const { return false; }
    /// The ends of the interval or the corners of the element, for the burkardt format.
    virtual std::optional<Array> region(Speller& /*speller*/) const { return std::nullopt; }
};

/// `format_table` and `write_table` for any source.
std::string format_source(const TableSource& source, const TableOptions& options);
void write_source(const TableSource& source, const std::string& path, const TableOptions& options);

}  // namespace exquad::io
