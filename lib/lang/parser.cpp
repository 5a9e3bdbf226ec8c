// Recursive descent on this grammar:
//
//   statement   name "=" comparison | "help" [name] | comparison
//   comparison  sum {("==" | "!=" | "<" | "<=" | ">" | ">=") sum}
//   sum         product {("+" | "-") product}
//   product     signed {("*" | "/") signed}
//   signed      {"+" | "-"} power
//   power       indexing ["^" signed]
//   indexing    primary {"[" comparison {"," comparison} "]"}
//   primary     number | text | name | name "(" arguments ")" | "(" comparison ")" | "[" items "]"
//             | "[" comparison "for" name "in" comparison ["if" comparison] "]"

#include "lang/parser.hpp"

#include <algorithm>

#include "exquad/io/wording.hpp"
#include "lang/hints.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::lang {
namespace {

using Kind = Node::Kind;

void check(const Limit& limit, std::size_t amount, Span span) {
    blaming(span, [&] { limit.check(static_cast<double>(amount)); });
}

Node parent_of(Kind kind, Node first) {
    Node parent{kind, first.span};
    parent.children.push_back(std::move(first));
    return parent;
}

void adopt(Node& parent, Node child, std::string_view label = {}) {
    child.label = label;
    parent.span.end = child.span.end;
    parent.children.push_back(std::move(child));
}

std::string_view closer_of(const Token& bracket) { return bracket.is("(") ? ")" : "]"; }

}  // namespace

std::optional<Statement> Parser::next() {
    while (token_.kind == Token::Kind::separator) take();
    if (token_.kind == Token::Kind::end) return std::nullopt;
    Statement result = statement();
    if (token_.kind != Token::Kind::separator && token_.kind != Token::Kind::end) {
        expected_after_value("an operator or the end of the statement");
    }
    return result;
}

Statement Parser::statement() {
    if (at_name_and_equals()) {
        const Token name = take();
        take();
        return {Statement::Kind::assignment, name.text, name.span, comparison()};
    }
    if (token_.is_word("help")) return help();
    return {.value = comparison()};
}

/// People write `help gauss`, `help(gauss)`, `help gauss()` and `help("gauss")`.
Statement Parser::help() {
    Statement result{.kind = Statement::Kind::help, .name_span = take().span};
    const bool bracketed = token_.is("(");
    if (bracketed) open();
    if (token_.kind == Token::Kind::name || token_.kind == Token::Kind::text) {
        result.name = token_.text;
        result.name_span = take().span;
        if (token_.is("(")) {
            open();
            close();
        }
    }
    if (result.name.empty() && token_.kind == Token::Kind::number) expected("a name");
    if (bracketed) close();
    return result;
}

Node Parser::comparison() {
    return chain(Kind::comparison, {"==", "!=", "<", "<=", ">", ">="}, &Parser::sum);
}

Node Parser::sum() { return chain(Kind::sum, {"+", "-"}, &Parser::product); }

Node Parser::product() { return chain(Kind::product, {"*", "/"}, &Parser::signed_power); }

Node Parser::chain(Kind kind, Marks operators, Node (Parser::*operand)()) {
    const auto at_operator = [&] {
        return std::any_of(operators.begin(), operators.end(),
                           [&](std::string_view mark) { return token_.is(mark); });
    };
    Node first = (this->*operand)();
    if (!at_operator()) return first;
    Node result = parent_of(kind, std::move(first));
    while (at_operator()) {
        check(limits::chain_terms, result.children.size() + 1, token_.span);
        const std::string_view mark = take().text;
        adopt(result, (this->*operand)(), mark);
    }
    return result;
}

Node Parser::signed_power() {
    const std::size_t begin = token_.span.begin;
    bool negative = false;
    while (token_.is("+") || token_.is("-")) negative ^= take().is("-");
    Node result = negative ? parent_of(Kind::negation, power()) : power();
    result.span.begin = begin;
    return result;
}

Node Parser::power() {
    Node base = indexing();
    if (!accept("^")) return base;
    Node result = parent_of(Kind::power, std::move(base));
    check(limits::nesting, ++exponents_, previous_.span);
    adopt(result, signed_power());
    --exponents_;
    return result;
}

