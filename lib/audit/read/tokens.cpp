#include "audit/read/tokens.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::io {
namespace {

/// In old Fortran a statement starts in column 7, a mark in column 6 continues it, and a C in
/// column 1 starts a comment.
bool is_fixed_form(std::string_view text) {
    const std::string lower = "\n" + lower_case(text);
    return contains(lower, "\n      data") && !contains(lower, "&\n");
}

class Lexer {
  public:
    explicit Lexer(std::string_view text) : rest_(text), fixed_form_(is_fixed_form(text)) {}

    std::vector<Token> run() && {
        start_line();
        while (!rest_.empty()) {
            checkpoint();
            if (skip_filler()) {
                follows_space_ = true;
            } else {
                read_token();
                follows_space_ = false;
            }
        }
        return std::move(tokens_);
    }

  private:
    void advance(std::size_t count) {
        const std::string_view passed = rest_.substr(0, count);
        line_ += std::count(passed.begin(), passed.end(), '\n');
        rest_.remove_prefix(passed.size());
    }

    void skip_past(std::string_view end, std::size_t from) {
        advance(std::min(rest_.find(end, from), rest_.size()) + end.size());
    }

    void start_line() {
        if (!fixed_form_ || rest_.empty()) return;
        if (is_one_of(rest_.front(), "cC*")) advance(rest_.find('\n'));
        if (rest_.size() > 5 && rest_.starts_with("     ") && rest_[5] != '\n') advance(6);
    }

    bool skip_filler() {
        const char c = rest_.front();
        if (c == '\n') {
            advance(1);
            start_line();
        } else if (const std::size_t space = space_length(rest_)) {
            advance(space);
        } else if (rest_.starts_with("/*")) {
            skip_past("*/", 2);
        } else if (rest_.starts_with("\"\"\"")) {
            skip_past("\"\"\"", 3);
        } else if (rest_.starts_with("...")) {
            advance(3);
        } else if (is_one_of(c, "&\\$") || (rest_.starts_with("![") && !follows_space_)) {
            advance(1);  // Marks of continuation, and the one of Rust's vec![.
        } else if (is_one_of(c, "#!%") || rest_.starts_with("//")) {
            advance(rest_.find('\n'));
        } else {
            return false;
        }
        return true;
    }

    void add(Token::Kind kind, std::string_view text, std::size_t length,
             std::optional<Cell> cell = std::nullopt) {
        if (cell) cell->line = line_;
        tokens_.push_back({kind, text, line_, follows_space_, std::move(cell)});
        limits::source_tokens.check(static_cast<double>(tokens_.size()));
        advance(length);
    }

    /// The length of the string that opens the text, with its quotes; 0 if it does not end.
    std::size_t string_length() const {
        for (std::size_t i = 1; i < rest_.size() && rest_[i] != '\n'; ++i) {
            if (rest_[i] == rest_.front()) return i + 1;
            if (rest_[i] == '\\') ++i;
        }
        return 0;
    }

    void read_token() {
        const char c = rest_.front();
        std::string_view after = rest_;
        if (std::optional<Cell> cell = take_number(after)) {
            const std::string_view text = cell->text;
            return add(Token::Kind::number, text, rest_.size() - after.size(), std::move(cell));
        }
        if (const std::size_t length = is_one_of(c, "\"'") ? string_length() : 0) {
            const std::string_view text = rest_.substr(1, length - 2);
            std::optional<Cell> cell = read_cell(text, DecimalMark::point_or_comma);
            const Token::Kind kind = cell ? Token::Kind::number : Token::Kind::string;
            return add(kind, text, length, std::move(cell));
        }
        if (rest_.starts_with("(/") && !rest_.starts_with("(/*") && !rest_.starts_with("(//")) {
            return add(Token::Kind::sign, "[", 2);
        }
        if (rest_.starts_with("/)")) return add(Token::Kind::sign, "]", 2);

        // A word takes in its dots, so that np.array and 0.3l8 are each one.
        std::size_t length = 0;
        while (length < rest_.size() && (is_word_character(rest_[length]) || rest_[length] == '.' ||
                                         static_cast<unsigned char>(rest_[length]) >= 0x80)) {
            ++length;
        }
        if (length > 0) return add(Token::Kind::word, rest_.substr(0, length), length);
        add(Token::Kind::sign, rest_.substr(0, 1), 1);
    }

    std::string_view rest_;
    bool fixed_form_;
    long line_ = 1;
    bool follows_space_ = true;
    std::vector<Token> tokens_;
};

/// Turns `data x(1), x(2) / a, b /, w / c /` into `x(1) = [a, b] w = [c]`.
std::vector<Token> with_data_as_assignments(std::vector<Token> tokens) {
    enum class State { outside, names, values, after_values };
    State state = State::outside;
    std::vector<Token> result;
    std::vector<Token> names;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        Token& token = tokens[i];
        const bool starts_line = i == 0 || tokens[i - 1].line < token.line;
        if (state == State::after_values) state = token.is(",") ? State::names : State::outside;
        if (starts_line && token.kind == Token::Kind::word && lower_case(token.text) == "data") {
            state = State::names;
            names.clear();
        } else if (state == State::names && token.is("/")) {
            const auto name = std::find_if(names.begin(), names.end(), [](const Token& part) {
                return part.kind == Token::Kind::word;
            });
            const auto end =
                std::find_if(name, names.end(), [](const Token& part) { return part.is(")"); });
            result.insert(result.end(), name, end == names.end() ? end : end + 1);
            for (const char* sign : {"=", "["})
                result.push_back({Token::Kind::sign, sign, token.line});
            names.clear();
            state = State::values;
        } else if (state == State::values && token.is("/")) {
            result.push_back({Token::Kind::sign, "]", token.line});
            state = State::after_values;
        } else if (state == State::names && !token.is("[{;")) {
            names.push_back(std::move(token));
        } else {
            if (state == State::names) state = State::outside;  // A variable that is called data.
            result.push_back(std::move(token));
        }
    }
    return result;
}

}  // namespace

std::vector<Token> tokens_of(std::string_view text) {
    return with_data_as_assignments(Lexer(text).run());
}

}  // namespace exquad::io
