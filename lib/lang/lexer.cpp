#include "lang/lexer.hpp"

#include <algorithm>

#include "algebra/numeral.hpp"
#include "io/text.hpp"
#include "lang/hints.hpp"

namespace exquad::lang {
namespace {

using io::is_digit;

struct Spelling {
    std::string_view typed;
    std::string_view plain;
};

/// Marks of more than one byte, among them those that come with text pasted from a paper.
constexpr Spelling long_marks[] = {
    {"**", "^"}, {"==", "=="}, {"!=", "!="}, {"<=", "<="}, {">=", ">="}, {"−", "-"},
    {"–", "-"},  {"‐", "-"},   {"×", "*"},   {"·", "*"},   {"⋅", "*"},   {"∗", "*"},
    {"÷", "/"},  {"⁄", "/"},   {"∕", "/"},   {"≠", "!="},  {"≤", "<="},  {"≥", ">="},
};
constexpr std::string_view short_marks = "+-*/^()[],=<>";
constexpr std::string_view greek_pi = "π";

/// The last are the no-break, thin and zero-width spaces, and the byte-order mark.
constexpr std::string_view spaces[] = {" ",      "\t",     "\r",     "\f",    "\u00A0",
                                       "\u202F", "\u2009", "\u200B", "\uFEFF"};

bool holds(std::string_view text, std::size_t at, std::string_view any_of) {
    return at < text.size() && io::is_one_of(text[at], any_of);
}

/// The length of the name that opens the text, or 0.
std::size_t name_length(std::string_view text) {
    if (text.empty() || is_digit(text.front())) return 0;
    return std::find_if_not(text.begin(), text.end(), io::is_word_character) - text.begin();
}

}  // namespace

bool is_name(std::string_view text) { return !text.empty() && name_length(text) == text.size(); }

bool is_symbol_name(std::string_view text) {
    return !text.empty() && io::is_letter(text.front()) &&
           std::all_of(text.begin() + 1, text.end(), is_digit);
}

Token Lexer::next() {
    using Kind = Token::Kind;
    skip_space();
    const std::string_view text = rest();
    if (text.empty()) return take(Kind::end, 0);
    if (holds(text, 0, "\n;")) return take(Kind::separator, 1);
    if (holds(text, 0, "\"'")) return take_text();
    if (const std::size_t length = name_length(text)) return take(Kind::name, length);
    if (const auto numeral = scan_numeral(text)) return take(Kind::number, numeral->text.size());
    if (text.starts_with(greek_pi))
        return {Kind::name, "pi", take(Kind::name, greek_pi.size()).span};
    for (const Spelling& mark : long_marks) {
        if (text.starts_with(mark.typed)) {
            return {Kind::mark, mark.plain, take(Kind::mark, mark.typed.size()).span};
        }
    }
    if (!holds(text, 0, short_marks)) fail({position_, position_ + 1}, about_stray_character(text));
    if (holds(text, 0, "([")) ++open_brackets_;
    if (holds(text, 0, ")]")) --open_brackets_;
    return take(Kind::mark, 1);
}

void Lexer::skip_space() {
    while (position_ < code_.size()) {
        const char first = code_[position_];
        if (first == '#') {
            position_ = std::min(code_.find('\n', position_), code_.size());
        } else if (first == '\n' && open_brackets_ > 0) {
            ++position_;
        } else {
            const auto* space = std::find_if(std::begin(spaces), std::end(spaces),
                                             [&](auto s) { return rest().starts_with(s); });
            if (space == std::end(spaces)) return;
            position_ += space->size();
        }
    }
}

Token Lexer::take(Token::Kind kind, std::size_t length) {
    const std::size_t begin = position_;
    position_ += length;
    return {kind, code_.substr(begin, length), {begin, position_}};
}

Token Lexer::take_text() {
    const std::string_view text = rest();
    const std::size_t close = text.find_first_of(std::string{text.front(), '\n'}, 1);
    if (close == std::string_view::npos || text[close] == '\n') {
        fail({position_, position_ + 1}, "this quote is never closed");
    }
    return {Token::Kind::text, text.substr(1, close - 1), take(Token::Kind::text, close + 1).span};
}

}  // namespace exquad::lang
