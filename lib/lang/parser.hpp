#pragma once

#include <optional>
#include <string_view>

#include "lang/lexer.hpp"
#include "lang/syntax.hpp"

namespace exquad::lang {

/// Reads one statement at a time and nothing beyond it, so that those before a syntax error run.
class Parser {
  public:
    explicit Parser(std::string_view code) : lexer_(code) {}

    /// The next statement, or nothing at the end of the code. Throws `Fault`.
    std::optional<Statement> next();
    /// After a fault: whether the code merely ran out inside a bracket.
    bool wants_more() const { return token_.kind == Token::Kind::end && !brackets_.empty(); }

  private:
    using Marks = std::initializer_list<std::string_view>;

    Statement statement();
    Statement help();
    Node comparison();
    Node sum();
    Node product();
    Node chain(Node::Kind kind, Marks operators, Node (Parser::*operand)());
    Node signed_power();
    Node power();
    Node indexing();
    Node primary();
    Node call(const Token& name);
    Node list();
    void comprehension(Node& list);

    Token take();
    bool accept(std::string_view mark);
    Token take_name();
    bool at_name_and_equals() const;
    void open();
    Span close();
    [[noreturn]] void expected(std::string_view what) const;
    [[noreturn]] void expected_after_value(std::string_view what) const;

    Lexer lexer_;
    Token previous_;
    Token token_;
    std::vector<Token> brackets_;
    long exponents_ = 0;
};

/// Whether the code is well formed so far, but stops inside a bracket.
bool is_unfinished(std::string_view code);
/// The number of brackets left open, counted up to the first character that is not allowed.
long bracket_balance(std::string_view code);

}  // namespace exquad::lang
