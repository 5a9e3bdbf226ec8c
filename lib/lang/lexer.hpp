#pragma once

#include <string_view>

#include "lang/fault.hpp"

namespace exquad::lang {

struct Token {
    /// A separator is a line end or a semicolon; a mark is an operator, a bracket or a comma.
    enum class Kind { number, name, text, mark, separator, end };

    Kind kind = Kind::separator;
    /// In its plain spelling: "^" for "**", "pi" for "π". Text comes without its quotes.
    std::string_view text;
    Span span;

    bool is(std::string_view mark) const { return kind == Kind::mark && text == mark; }
    bool is_word(std::string_view word) const { return kind == Kind::name && text == word; }
};

/// Cuts code into tokens, on demand. Inside brackets a line end counts as a space.
class Lexer {
  public:
    explicit Lexer(std::string_view code) : code_(code) {}

    /// Throws `Fault` at a character that the language does not use.
    Token next();
    /// The number of brackets that are open at this point.
    long open_brackets() const { return open_brackets_; }

  private:
    std::string_view rest() const { return code_.substr(position_); }
    void skip_space();
    Token take(Token::Kind kind, std::size_t length);
    Token take_text();

    std::string_view code_;
    std::size_t position_ = 0;
    long open_brackets_ = 0;
};

bool is_name(std::string_view text);
/// Whether the text is one letter followed by any number of digits.
bool is_symbol_name(std::string_view text);

}  // namespace exquad::lang
