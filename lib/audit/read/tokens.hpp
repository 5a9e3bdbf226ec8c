#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "audit/read/cell.hpp"

namespace exquad::io {

struct Token {
    enum class Kind { word, number, string, sign };

    Kind kind = Kind::sign;
    /// Of a string, what is between the quotes.
    std::string_view text;
    long line = 0;
    bool follows_space = false;
    /// Of a number, which may be in quotes.
    std::optional<Cell> cell = std::nullopt;

    /// Whether this is one of the given signs.
    bool is(std::string_view signs) const {
        return kind == Kind::sign && text.size() == 1 && signs.find(text.front()) != signs.npos;
    }
};

/// The tokens of C, Fortran, Python and their like, without comments. Fortran's (/ and /), and the
/// slashes of its DATA statements, come out as square brackets.
std::vector<Token> tokens_of(std::string_view text);

}  // namespace exquad::io
