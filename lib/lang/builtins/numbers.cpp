#include <algorithm>
#include <cmath>

#include "exquad/support/errors.hpp"
#include "lang/builtin.hpp"
#include "lang/kinds.hpp"
#include "lang/operators.hpp"
#include "lang/rounded.hpp"
#include "support/limits.hpp"

namespace exquad::lang {
namespace {

template <Expr (*function)(const Expr&)>
Value each(const Arguments& args) {
    return map_items(args.value("x"), [](const Value& x) { return function(x.to_expr()); });
}

Expr nearest_double(const Expr& x) {
    const double nearest = to_double(x);
    if (std::isinf(nearest)) throw DomainError("this overflows a double, which ends near 1.8e308");
    return Rational::from_double(nearest);
}

Expr euler_gamma(const Expr& x) { return gamma_function(to_fraction(x)); }

Expr factorial(const Expr& x) {
    const Integer n = to_integer(x);
    if (n < 0) throw DomainError("a negative number has no factorial");
    const double size = saturated(n);
    limits::number_bits.check(size * std::log2(size + 1));
    return Integer(Integer::factorial(n));
}

Value round(const Arguments& args) {
    constexpr Rounding modes[] = {Rounding::nearest, Rounding::down, Rounding::up};
    const int digits = args.has("digits") ? args.integer("digits") : 15;
    const Rounding mode = modes[args.choice("rounding", {"nearest", "down", "up"})];
    return rounded(args.value("x"), digits, mode);
}

constexpr Builtin numbers_builtins[] = {
    {"N(x, digits=15, rounding=\"nearest\")",
     "A number, each item of a list, or the table of a rule, correctly rounded to some significant "
     "digits. Ties go to even; `\"down\"` and `\"up\"` go toward minus and plus infinity. The "
     "result "
     "prints with its trailing zeros, and is an exact fraction in later arithmetic.",
     "N([pi, 1/8, exp(-10)], 5)", round},
    {"to_double(x)", "The exact value of the nearest IEEE double.", "to_double(0.1)",
     each<nearest_double>},
    {"rationalize(x, tol)", "The fraction with the smallest denominator within `tol` of `x`.",
     "rationalize(pi, 1e-6)",
     [](const Arguments& args) {
         const Rational tolerance = args.rational("tol");
         return map_items(args.value("x"),
                          [&](const Value& x) { return rationalize(x.to_expr(), tolerance); });
     }},
    {"floor(x)", "The largest integer that is not above `x`. Of a formula, it is a formula.",
     "floor([-pi, 2*t])", each<floor>},
    {"ceil(x)", "The smallest integer that is not below `x`. Of a formula, it is a formula.",
     "ceil(sqrt(200))", each<ceil>},
    {"pi", "The number π.", "N(pi, 30)", [](const Arguments&) -> Value { return pi(); }},
    {"sqrt(x)", "The square root. Like the functions below, it goes item by item through a list.",
     "sqrt([3/5, 8])", each<sqrt>},
    {"abs(x)", "The absolute value.", "abs(1 - sqrt(2))", each<abs>},
    {"exp(x)", "The exponential. Euler's number is `exp(1)`.", "N(exp(1), 20)", each<exp>},
    {"log(x)", "The natural logarithm.", "N(log(2), 20)", each<log>},
    {"sin(x)", "The sine, of radians.", "N(sin(1), 20)", each<sin>},
    {"cos(x)", "The cosine.", "N(cos(1), 20)", each<cos>},
    {"tan(x)", "The tangent.", "N(tan(1), 20)", each<tan>},
    {"asin(x)", "The inverse sine, of a number from -1 to 1.", "asin([1/2, 1/3])", each<asin>},
    {"acos(x)", "The inverse cosine, between 0 and `pi`.", "acos(-1/2)", each<acos>},
    {"atan(x)", "The inverse tangent.", "N(4*atan(1), 20)", each<atan>},
    {"sinh(x)", "The hyperbolic sine.", "N(sinh(1), 20)", each<sinh>},
    {"cosh(x)", "The hyperbolic cosine.", "N(cosh(1), 20)", each<cosh>},
    {"tanh(x)", "The hyperbolic tangent.", "N(tanh(1), 20)", each<tanh>},
    {"asinh(x)", "The inverse hyperbolic sine.", "N(asinh(1), 20)", each<asinh>},
    {"acosh(x)", "The inverse hyperbolic cosine, of a number of at least 1.", "N(acosh(2), 20)",
     each<acosh>},
    {"atanh(x)", "The inverse hyperbolic tangent, of a number strictly between -1 and 1.",
     "atanh(1/2) == log(3)/2", each<atanh>},
    {"erf(x)", "The error function: the integral of `2*exp(-t^2)/sqrt(pi)` from 0 to `x`.",
     "N(erf(1), 20)", each<erf>},
    {"erfc(x)", "`1 - erf(x)`, with no loss of digits where it is tiny.", "N(erfc(30), 20)",
     each<erfc>},
    {"gamma_function(x)", "Euler's gamma function of a positive fraction.", "gamma_function(5/2)",
     each<euler_gamma>},
    {"factorial(x)", "The product of the integers from 1 to `x`.", "factorial(10)",
     each<factorial>},
    {"inf",
     "An infinite end of an interval, as in `on=[0, inf]` or `on=[-inf, inf]`. It is no number, "
     "and takes part in no arithmetic.",
     "[-inf, inf]", [](const Arguments&) -> Value { return Infinity(); }},
    {"true", "What a comparison gives when it holds.", "(1 < sqrt(2) < 3/2) == true",
     [](const Arguments&) -> Value { return true; }},
    {"false", "What a comparison gives when it fails.", "(pi == 22/7) == false",
     [](const Arguments&) -> Value { return false; }},
};

}  // namespace

Topic numbers_topic() { return {"Numbers and rounding", numbers_builtins}; }

}  // namespace exquad::lang
