// Constant expressions in any language, by recursive descent. Anything that looks like a cast, such
// as `T(0.5)`, `(double) 5` or `LIT(T, 0.5)`, is taken to leave the value as it is.

#include "audit/read/formula.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exquad::auditing {
namespace {

using Op = Step::Op;

constexpr std::string_view functions_of_the_language = " root subs gamma_function ";

std::optional<Op> function_called(std::string_view name) {
    if (name.size() < 3 || name.size() > 5) return std::nullopt;
    if (is_among(name, " sqrt Sqrt SQRT sqrtf sqrtl sqrtq dsqrt DSQRT \u221A ")) return Op::sqrt;
    if (is_among(name, " cos Cos COS dcos ")) return Op::cos;
    if (is_among(name, " sin Sin SIN dsin ")) return Op::sin;
    if (is_among(name, " atan Atan ATAN datan ")) return Op::atan;
    if (is_among(name, " exp Exp EXP ")) return Op::exp;
    if (is_among(name, " log Log LOG ")) return Op::log;
    return std::nullopt;
}

bool is_pi(std::string_view word) {
    return word.size() > 1 && word.size() <= 4 && is_among(word, " pi PI Pi M_PI \u03C0 \\pi ");
}

bool is_type(std::string_view name) {
    return name.ends_with("_t") || name.ends_with("_type") || name.ends_with("_cast") ||
           is_among(lower_case(name),
                    " t real double float dble scalar realscalar number bigfloat "
                    "big mpf float32 float64 f32 f64 cast from ");
}

bool is_macro(std::string_view name) {
    return name.size() > 1 &&
           std::none_of(name.begin(), name.end(), [](char c) { return c >= 'a' && c <= 'z'; });
}

class FormulaReader {
  public:
    FormulaReader(const Tokens& tokens, std::size_t at, const Bindings& bindings, bool in_row)
        : tokens_(tokens), start_(at), at_(at), bindings_(bindings), in_row_(in_row) {}

    std::size_t end() const { return at_; }

    std::optional<Cell> read() {
        if (!sum()) return std::nullopt;
        const auto rounded = std::count_if(literals_.begin(), literals_.end(),
                                           [](const Leaf& leaf) { return leaf.cell.is_long(); });
        const bool is_one_literal =
            literals_.size() == 1 && std::all_of(steps_.begin() + 1, steps_.end(),
                                                 [](Step step) { return step.op == Op::negate; });
        Cell cell;
        if (rounded == 0 && !is_one_literal) {
            cell.kind = Cell::Kind::formula;
            cell.text = whole_text();
            cell.is_reference = has_reference_;
            if (at_ == end_of_first_name_) cell.origin = first_named_;
        } else {
            Leaf& core = is_one_literal ? literals_.front() : coarsest_literal();
            steps_[core.step].op = Op::core;
            if (!is_linear()) return std::nullopt;
            cell = std::move(core.cell);
            cell.is_reference = !core.token || own_long_ > 1;
            if (rounded > 1) cell.origin = nullptr;
            if (!cell.is_reference) take_in_sign(cell, core);
            if (cell.is_reference) cell.text = whole_text();
            cell.lacks_comma = is_one_literal && !cell.is_reference && lacks_comma();
            if (is_in_macro_) cell.number.has_kind = true;
        }
        if (cell.kind == Cell::Kind::formula || steps_.size() > 1) cell.steps = std::move(steps_);
        cell.line = cell.is_literal() && !cell.is_reference ? cell.line : tokens_[start_].line;
        cell.rough = rough_value(cell.steps, cell.number.rough());
        return cell;
    }

  private:
    struct Leaf {
        Cell cell;
        std::size_t step;
        /// Empty if it came with a name.
        std::optional<std::size_t> token;
    };

    /// The long literal that limits the accuracy. One that is written here goes before a named one.
    Leaf& coarsest_literal() {
        const auto rank = [&](const Leaf& leaf) {
            return std::tuple(!leaf.cell.is_long(), !leaf.token,
                              own_long_ > 1 ? leaf.cell.number.digits.size() : 0);
        };
        return *std::min_element(literals_.begin(), literals_.end(),
                                 [&](const Leaf& a, const Leaf& b) { return rank(a) < rank(b); });
    }

