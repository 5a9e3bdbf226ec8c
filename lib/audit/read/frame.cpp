#include "audit/read/frame.hpp"

#include <charconv>

namespace exquad::auditing {

Name as_element(Name name) {
    const std::string_view word = name.last_word();
    const std::size_t digits = word.find_last_not_of("0123456789") + 1;
    if (name.has_subscripts() || digits == 0 || digits == word.size()) return name;
    std::from_chars(word.data() + digits, word.data() + word.size(), name.subscripts[0]);
    (name.tail.empty() ? name.head : name.tail) = word.substr(0, digits);
    return name;
}

std::size_t end_of_type(const Tokens& tokens, std::size_t colon) {
    constexpr std::size_t longest = 24;
    long depth = 0;
    for (std::size_t at = colon + 1; at < colon + longest && depth >= 0; ++at) {
        const Token& part = tokens[at];
        depth += part.is("([<") ? 1 : part.is(")]>") ? -1 : 0;
        if (part.starts_line || part.kind == Token::Kind::decimal) break;
        if (depth == 0 && part.is(",;{}:")) break;
        if (depth == 0 && part.is("=")) return at;
    }
    return 0;
}

bool is_keyword_between_tables(std::string_view word) {
    return is_among(word,
                    " case break return if else elif elseif end def function subroutine CASE IF "
                    "ELSE ELSEIF END RETURN ");
}

}  // namespace exquad::auditing
