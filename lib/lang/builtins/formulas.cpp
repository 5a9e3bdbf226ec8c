#include <algorithm>

#include "algebra/numeral.hpp"
#include "exquad/rules/tableau.hpp"
#include "lang/builtin.hpp"
#include "lang/kinds.hpp"
#include "lang/operators.hpp"

namespace exquad::lang {
namespace {

Expr variable(const Arguments& args) {
    return args.has("symbol") ? args.expr("symbol") : symbol("t");
}

Value substitute(const Arguments& args) {
    const std::vector<Expr> symbols = args.one_or_more("symbols");
    const std::vector<Expr> values = args.one_or_more("values");
    return map_items(args.value("x"), [&](const Value& x) -> Value {
        if (const auto* method = x.get_if<Tableau>()) return subs(*method, symbols, values);
        if (is_rule(x)) return subs(x.to_rule(), symbols, values);
        return subs(x.to_expr(), symbols, values);
    });
}

/// The significant digits of `near`, trailing zeros included, which its value alone cannot tell.
int digits_given(const Arguments& args) {
    if (args.value("near").kind() == Value::Kind::decimal) {
        return static_cast<int>(args.value("near").to_decimal().digits.size());
    }
    const std::string_view code = args.code("near");
    const std::string_view unsigned_code =
        code.substr(std::min(code.find_first_of("0123456789."), code.size()));
    const std::optional<Numeral> numeral = scan_numeral(unsigned_code);
    if (!numeral || numeral->text != unsigned_code || code.find_first_of("/*^(") != code.npos) {
        args.refuse("near", "near takes a decimal, such as 1.414");
    }
    return std::max(static_cast<int>(numeral->digits.size()), 1);
}

Value polynomial_root(const Arguments& args) {
    const Expr polynomial = args.expr("p");
    const Expr zero = root(polynomial, args.integer("k"));
    if (args.has("near")) {
        const Rational near = args.rational("near");
        const Decimal truth = to_decimal(zero, digits_given(args));
        if (truth.to_rational() != near) {
            args.refuse("near", "to these digits, the root is " + truth.to_string());
        }
    }
    return zero;
}

constexpr Builtin formulas_builtins[] = {
    {"subs(x, symbols, values)",
     "A formula, a rule or a list with values in place of symbols, all at once. One symbol needs "
     "no "
     "list.",
     "subs(weights(rule([t0, t1])), [t0, t1], [-1/2, 1])", substitute},
    {"root(p, k, near=x)",
     "The k-th smallest distinct real zero, from 1, of a polynomial with rational coefficients. "
     "`near` is for the reader, and must be the zero rounded to the digits given.",
     "root(t^3 - 2, 1)", polynomial_root},
    {"derivative(x, symbol=t)", "The derivative of a formula.", "derivative(t^3 + sin(t))",
     [](const Arguments& args) {
         const Expr by = variable(args);
         return map_items(args.value("x"),
                          [&](const Value& x) { return derivative(x.to_expr(), by); });
     }},
    {"coefficients(p, symbol=t)", "The coefficients of a polynomial, from the constant term up.",
     "coefficients((t - h)^2)",
     [](const Arguments& args) -> Value {
         const Expr polynomial = args.expr("p");
         return coefficients(polynomial, variable(args));
     }},
    {"numerator(x)", "The numerator of a fraction or a formula.", "numerator([6/4, 1 + 1/h])",
     [](const Arguments& args) {
         return map_items(args.value("x"), [](const Value& x) { return numerator(x.to_expr()); });
     }},
    {"denominator(x)", "The denominator of a fraction or a formula.", "denominator([6/4, 1 + 1/h])",
     [](const Arguments& args) {
         return map_items(args.value("x"), [](const Value& x) { return denominator(x.to_expr()); });
     }},
    {"symbols(x)", "The symbols in a formula.", "symbols(gamma(rule([t0, t1])))",
     [](const Arguments& args) -> Value { return args.expr("x").symbols(); }},
    {"is_rational(x)", "Whether a value simplifies to a fraction.", "is_rational(sqrt(2)*sqrt(8))",
     [](const Arguments& args) -> Value { return args.expr("x").is_rational(); }},
};

}  // namespace

Topic formulas_topic() { return {"Formulas", formulas_builtins}; }

}  // namespace exquad::lang