    const Token& token(std::size_t ahead = 0) const { return tokens_[at_ + ahead]; }

    bool take(std::string_view signs) {
        const bool found = token().is(signs);
        at_ += found ? 1 : 0;
        return found;
    }

    bool emit(Op op, std::string_view text = {}) {
        constexpr std::size_t most_steps = 4096;
        steps_.push_back({op, text});
        return steps_.size() <= most_steps;
    }

    std::string_view whole_text() const {
        return spanning(tokens_[start_].text, tokens_[at_ - 1].text);
    }

    /// A sign that stands right before the literal becomes part of it, so that it can be mended.
    void take_in_sign(Cell& cell, const Leaf& core) {
        const std::size_t at = *core.token;
        const bool is_unary = at == start_ + 1 || (at > start_ + 1 && tokens_[at - 2].is("(,*/"));
        if (!is_unary || !tokens_[at - 1].is("+-") || tokens_[at - 1].line != tokens_[at].line)
            return;
        if (tokens_[at - 1].is("-")) {
            if (core.step + 1 == steps_.size() || steps_[core.step + 1].op != Op::negate) return;
            steps_.erase(steps_.begin() + core.step + 1);
            cell.number.negative = true;
        }
        cell.text = spanning(tokens_[at - 1].text, cell.text);
    }

    /// Whether the value is a + b × core, with b not zero.
    bool is_linear() const {
        std::vector<bool> has_core;
        for (const Step& step : steps_) {
            if (step.op == Op::code || step.op == Op::divide_integers) return false;
            if (step.op < Op::negate) has_core.push_back(step.op == Op::core);
            if (step.op <= Op::negate) continue;
            const bool in_last = has_core.back();
            if (step.op >= Op::add) has_core.pop_back();
            if (in_last && (step.op < Op::add || step.op > Op::multiply)) return false;
            if (step.op == Op::power && has_core.back()) return false;
            has_core.back() = has_core.back() || in_last;
        }
        return steps_.size() == 1 || std::isnormal(rough_value(steps_, 1) - rough_value(steps_, 0));
    }

    /// Where spaces part values, `1 -2` is two of them, and `1 - 2` is one.
    bool continues() const {
        if (depth_ > 0) return true;
        if (in_row_ && (token().starts_line || token(1).starts_line)) return false;
        if (!token().is("+-") || !token().follows_space) return true;
        return token(1).follows_space &&
               !(in_row_ && token(1).is_number() && read_literal(token(1)).is_long());
    }

    /// In a list of code that has commas, `1 -2` is one value, though two were probably meant.
    bool lacks_comma() const {
        const Language language = tokens_.language();
        return !in_row_ && language != Language::unknown && language != Language::matlab &&
               tokens_[at_ - 1].is_number() && token().is("-") && !token().is_quoted &&
               token(1).is_number() && (tokens_[start_ - 1].is(",") || token(2).is(","));
    }

    /// Reads the second operand. The result is an integer if both are.
    bool operand(bool (FormulaReader::*part)()) {
        const bool is_first_integer = is_integer_;
        const bool found = (this->*part)();
        is_integer_ = is_integer_ && is_first_integer;
        return found;
    }

    bool sum() {
        if (!product()) return false;
        while (token().is("+-") && continues()) {
            const Op op = tokens_[at_++].is("+") ? Op::add : Op::subtract;
            if (!operand(&FormulaReader::product) || !emit(op)) return false;
        }
        return true;
    }

    bool product() {
        if (!signed_power()) return false;
        while (token().is("*/") && continues()) {
            const bool multiplies = tokens_[at_++].is("*");
            if (!operand(&FormulaReader::signed_power) || !emit(multiplies    ? Op::multiply
                                                                : is_integer_ ? Op::divide_integers
                                                                              : Op::divide))
                return false;
        }
        return true;
    }

