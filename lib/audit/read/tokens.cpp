#include "audit/read/tokens.hpp"

#include <algorithm>
#include <array>

#include "audit/read/formula.hpp"
#include "audit/read/initialisers.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::auditing {
namespace {

/// In old Fortran a statement starts in column 7, a mark in column 6 continues it, and a C in
/// column 1 starts a comment.
bool looks_like_fixed_form(std::string_view text) {
    const auto has = [&](std::string_view line) {
        return text.starts_with(line.substr(1)) || contains(text, line);
    };
    return (has("\n      data") || has("\n      DATA")) && !contains(text, "&\n");
}

/// Commas are decimal marks if they outnumber points, and something else parts the numbers.
DecimalMark decimal_mark_of(std::string_view text) {
    long commas = 0;
    long points = 0;
    long other_separators = 0;
    bool has_comma = false;
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
        if (text[i] == '\n') has_comma = false;
        if (is_digit(text[i]) || !is_digit(text[i - 1])) continue;
        const bool joins_digits = is_digit(text[i + 1]);
        if (text[i] == ',' && joins_digits) {
            // Two commas in one run of digits, as in 1,2,3, part fields.
            commas += has_comma ? -2 : 1;
            has_comma = true;
        } else if (text[i] == '.' && joins_digits) {
            ++points;
        } else if (text.substr(i, 3) == " + " || text.substr(i, 3) == " - ") {
            // The spaces in 1/2 - sqrt(3)/6 part nothing.
            continue;
        } else if (is_one_of(text[i], ";|") || space_length(text.substr(i)) > 0) {
            has_comma = false;
            other_separators += text[i + 1] == '\n' ? 0 : 1;
        }
    }
    const bool is_one_a_line = text.starts_with("0,") || text.starts_with("-0,");
    return commas > points && (other_separators > 0 || (is_one_a_line && contains(text, "\n0,")))
               ? DecimalMark::point_or_comma
               : DecimalMark::point;
}

/// Whether a string holds numbers and formulas, and no other words.
bool holds_only_numbers(std::string_view text) {
    bool has_number = false;
    while (!text.empty()) {
        std::size_t length = 1;
        if (take_literal(text, DecimalMark::point)) {
            has_number = true;
            continue;
        }
        if (is_word_character(text.front())) {
            length = std::find_if_not(text.begin(), text.end(), is_word_character) - text.begin();
            const std::string_view word = text.substr(0, length);
            if (!is_word_of_formulas(word) && word != "t" && word != "near") return false;
            has_number = has_number || word == "pi";
        } else if (is_one_of(text.front(), "#!%\"'\\{}:<>")) {
            return false;
        }
        text.remove_prefix(length);
    }
    return has_number;
}

/// The commonest signs, which start no comment and no longer sign in any language.
bool is_plain_sign(char c) {
    return c == ',' || c == ';' || c == ')' || c == '[' || c == ']' || c == '{' || c == '}';
}

class Lexer {
  public:
    Lexer(std::string_view text, Language language)
        : rest_(text),
          language_(language),
          is_fixed_form_(language == Language::fixed_fortran ||
                         (language == Language::unknown && looks_like_fixed_form(text))),
          mark_(language == Language::unknown ? decimal_mark_of(text) : DecimalMark::point) {}

    std::vector<Token> run() && {
        constexpr std::size_t usual_bytes_per_token = 6;
        tokens_.reserve(std::min<std::size_t>(rest_.size() / usual_bytes_per_token,
                                              limits::source_tokens.most));
        start_line();
        while (!rest_.empty()) {
            if (skip_filler()) {
                follows_space_ = true;
            } else {
                read_token();
            }
        }
        return std::move(tokens_);
    }

  private:
    bool may_be_c() const { return has_c_syntax(language_) || language_ == Language::unknown; }
    bool may_be_fortran() const { return is_fortran(language_) || language_ == Language::unknown; }

    void advance(std::size_t count) {
        const std::string_view passed = rest_.substr(0, count);
        line_ += std::count(passed.begin(), passed.end(), '\n');
        rest_.remove_prefix(passed.size());
    }

    void start_line() {
        checkpoint();
        starts_line_ = !is_continued_;
        if (!is_fixed_form_ || rest_.empty()) return;
        if (is_one_of(rest_.front(), "cC*")) advance(rest_.find('\n'));
        if (rest_.size() > 5 && rest_.starts_with("     ") && !is_one_of(rest_[5], " \n")) {
            advance(6);
            starts_line_ = false;
        }
    }

    bool skip_block(std::string_view start, std::string_view end) {
        if (!rest_.starts_with(start)) return false;
        advance(std::min(rest_.find(end, start.size()), rest_.size()) + end.size());
        return true;
    }

