#include "audit/read/initialisers.hpp"

#include <algorithm>
#include <functional>

#include "audit/read/literal.hpp"

namespace exquad::auditing {

std::vector<Token> with_data_as_assignments(const std::vector<Token>& tokens) {
    std::vector<Token> result;
    const auto add_signs = [&](std::string_view signs, const Token& slash) {
        for (const char sign : signs) {
            result.push_back({slash.text, slash.line, Token::Kind::sign, sign});
        }
    };
    const auto next_slash = [&](auto from) {
        return std::find_if(from, tokens.end(), [](const Token& token) {
            return token.is("/[{;") || token.starts_line;
        });
    };
    for (auto at = tokens.begin(); at != tokens.end();) {
        bool is_data = at->starts_line && is_among(at->text, " data DATA Data ");
        if (!is_data) result.push_back(*at++);
        while (is_data) {
            const auto open = next_slash(at + 1);
            const auto close = open == tokens.end() ? open : next_slash(open + 1);
            const auto name = std::find_if(at + 1, open, std::mem_fn(&Token::is_word));
            if (close == tokens.end() || !open->is("/") || !close->is("/") || name == open) {
                result.push_back(*at++);
                break;
            }
            const auto end = std::find_if(name, open, [](const Token& t) { return t.is(")"); });
            add_signs(";", *at);
            result.insert(result.end(), name, end == open ? end : end + 1);
            add_signs("=[", *open);
            for (auto value = open + 1; value != close; ++value) {
                result.push_back(*value);
                if (value->is("*") && value[-1].kind == Token::Kind::integer)
                    result.back().sign = repeat_sign;
            }
            add_signs("];", *close);
            at = close + 1;
            is_data = at != tokens.end() && at->is(",");
        }
    }
    return result;
}

void bracket_streamed_lists(std::vector<Token>& tokens) {
    for (std::size_t at = 1; at + 2 < tokens.size(); ++at) {
        if (tokens[at].sign != '<' || tokens[at + 1].sign != '<') continue;
        std::size_t end = at + 2;
        long depth = 0;
        bool has_comma = false;
        for (; end < tokens.size() && !tokens[end].is("<;") && depth >= 0; ++end) {
            depth += tokens[end].is(openers) ? 1 : tokens[end].is(closers) ? -1 : 0;
            has_comma = has_comma || (depth == 0 && tokens[end].is(","));
        }
        if (!has_comma || depth != 0 || end == tokens.size() || !tokens[end].is(";")) continue;
        tokens[at].sign = '=';
        tokens[at + 1].sign = '[';
        tokens[end].sign = ']';
    }
}

}  // namespace exquad::auditing