    bool signed_power() {
        bool negative = false;
        for (int signs = 0; signs < 2 && token().is("+-~"); ++signs) {
            negative = negative != tokens_[at_++].is("-");
            if (in_row_ && token().starts_line) return false;
        }
        if (!primary() || !methods()) return false;
        if (take("^") && !(operand(&FormulaReader::exponent) && emit(Op::power))) return false;
        return !negative || emit(Op::negate);
    }

    bool exponent() { return nested(&FormulaReader::signed_power); }

    /// Rust's `3.0_f64.sqrt()`.
    bool methods() {
        while (token().is(".") && token(2).is("(") && token(3).is(")")) {
            const std::optional<Op> op = function_called(token(1).text);
            if (op ? !emit(*op) : !is_among(token(1).text, " unwrap into ")) return false;
            at_ += 4;
            is_integer_ = false;
        }
        return true;
    }

    bool nested(bool (FormulaReader::*part)()) {
        constexpr int deepest = 24;
        const bool found = ++depth_ <= deepest && (this->*part)();
        --depth_;
        return found;
    }

    bool bracketed(std::string_view open = "(") {
        return take(open) && nested(&FormulaReader::sum) && take(closers);
    }

    bool primary() {
        if (token().is_number()) {
            literals_.push_back({read_literal(token()), steps_.size(), at_});
            own_long_ += literals_.back().cell.is_long() ? 1 : 0;
            // After a closing bracket or a word, the constant may be cast to an unknown type.
            is_integer_ = (tokens_.language() == Language::c || is_fortran(tokens_.language())) &&
                          tokens_[start_ - 1].is("=,:([{") && !token().is_quoted &&
                          literals_.back().cell.number.has_integer_type();
            return emit(Op::literal, tokens_[at_++].text);
        }
        const std::size_t words = token(2).is_word() ? 2 : 1;
        const bool is_cast = token().is("(") && token(1).is_word() && is_type(token(words).text) &&
                             token(words + 1).is(")");
        if (!is_cast && !token().is_word()) return bracketed();
        at_ += is_cast ? words + 2 : 0;
        const bool found = is_cast ? nested(&FormulaReader::signed_power) : named();
        is_integer_ = false;
        return found;
    }

    bool named() {
        const std::size_t first = at_;
        const NameInText found = read_name(tokens_, at_);
        const std::string_view word = found.name.last_word();
        if (const auto bound = bindings_.find(found.name);
            bound != bindings_.end() && !found.is_symbolic) {
            at_ = found.end;
            if (first == start_) {
                end_of_first_name_ = at_;
                first_named_ =
                    bound->second->origin != nullptr ? bound->second->origin : bound->second;
            }
            return splice(*bound->second);
        }
        at_ = found.end_of_words;
        if (is_pi(word)) return emit(Op::pi);
        if (word.starts_with('\\') && is_among(word, " \\frac \\tfrac \\dfrac ")) {
            return bracketed("{") && bracketed("{") && emit(Op::divide);
        }
        if (word == "big" && token().is_quoted) return nested(&FormulaReader::signed_power);
        if (!token().is("(")) return false;
        if (const std::optional<Op> op = function_called(word)) return bracketed() && emit(*op);
        if (is_among(word, functions_of_the_language)) return code(first);
        if (token().follows_space && !is_type(word) && !is_macro(word)) return false;
        return cast(word);
    }

    bool splice(const Cell& cell) {
        has_reference_ = true;
        if (cell.steps.size() > 64) return false;  // A chain of names must not grow without end.
        for (const Step& step : cell.steps.empty() ? std::vector<Step>{{Op::core}} : cell.steps) {
            if (step.op != Op::core) {
                emit(step.op, step.text);
                continue;
            }
            literals_.push_back({cell, steps_.size(), std::nullopt});
            if (!cell.is_reference) literals_.back().cell.origin = &cell;
            literals_.back().cell.steps.clear();
            literals_.back().cell.parts.clear();
            literals_.back().cell.lacks_comma = false;
            literals_.back().cell.number.negative = false;
            emit(Op::literal, spanning(cell.number.text, cell.number.suffix()));
            if (cell.number.negative) emit(Op::negate);
        }
        return true;
    }

