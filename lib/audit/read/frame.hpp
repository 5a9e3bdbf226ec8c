#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "audit/read/blocks.hpp"

// What the reader knows of the brackets and the statement that it is in.
namespace exquad::auditing {

/// The left side of an assignment, or a key.
struct Target {
    Name name;
    /// Whether a value adds to an array of that name, rather than being all of it.
    bool is_element = false;
    bool is_key = false;
    /// Whether a subscript is no number, so that no later mention is known to mean this element.
    bool is_symbolic = false;
    /// For `x[i][0]`, whose `name` is just x: the subscripts that are numbers.
    std::optional<Name> running = std::nullopt;
};

/// The inside of a pair of brackets, or the whole text.
struct Frame {
    char opener = '\0';
    /// What the blocks inside are called, unless they are assigned to something.
    Name name = {};
    std::vector<Piece> pieces = {};
    /// Of the assignment under way, and the first piece of its value.
    std::vector<Target> targets = {};
    std::size_t value_start = 0;
    /// Tokens that are no constant, since the last separator or value.
    std::string_view unread = {};
    long unread_line = 0;
    bool has_value = false;
    bool starts_row = false;

    bool is_whole_text() const { return opener == '\0'; }
    bool is_row() const { return is_whole_text() && targets.empty(); }
    const Name& current_name() const { return targets.empty() ? name : targets.front().name; }
};

/// `x2` and `x_2` are taken for elements of x.
Name as_element(Name name);
/// The `=` after the type in `X: [f64; 3] =`; 0 if no type follows this colon.
std::size_t end_of_type(const Tokens& tokens, std::size_t colon);
/// Whether the word starts or ends a branch or a function, which no table reaches across.
bool is_keyword_between_tables(std::string_view word);

}  // namespace exquad::auditing
