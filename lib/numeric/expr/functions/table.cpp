// The one table of functions: their names, values and derivatives.
#include <array>

#include "numeric/balls/elementary.hpp"
#include "numeric/expr/function.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

using Given = const Expr&;

Expr flat(Given /*u*/, Given /*value*/) { return 0; }

Expr bell(Given u, Given /*value*/) { return 2 * exp(-u * u) / sqrt(pi()); }

constexpr auto function_table = std::to_array<FunctionTraits>({
    {Function::pi, "pi", [](Given) { return pi(); }},
    {Function::gamma, "gamma_function", [](Given x) { return gamma_function(x.to_rational()); }},
    {Function::power, "power"},
    {Function::exp, "exp", exp, exp, [](Given, Given value) { return value; }},
    {Function::log, "log", log, log, [](Given u, Given) { return 1 / u; }},
    {Function::sin, "sin", sin, sin, [](Given u, Given) { return cos(u); }},
    {Function::cos, "cos", cos, cos, [](Given u, Given) { return -sin(u); }},
    {Function::tan, "tan", tan, tan, [](Given, Given value) { return 1 + value * value; }},
    {Function::asin, "asin", asin, asin, [](Given u, Given) { return 1 / sqrt(1 - u * u); }},
    {Function::acos, "acos", acos, acos, [](Given u, Given) { return -1 / sqrt(1 - u * u); }},
    {Function::atan, "atan", atan, atan, [](Given u, Given) { return 1 / (1 + u * u); }},
    {Function::sinh, "sinh", sinh, sinh, [](Given u, Given) { return cosh(u); }},
    {Function::cosh, "cosh", cosh, cosh, [](Given u, Given) { return sinh(u); }},
    {Function::tanh, "tanh", tanh, tanh, [](Given, Given value) { return 1 - value * value; }},
    {Function::asinh, "asinh", asinh, asinh, [](Given u, Given) { return 1 / sqrt(u * u + 1); }},
    {Function::acosh, "acosh", acosh, acosh, [](Given u, Given) { return 1 / sqrt(u * u - 1); }},
    {Function::atanh, "atanh", atanh, atanh, [](Given u, Given) { return 1 / (1 - u * u); }},
    {Function::erf, "erf", erf, erf, bell},
    {Function::erfc, "erfc", erfc, erfc, [](Given u, Given value) { return -bell(u, value); }},
    {Function::abs, "abs", abs, abs, [](Given u, Given value) { return u / value; }},
    {Function::floor, "floor", floor, floor, flat},
    {Function::ceil, "ceil", ceil, ceil, flat},
    {Function::sign, "sign", signum, signum, flat},
    {Function::min, "min"},
    {Function::max, "max"},
});

}  // namespace

const FunctionTraits& traits(Function function) {
    return *std::find_if(function_table.begin(), function_table.end(),
                         [&](const FunctionTraits& entry) { return entry.function == function; });
}

Expr apply_function(Function function, const std::vector<Expr>& arguments) {
    if (function == Function::min) return min(arguments.at(0), arguments.at(1));
    if (function == Function::max) return max(arguments.at(0), arguments.at(1));
    return traits(function).exact(arguments.at(0));
}

Expr plain_call(Function function, const Expr& x) {
    return make_expr(Variable(std::make_shared<Call>(function, std::vector{x})));
}

bool has_minus_sign(const Expr& x) { return sign(to_function(x).numerator().leading()) < 0; }

Expr odd_call(Function function, const Expr& x) {
    if (is_plain_zero(x)) return x;
    return has_minus_sign(x) ? -plain_call(function, -x) : plain_call(function, x);
}

Expr even_call(Function function, const Expr& x) {
    return plain_call(function, has_minus_sign(x) ? -x : x);
}

}  // namespace exquad