Node Parser::indexing() {
    Node target = primary();
    if (!token_.is("[")) return target;
    Node result = parent_of(Kind::indexing, std::move(target));
    while (token_.is("[")) {
        open();
        do {
            check(limits::chain_terms, result.children.size(), token_.span);
            adopt(result, comparison());
        } while (accept(","));
        result.span.end = close().end;
    }
    return result;
}

Node Parser::primary() {
    checkpoint();
    if (token_.is("[")) return list();
    if (token_.is("(")) {
        const Span first = token_.span;
        open();
        Node inner = comparison();
        if (token_.is(",")) fail(token_.span, "a list takes square brackets: [a, b]");
        inner.span = join(first, close());
        return inner;
    }
    if (token_.kind == Token::Kind::number) return {Kind::number, take().span, previous_.text};
    if (token_.kind == Token::Kind::text) return {Kind::text, take().span, previous_.text};
    if (token_.kind != Token::Kind::name) expected("a value");
    const Token name = take();
    return token_.is("(") ? call(name) : Node{Kind::name, name.span, name.text};
}

Node Parser::call(const Token& name) {
    Node result{Kind::call, name.span, name.text};
    open();
    while (!token_.is(")")) {
        check(limits::list_items, result.children.size() + 1, token_.span);
        std::string_view label;
        if (at_name_and_equals()) {
            label = take().text;
            take();
        }
        adopt(result, comparison(), label);
        if (!accept(",")) break;
    }
    result.span.end = close().end;
    return result;
}

Node Parser::list() {
    Node result{Kind::list, token_.span};
    open();
    while (!token_.is("]")) {
        check(limits::list_items, result.children.size() + 1, token_.span);
        adopt(result, comparison());
        if (result.children.size() == 1 && token_.is_word("for")) {
            comprehension(result);
            break;
        }
        if (!accept(",")) break;
    }
    result.span.end = close().end;
    return result;
}

void Parser::comprehension(Node& list) {
    take();
    list.kind = Kind::comprehension;
    list.text = take_name().text;
    if (!token_.is_word("in")) expected("'in'");
    take();
    adopt(list, comparison());
    if (!token_.is_word("if")) return;
    take();
    adopt(list, comparison());
}

Token Parser::take() {
    previous_ = token_;
    token_ = lexer_.next();
    return previous_;
}

bool Parser::accept(std::string_view mark) {
    if (!token_.is(mark)) return false;
    take();
    return true;
}

Token Parser::take_name() {
    if (token_.kind != Token::Kind::name) expected("a name");
    return take();
}

bool Parser::at_name_and_equals() const {
    return token_.kind == Token::Kind::name && Lexer(lexer_).next().is("=");
}

void Parser::open() {
    check(limits::nesting, brackets_.size() + 1, token_.span);
    brackets_.push_back(take());
}

Span Parser::close() {
    const std::string_view closer = closer_of(brackets_.back());
    if (!token_.is(closer)) expected_after_value("',' or " + wording::in_quotes(closer));
    brackets_.pop_back();
    return take().span;
}

void Parser::expected(std::string_view what) const {
    if (wants_more()) {
        fail(brackets_.back().span,
             "this " + wording::in_quotes(brackets_.back().text) + " is never closed");
    }
    if (brackets_.empty() && (token_.is(")") || token_.is("]"))) {
        fail(token_.span, "this " + wording::in_quotes(token_.text) + " closes no bracket");
    }
    const bool at_end = token_.kind == Token::Kind::end || token_.text == "\n";
    fail(token_.span, "expected " + std::string(what) + ", but found " +
                          (at_end ? "the end of the line" : wording::in_quotes(token_.text)));
}

void Parser::expected_after_value(std::string_view what) const {
    if (const auto hint = about_neighbours(previous_, token_, !brackets_.empty())) {
        fail(token_.span, *hint);
    }
    expected(what);
}

bool is_unfinished(std::string_view code) {
    Parser parser(code);
    try {
        while (parser.next()) {
        }
        return false;
    } catch (const Fault&) {
        return parser.wants_more();
    }
}

long bracket_balance(std::string_view code) {
    Lexer lexer(code);
    try {
        while (lexer.next().kind != Token::Kind::end) {
        }
    } catch (const Fault&) {
        // The parser will report it.
    }
    return lexer.open_brackets();
}

}  // namespace exquad::lang
