#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace exquad::auditing {

/// Languages, as far as their comments and their arithmetic differ. In `unknown` text, the comments
/// of all are honoured.
enum class Language { unknown, c, javascript, script, fortran, fixed_fortran, matlab, dashes };

inline bool has_c_syntax(Language language) {
    return language == Language::c || language == Language::javascript;
}
inline bool is_fortran(Language language) {
    return language == Language::fortran || language == Language::fixed_fortran;
}

/// By the extension of a file's name.
Language language_of(std::string_view path);

struct Token {
    enum class Kind : std::uint8_t { word, integer, decimal, string, sign, end };

    /// Of a string, what is between the quotes. A number in quotes is a number.
    std::string_view text;
    std::uint32_t line = 0;
    Kind kind = Kind::end;
    /// Of a sign, its plain form: '-' for every dash, '^' for **, '.' for -> and ::, '[' for (/.
    /// Comparisons and compound assignments are all '?'.
    char sign = '\0';
    bool follows_space = false;
    /// False after a mark of continuation.
    bool starts_line = false;
    bool is_quoted = false;

    bool is_number() const { return kind == Kind::integer || kind == Kind::decimal; }
    bool is_word() const { return kind == Kind::word; }
    /// Whether this is one of the given signs.
    bool is(std::string_view signs) const { return sign != '\0' && io::is_one_of(sign, signs); }
};

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
/// The star in `data w / 3*0.5 /`, which lists its value three times.
constexpr char repeat_sign = '\1';

class Tokens {
  public:
    /// Leaves out comments. Lists of initial values come out in brackets.
    Tokens(std::string_view text, Language language);

    Language language() const { return language_; }
    std::size_t size() const { return tokens_.size(); }
    /// Before the first token and after the last, it is one of the kind `end`.
    const Token& operator[](std::size_t i) const { return i < tokens_.size() ? tokens_[i] : end_; }

  private:
    Language language_;
    std::vector<Token> tokens_;
    Token end_{.text = {}, .starts_line = true};
};

}  // namespace exquad::auditing
