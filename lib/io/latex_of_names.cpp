// Typesets the names of rules and weights, which are still kept as text.

#include "exquad/io/latex.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "io/text.hpp"
#include "support/execution.hpp"

#include "exquad/support/errors.hpp"

namespace exquad {
namespace names {
namespace {

using io::is_digit;

struct Piece {
    std::string text;
    /// Whether it had brackets, which a fraction bar or an exponent makes needless.
    bool bracketed = false;
    /// Whether it has several terms.
    bool is_sum = false;
};

std::string in_brackets(const std::string& text) { return "\\left(" + text + "\\right)"; }

std::string as_factor(const Piece& piece) {
    return piece.bracketed ? in_brackets(piece.text) : piece.text;
}

std::string juxtaposed(const std::vector<Piece>& factors, bool in_fraction) {
    if (in_fraction && factors.size() == 1) return factors.front().text;
    std::string text;
    for (const Piece& factor : factors) {
        const std::string next = as_factor(factor);
        if (!text.empty()) text += is_digit(next.front()) ? " \\cdot " : " ";
        text += next;
    }
    return text;
}

std::string typeset_name(std::string_view name) {
    if (name == "pi") return "\\pi";
    if (name.size() == 1) return std::string(name);
    if (is_digit(name[1])) return name[0] + ("_{" + std::string(name.substr(1)) + "}");
    std::string text = "\\mathrm{";
    for (const char c : name) text += c == '_' ? "\\_" : std::string(1, c);
    return text + "}";
}

std::string typeset_call(std::string_view name, const std::vector<std::string>& arguments) {
    const std::string all = io::join(arguments, ", ");
    if (name == "sqrt") return "\\sqrt{" + all + "}";
    if (name == "abs") return "\\left|" + all + "\\right|";
    if (name == "atan") return "\\arctan" + in_brackets(all);
    if (name == "gamma_function") return "\\Gamma" + in_brackets(all);
    if (name == "root")
        return "\\mathrm{root}_{" + arguments.at(1) + "}" + in_brackets(arguments[0]);
    if (name == "subs") {
        return "{\\left." + arguments.at(0) + "\\right|_{" + arguments.at(1) + " = " +
               arguments.at(2) + "}}";
    }
    for (const std::string_view known :
         {"exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh"}) {
        if (name == known) return "\\" + std::string(name) + in_brackets(all);
    }
    return typeset_name(name) + in_brackets(all);
}

class Typesetter {
  public:
    explicit Typesetter(std::string_view printed) : rest_(printed) {}

    Piece whole() {
        Piece piece = sum();
        if (!rest_.empty()) throw InternalError("a printed formula has an unknown form");
        return piece;
    }

  private:
    Piece sum() {
        Piece result{accept('-') ? "-" : ""};
        result.text += term();
        for (bool plus = false; (plus = accept('+')) || accept('-'); result.is_sum = true) {
            result.text += plus ? " + " : " - ";
            result.text += term();
        }
        return result;
    }

    std::string term() {
        checkpoint();
        std::vector<Piece> above{power()};
        std::vector<Piece> below;
        for (bool times = false; (times = accept('*')) || accept('/');) {
            (times ? above : below).push_back(power());
        }
        if (above.size() > 1 && above.front().text == "1") above.erase(above.begin());
        if (below.empty()) return juxtaposed(above, false);
        return "\\frac{" + juxtaposed(above, true) + "}{" + juxtaposed(below, true) + "}";
    }

    Piece power() {
        Piece base = atom();
        if (!accept('^')) return base;
        const std::string_view start = rest_;
        std::string exponent = accept('-') ? "-" : "";
        exponent += power().text;
        // A fraction reads better in an exponent with a slash.
        const std::string_view plain = start.substr(0, start.size() - rest_.size());
        if (const std::size_t end = plain.find_first_not_of("-/0123456789", 1);
            plain.starts_with('(') && end == plain.find_last_not_of(' ')) {
            exponent = plain.substr(1, end - 1);
        }
        return {as_factor(base) + "^{" + exponent + "}"};
    }

    Piece atom() {
        if (accept('(')) return {io::join(items_until(')'), ", "), true};
        if (accept('[')) return {"\\left[" + io::join(items_until(']'), ", ") + "\\right]"};
        const std::string_view word = take_word();
        if (is_digit(word.front())) return {number(word)};
        if (accept('(')) return {typeset_call(word, items_until(')'))};
        return {typeset_name(word)};
    }

    std::vector<std::string> items_until(char closer) {
        std::vector<std::string> items;
        while (!accept(closer)) {
            items.push_back(sum().text);
            if (accept('=')) items.back() += " = " + sum().text;
            accept(',');
        }
        return items;
    }

    std::string number(std::string_view word) {
        const std::size_t e = word.find('e');
        if (e == std::string_view::npos) return std::string(word);
        std::string exponent(word.substr(e + 1));
        if (exponent.empty() && accept('-')) exponent = "-" + std::string(take_word());
        return std::string(word.substr(0, e)) + " \\times 10^{" + exponent + "}";
    }

    std::string_view take_word() {
        const auto in_word = [](char c) { return io::is_word_character(c) || c == '.'; };
        const std::size_t length =
            std::find_if_not(rest_.begin(), rest_.end(), in_word) - rest_.begin();
        if (length == 0) throw InternalError("a printed formula has an unknown form");
        const std::string_view word = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return word;
    }

    bool accept(char mark) {
        while (rest_.starts_with(' ')) rest_.remove_prefix(1);
        if (!rest_.starts_with(mark)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    std::string_view rest_;
};

}  // namespace
}  // namespace names

std::string typeset_name_text(const std::string& printed) {
    return names::Typesetter(printed).whole().text;
}

}  // namespace exquad