    bool starts_comment() const {
        switch (rest_.front()) {
            case '#':
                for (const char* error : {"#N/A", "#DIV/", "#VALUE!", "#REF!", "#NUM!", "#NAME?"}) {
                    if (rest_.starts_with(error)) return false;
                }
                return !rest_.starts_with("#define");
            case '!':
                return may_be_fortran() && (follows_space_ || !rest_.starts_with("!["));
            case '%':  // Fortran writes rule%weight.
                return language_ == Language::matlab ||
                       (language_ == Language::unknown &&
                        (follows_space_ || !tokens_.back().is_word() || rest_.size() == 1 ||
                         !is_letter(rest_[1])));
            case '-':
                return language_ == Language::dashes && rest_.starts_with("--");
            case '/':  // Julia writes 1//3.
                return rest_.starts_with("//") &&
                       (has_c_syntax(language_) || language_ == Language::matlab ||
                        (language_ == Language::unknown &&
                         (follows_space_ || tokens_.back().kind != Token::Kind::integer)));
            default:
                return false;
        }
    }

    bool skip_filler() {
        const char c = rest_.front();
        if (is_word_character(c) || is_plain_sign(c)) return false;
        if (c == '\n') {
            advance(1);
            start_line();
        } else if (c == ' ' || rest_.data() == closing_quote_ || is_one_of(c, "`$")) {
            rest_.remove_prefix(1);
        } else if (const std::size_t space = space_length(rest_)) {
            rest_.remove_prefix(space);
        } else if ((may_be_c() && skip_block("/*", "*/")) || skip_block("\"\"\"", "\"\"\"") ||
                   (language_ == Language::script &&
                    (skip_block("'''", "'''") || skip_block("#=\n", "=#") ||
                     skip_block("#= ", "=#"))) ||
                   (language_ == Language::matlab && skip_block("%{\n", "%}"))) {
            return true;
        } else if (rest_.starts_with("\\\\") || (starts_line_ && c == '&') || is_bold_mark()) {
            rest_.remove_prefix(c == '&' ? 1 : 2);
        } else if (rest_.starts_with("...") || rest_.starts_with("\\\n") ||
                   (c == '&' && may_be_fortran() && (is_continued_ || ends_line(1)))) {
            rest_.remove_prefix(c == '.' ? 3 : 1);
            is_continued_ = true;
        } else if (starts_comment()) {
            advance(rest_.find('\n'));
        } else {
            return false;
        }
        return true;
    }

    bool ends_line(std::size_t from) const {
        const std::size_t next = rest_.find_first_not_of(" \t", from);
        return next == rest_.npos || is_one_of(rest_[next], "\n!");
    }

    /// Markdown's ** has a space on one side only, and a power on both sides or on none.
    bool is_bold_mark() const {
        return language_ == Language::unknown && rest_.starts_with("**") &&
               (follows_space_ || tokens_.back().is("|")) !=
                   (rest_.size() == 2 || is_one_of(rest_[2], " |\n"));
    }

    void add(Token::Kind kind, std::string_view text, std::size_t length, char sign = '\0') {
        const bool is_quoted = closing_quote_ != nullptr && rest_.data() < closing_quote_;
        tokens_.push_back({text, line_, kind, sign, follows_space_, starts_line_, is_quoted});
        limits::source_tokens.check(static_cast<double>(tokens_.size()));
        advance(length);
        follows_space_ = starts_line_ = is_continued_ = false;
    }

    bool read_string() {
        // After a value, an apostrophe transposes it or makes it possessive.
        const char quote = rest_.front();
        if (quote == '\'' && !follows_space_ && !tokens_.back().is("([{,;=:|")) return false;
        std::size_t end = 1;
        while (end < rest_.size() && rest_[end] != quote && rest_[end] != '\n') {
            end += rest_[end] == '\\' && !rest_.substr(end).starts_with("\\\n") ? 2 : 1;
        }
        if (end >= rest_.size() || rest_[end] != quote) return false;
        const std::string_view inside = rest_.substr(1, end - 1);
        if (!holds_only_numbers(inside)) {
            add(Token::Kind::string, inside, end + 1);
            return true;
        }
        closing_quote_ = rest_.data() + end;
        rest_.remove_prefix(1);
        follows_space_ = true;
        return true;
    }

    bool read_number() {
        if (rest_.front() == '.' && !follows_space_ && tokens_.back().sign == '\0') return false;
        std::string_view after = rest_;
        // A field in quotes may have a decimal comma, whatever the rest of the file has.
        const bool opens_field = closing_quote_ != nullptr && rest_.data() < closing_quote_ &&
                                 language_ == Language::unknown;
        std::optional<Literal> literal =
            take_literal(after, opens_field ? DecimalMark::point_or_comma : mark_);
        if (opens_field && after.data() != closing_quote_)
            literal = take_literal(after = rest_, mark_);
        if (!literal) return false;
        const std::size_t length = rest_.size() - after.size();
        add(literal->is_integer ? Token::Kind::integer : Token::Kind::decimal,
            rest_.substr(0, length), length);
        return true;
    }

