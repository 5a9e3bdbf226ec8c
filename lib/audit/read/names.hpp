#pragma once

#include <array>
#include <map>
#include <string>
#include <tuple>

#include "audit/read/cell.hpp"
#include "audit/read/tokens.hpp"

namespace exquad::auditing {

/// A variable, an element of an array or a function: `x`, `rule.points[2](0)`, `std::sqrt`.
struct Name {
    static constexpr long no_subscript = -1;

    /// The first word, and the last if there are several.
    std::string_view head = {};
    std::string_view tail = {};
    /// Those that are whole numbers.
    std::array<long, 3> subscripts{no_subscript, no_subscript, no_subscript};

    std::string_view last_word() const { return tail.empty() ? head : tail; }
    bool has_subscripts() const { return subscripts[0] != no_subscript; }
    /// The array that it is an element of.
    Name array() const { return {head, tail}; }
    std::string to_string() const;

    friend bool operator==(const Name&, const Name&) = default;
    friend bool operator<(const Name& a, const Name& b) {
        return std::tie(a.head, a.tail, a.subscripts) < std::tie(b.head, b.tail, b.subscripts);
    }
};

struct NameOrder {
    /// As in Fortran.
    bool ignores_case = false;

    bool operator()(const Name& a, const Name& b) const;
};

/// The constants that names were last set to.
using Bindings = std::map<Name, const Cell*, NameOrder>;

struct NameInText {
    Name name;
    /// The token after it, and the one after its last word.
    std::size_t end = 0;
    std::size_t end_of_words = 0;
    /// Whether some subscript is not a plain number, as in `x[i++]`.
    bool is_symbolic = false;
};

/// The name that starts with the word at a token. Brackets with a decimal in them are no part of
/// it.
NameInText read_name(const Tokens& tokens, std::size_t at);
/// Whether the brackets in `Point(a, -a, w)` hold fractions by name, and so are no subscripts.
bool has_named_values(const NameInText& found, const Tokens& tokens, const Bindings& bindings);

}  // namespace exquad::auditing