    bool code(std::size_t first) {
        for (long open = 0; token().kind != Token::Kind::end && !token().starts_line;) {
            open += token().is(openers) ? 1 : token().is(closers) ? -1 : 0;
            ++at_;
            if (open == 0)
                return emit(Op::code, spanning(tokens_[first].text, tokens_[at_ - 1].text));
        }
        return false;
    }

    /// A call with one constant among its arguments, and otherwise only the names of types.
    bool cast(std::string_view name) {
        ++at_;
        bool has_type = false;
        while (token().is_word() && token(1).is(",") && !bindings_.contains({token().text})) {
            has_type = true;
            // A macro may take a number of digits after the type.
            at_ +=
                is_macro(name) && token(2).kind == Token::Kind::integer && token(3).is(",") ? 4 : 2;
        }
        const bool is_subscript = token().kind == Token::Kind::integer && token(1).is(",)");
        const bool is_known = is_type(name) || is_macro(name) || name == "parse";
        if ((has_type && !is_known) || (is_subscript && !is_type(name) && !has_type)) return false;
        if (!nested(&FormulaReader::sum)) return false;
        if (is_type(name) && token().is(",") && token(1).is_word()) at_ += token(2).is("=") ? 4 : 2;
        is_in_macro_ = is_in_macro_ || is_macro(name);
        return take(")");
    }

    const Tokens& tokens_;
    std::size_t start_;
    std::size_t at_;
    const Bindings& bindings_;
    bool in_row_;
    int depth_ = 0;
    std::vector<Step> steps_;
    std::vector<Leaf> literals_;
    /// The long literals that are written here, rather than named.
    int own_long_ = 0;
    bool has_reference_ = false;
    /// The name that the constant starts with, which may be all of it.
    const Cell* first_named_ = nullptr;
    std::size_t end_of_first_name_ = 0;
    bool is_in_macro_ = false;
    /// Whether the part that was read last has an integer type, in a language that divides those
    /// so.
    bool is_integer_ = false;
};

}  // namespace

Cell read_literal(const Token& token) {
    std::string_view text = token.text;
    Cell cell{.line = token.line,
              .number = take_literal(text, DecimalMark::point_or_comma).value_or(Literal())};
    cell.kind = cell.number.is_integer ? Cell::Kind::integer : Cell::Kind::decimal;
    cell.text = cell.number.text;
    cell.rough = cell.number.rough();
    cell.type = cell.number.type;
    cell.number.has_kind = cell.number.has_kind || token.is_quoted;
    return cell;
}

std::optional<Cell> read_constant(const Tokens& tokens, std::size_t& at, const Bindings& bindings,
                                  bool in_row) {
    // Most values are a literal and then a separator.
    if (tokens[at].is_number() && tokens[at + 1].is(",;)]}")) return read_literal(tokens[at++]);
    if (tokens[at].is("-") && tokens[at + 1].kind == Token::Kind::decimal &&
        tokens[at + 1].line == tokens[at].line && tokens[at + 2].is(",;)]}")) {
        Cell cell = read_literal(tokens[at + 1]);
        cell.text = spanning(tokens[std::exchange(at, at + 2)].text, cell.text);
        cell.number.negative = true;
        cell.rough = -cell.rough;
        return cell;
    }
    FormulaReader reader(tokens, at, bindings, in_row);
    std::optional<Cell> cell = reader.read();
    if (cell) at = reader.end();
    return cell;
}

bool may_start_constant(const NameInText& found, const Tokens& tokens, const Bindings& bindings) {
    const Token& next = tokens[found.end_of_words];
    return next.is("({") || next.is_quoted || is_pi(found.name.last_word()) ||
           bindings.contains(found.name);
}

bool is_word_of_formulas(std::string_view word) {
    return word == "pi" || function_called(word) || is_among(word, functions_of_the_language);
}

}  // namespace exquad::auditing
