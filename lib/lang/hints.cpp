#include "lang/hints.hpp"

#include <algorithm>

#include "exquad/io/wording.hpp"
#include "io/unicode.hpp"
#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

struct Hint {
    /// The spellings that get this advice, separated by spaces.
    std::string_view typed;
    std::string_view advice;
};

constexpr Hint character_hints[] = {
    {"{ }", "a list takes square brackets: [a, b]"},
    {"√", "write sqrt(x)"},
    {"⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹ ⁻", "write a power with '^', as in t^2"},
    {"₀ ₁ ₂ ₃ ₄ ₅ ₆ ₇ ₈ ₉", "write an index with plain digits, as in t0"},
    {"½ ⅓ ⅔ ¼ ¾ ⅙", "write a fraction with '/', as in 1/2"},
    {"!", "write factorial(n), or != to compare"},
    {"|", "write abs(x)"},
    {"%", "the last value is ans, and a comment starts with '#'"},
    {":", "assign with '=', and take part of a list with xs[range(a, b)]"},
    {".", "there are no methods: write weights(Q)"},
    {"?", "write help NAME"},
    {"γ", "write gamma(Q)"},
    {"±", "list both values: [-x, x]"},
    {"∫", "write integrate(f, on=[a, b])"},
    {"∞", "write inf, as in on=[0, inf]"},
    {"\\", "a statement goes on over lines while a bracket is open"},
    {"“ ” ‘ ’", "text takes straight quotes"},
};

constexpr Hint name_hints[] = {
    {"ln", "write log(x)"},
    {"arctan ArcTan", "write atan(x)"},
    {"arcsin ArcSin", "write asin(x)"},
    {"arccos ArcCos", "write acos(x)"},
    {"arcsinh arsinh arccosh arcosh arctanh artanh", "write asinh(x), acosh(x) or atanh(x)"},
    {"sgn signum", "write sign(x)"},
    {"log10 log2", "write log(x)/log(10) or log(x)/log(2)"},
    {"cbrt", "write x^(1/3)"},
    {"pow", "write x^n"},
    {"length size Length", "write len(list)"},
    {"diff D", "write derivative(x, t)"},
    {"evalf float round vpa n", "write N(x, digits)"},
    {"simplify expand Simplify Expand", "formulas are always kept in a canonical form"},
    {"print Print", "a statement prints its own value"},
    {"legendre gauss_legendre leggauss", "write gauss(n)"},
    {"gauss_hermite gauss_laguerre gauss_jacobi gauss_chebyshev",
     "give gauss a weight, as in gauss(n, weight=hermite())"},
    {"gauss_lobatto", "write lobatto(n)"},
    {"gauss_radau", "write radau(n)"},
    {"gauss_kronrod", "write kronrod(n)"},
    {"boole", "write newton_cotes(5)"},
    {"append concat", "write join(xs, ys)"},
    {"quad int integral", "write integrate(f, on=[a, b])"},
    {"Inf infinity Infinity oo infty", "write inf, as in on=[0, inf]"},
    {"exit quit", "a script simply ends, and the REPL leaves at a line that holds only quit"},
    {"ans", "no value has been printed yet"},
};

std::optional<std::string> advice_on(std::string_view typed, std::span<const Hint> hints) {
    const std::string word = " " + std::string(typed) + " ";
    for (const Hint& hint : hints) {
        if ((" " + std::string(hint.typed) + " ").find(word) != std::string::npos) {
            return std::string(hint.advice);
        }
    }
    return std::nullopt;
}

std::string with_advice(const std::string& message, const std::optional<std::string>& advice) {
    return advice ? message + "; " + *advice : message;
}

std::optional<std::string> advice_on_name(std::string_view name,
                                          const std::vector<std::string_view>& known) {
    if (auto advice = advice_on(name, name_hints)) return advice;
    if (const auto near = wording::nearest(name, known))
        return "did you mean " + wording::in_quotes(*near) + "?";
    return std::nullopt;
}

bool is_function(std::string_view name) {
    const Builtin* builtin = find_builtin(name);
    return builtin != nullptr && !builtin->is_constant();
}

std::string how_to_call(std::string_view name) {
    return std::string(name) + " is a function: write " +
           std::string(find_builtin(name)->signature);
}

bool is_short(const Token& token) { return token.text.size() < 20; }

}  // namespace

std::string about_stray_character(std::string_view text) {
    std::string_view rest = text;
    const std::optional<char32_t> code = take_utf8(rest);
    if (!code) return "this byte is not UTF-8 text";
    const std::string_view character = text.substr(0, text.size() - rest.size());
    if (wording::printable(character) != character) return "unexpected control character";
    return with_advice("unexpected character " + wording::in_quotes(character),
                       advice_on(character, character_hints));
}

std::optional<std::string> about_neighbours(const Token& left, const Token& right,
                                            bool in_brackets) {
    using Kind = Token::Kind;
    if (right.is("=")) {
        return in_brackets ? "'=' names an argument; write an equation a = b as a - b"
                           : "only a name can be assigned to, as in f = t^2; compare with '=='";
    }
    if (right.kind != Kind::name && right.kind != Kind::number && !right.is("("))
        return std::nullopt;
    if (left.kind == Kind::name && is_function(left.text)) return how_to_call(left.text);
    const bool adjacent = left.span.end == right.span.begin;
    if (!adjacent && in_brackets) {
        return "a ',' or an operator such as '*' is missing before " +
               wording::in_quotes(right.text);
    }
    if (adjacent && left.kind == Kind::number && right.kind == Kind::number) {
        return "a number has at most one decimal point";
    }
    if (left.is(")") && right.is("(")) return "a product needs '*', and a rule needs apply(Q, f)";
    const bool is_plain = left.kind != Kind::mark && is_short(left) && is_short(right);
    return "a product needs '*'" + (is_plain
                                        ? ": write " + wording::printable(left.text) + "*" +
                                              (right.is("(") ? "(...)" : std::string(right.text))
                                        : "");
}

std::string about_unknown_name(std::string_view name, std::vector<std::string_view> variables) {
    if (is_function(name)) return how_to_call(name);
    for (const std::string_view builtin : builtin_names()) variables.push_back(builtin);
    return with_advice("unknown name " + wording::in_quotes(name),
                       advice_on_name(name, variables)
                           .value_or("a symbol is one letter, with or without digits, as h or t0"));
}

std::string about_unknown_function(std::string_view name) {
    std::vector<std::string_view> functions = builtin_names();
    std::erase_if(functions, [](std::string_view known) { return !is_function(known); });
    std::optional<std::string> advice = advice_on_name(name, functions);
    if (!advice && (is_symbol_name(name) || find_builtin(name) != nullptr)) {
        advice = "a product needs '*', as in " + wording::printable(name.substr(0, 20)) + "*(...)";
    }
    return with_advice("unknown function " + wording::in_quotes(name),
                       advice.value_or("'help' lists them"));
}

std::string about_unknown_topic(std::string_view name) {
    return with_advice("there is no help on " + wording::in_quotes(name),
                       advice_on_name(name, builtin_names()).value_or("'help' lists the names"));
}

std::optional<std::string> about_square_call(std::string_view name) {
    const std::optional<std::string_view> near = wording::nearest(name, builtin_names());
    if (!near || !is_function(*near)) return std::nullopt;
    return "a call takes round brackets: write " + std::string(*near) + "(...)";
}

}  // namespace exquad::lang