    bool read_long_sign() {
        constexpr std::array<std::pair<std::string_view, char>, 13> signs{{{"**", '^'},
                                                                           {"->", '.'},
                                                                           {"::", '.'},
                                                                           {"//", '/'},
                                                                           {"<-", '='},
                                                                           {":=", '='},
                                                                           {"=>", ':'},
                                                                           {"(/", '['},
                                                                           {"/)", ']'},
                                                                           {"![", '['},
                                                                           {"+/-", '~'},
                                                                           {"\u00B1", '~'},
                                                                           {"\\pm", '~'}}};
        for (const auto& [spelling, sign] : signs) {
            if (rest_[0] != spelling[0] || !rest_.starts_with(spelling)) continue;
            if (spelling == "(/" && (!may_be_fortran() || rest_.starts_with("(/*"))) continue;
            if (spelling == "<-" && !rest_.starts_with("<- ")) continue;
            add(Token::Kind::sign, rest_.substr(0, spelling.size()), spelling.size(), sign);
            return true;
        }
        const bool compares = rest_.substr(1).starts_with('=') && is_one_of(rest_[0], "=!<>+-*/");
        const std::size_t length = compares ? 2 : minus_length(rest_);
        if (length > 0)
            add(Token::Kind::sign, rest_.substr(0, length), length, compares ? '?' : '-');
        return length > 0;
    }

    void read_token() {
        const char c = rest_.front();
        if ((is_digit(c) || c == '.') && read_number()) return;
        if (is_one_of(c, "\"'")) {
            // A spreadsheet marks a number that is to stay text with one apostrophe.
            if (!read_string()) rest_.remove_prefix(1);
            return;
        }
        if (is_plain_sign(c)) return add(Token::Kind::sign, rest_.substr(0, 1), 1, c);
        if (!is_word_character(c) && read_long_sign()) return;

        // A spoiled number, such as 0.3l8, is one word. So is a command of LaTeX.
        std::size_t length = c == '\\' || c == '#' ? 1 : 0;
        while (length < rest_.size() &&
               (is_word_character(rest_[length]) || (rest_[length] == '.' && is_digit(c)) ||
                (c == '#' && is_one_of(rest_[length], "/!?")) ||
                (static_cast<unsigned char>(rest_[length]) >= 0x80 &&
                 space_length(rest_.substr(length)) == 0))) {
            ++length;
        }
        if (length > 0) return add(Token::Kind::word, rest_.substr(0, length), length);
        add(Token::Kind::sign, rest_.substr(0, 1), 1, c);
    }

    std::string_view rest_;
    Language language_;
    bool is_fixed_form_;
    DecimalMark mark_;
    std::uint32_t line_ = 1;
    /// True before the first token, so that where it is false there is a token to look back at.
    bool follows_space_ = true;
    bool starts_line_ = true;
    bool is_continued_ = false;
    /// The end of the last string whose contents were read as tokens.
    const char* closing_quote_ = nullptr;
    std::vector<Token> tokens_;
};

}  // namespace

Language language_of(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    const std::string extension = dot == path.npos ? "" : lower_case(path.substr(dot + 1));
    if (is_among(extension,
                 " c h cc hh cpp hpp cxx hxx c++ h++ ipp tpp txx tcc inl cu cuh cl java cs go rs "
                 "kt scala d zig glsl hlsl wgsl metal fs ")) {
        return Language::c;
    }
    if (is_among(extension, " js mjs jsx ts tsx swift dart php ")) return Language::javascript;
    if (is_among(extension, " py pyx pyi sage jl r rb pl pm sh nim ")) return Language::script;
    if (is_among(extension, " f90 f95 f03 f08 f18 i90 fypp ")) return Language::fortran;
    if (is_among(extension, " f for ftn f77 ")) return Language::fixed_fortran;
    if (is_among(extension, " lua hs adb ads ")) return Language::dashes;
    return extension == "m" ? Language::matlab : Language::unknown;
}

Tokens::Tokens(std::string_view text, Language language)
    : language_(language), tokens_(Lexer(text, language).run()) {
    if (language == Language::unknown || is_fortran(language))
        tokens_ = with_data_as_assignments(tokens_);
    if (language == Language::c || language == Language::unknown) bracket_streamed_lists(tokens_);
}

}  // namespace exquad::auditing
