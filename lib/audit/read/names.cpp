#include "audit/read/names.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace exquad::auditing {
namespace {

/// The closing bracket of subscripts or of template arguments; 0 if none open here.
std::size_t end_of_subscripts(const Tokens& tokens, std::size_t open) {
    constexpr std::size_t longest = 16;
    const bool is_template = tokens[open].is("<") && !tokens[open].follows_space;
    if ((!is_template && !tokens[open].is("([")) || tokens[open].starts_line) return 0;
    long depth = 0;
    for (std::size_t at = open; at < open + longest; ++at) {
        const Token& token = tokens[at];
        if (token.kind == Token::Kind::decimal || token.is("{;/=")) break;
        depth += token.is(is_template ? "<" : openers) ? 1 : 0;
        depth -= token.is(is_template ? ">" : closers) ? 1 : 0;
        if (depth == 0) return at;
    }
    return 0;
}

/// The closing brace of the parameters in Julia's `SVector{2, T}(`; 0 if none open here.
std::size_t end_of_parameters(const Tokens& tokens, std::size_t open) {
    constexpr std::size_t longest = 10;
    if (!tokens[open].is("{") || tokens[open].follows_space) return 0;
    for (std::size_t at = open + 1; at < open + longest; ++at) {
        if (tokens[at].is("}"))
            return tokens[at + 1].is("(") && !tokens[at + 1].follows_space ? at : 0;
        if (tokens[at].kind == Token::Kind::decimal || tokens[at].is("{;")) break;
    }
    return 0;
}

void add_subscripts(const Tokens& tokens, std::size_t open, std::size_t close, NameInText& found) {
    auto& subscripts = found.name.subscripts;
    for (std::size_t at = open + 1; at < close; ++at) {
        const Token& token = tokens[at];
        if (token.is(",:")) continue;
        auto* const free = std::find(subscripts.begin(), subscripts.end(), Name::no_subscript);
        if (token.kind != Token::Kind::integer || free == subscripts.end()) {
            found.is_symbolic = true;
            return;
        }
        std::from_chars(token.text.data(), token.text.data() + token.text.size(), *free);
    }
}

}  // namespace

std::string Name::to_string() const {
    return tail.empty() ? std::string(head) : std::string(head) + "." + std::string(tail);
}

bool NameOrder::operator()(const Name& a, const Name& b) const {
    if (!ignores_case) return a < b;
    const auto precedes = [](std::string_view x, std::string_view y) {
        const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
        return std::lexicographical_compare(x.begin(), x.end(), y.begin(), y.end(),
                                            [&](char c, char d) { return lower(c) < lower(d); });
    };
    for (const auto& [x, y] : {std::pair(a.head, b.head), {a.tail, b.tail}}) {
        if (precedes(x, y)) return true;
        if (precedes(y, x)) return false;
    }
    return a.subscripts < b.subscripts;
}

NameInText read_name(const Tokens& tokens, std::size_t at) {
    constexpr std::size_t most_tokens = 64;
    NameInText found{{tokens[at].text}, at + 1, at + 1};
    for (std::size_t& end = found.end; end < at + most_tokens;) {
        // Fortran's `real :: x` declares x, and is no path to it.
        if (tokens[end].is(".%") && !tokens[end].follows_space && tokens[end + 1].is_word()) {
            found.name.tail = tokens[end + 1].text;
            found.end_of_words = end += 2;
        } else if (const std::size_t brace = end_of_parameters(tokens, end)) {
            found.end_of_words = end = brace + 1;
        } else if (const std::size_t close = end_of_subscripts(tokens, end)) {
            if (tokens[end].is("<")) {
                found.end_of_words = close + 1;
            } else {
                add_subscripts(tokens, end, close, found);
            }
            end = close + 1;
        } else {
            break;
        }
    }
    return found;
}

bool has_named_values(const NameInText& found, const Tokens& tokens, const Bindings& bindings) {
    if (!found.is_symbolic || !tokens[found.end_of_words].is("(")) return false;
    long values = 0;
    for (std::size_t at = found.end_of_words + 1; at + 1 < found.end; ++at) {
        if (tokens[at].is_word() && bindings.contains(read_name(tokens, at).name)) ++values;
    }
    return values > 1;
}

}  // namespace exquad::auditing
