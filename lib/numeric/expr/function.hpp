#pragma once

#include <string_view>
#include <vector>

#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// `pi` ignores its argument, and `power` raises it to a fraction between 0 and 1. `min` and `max`
/// take two arguments, and the others take one.
// clang-format off
enum class Function {
    pi, gamma, power, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh,
    asinh, acosh, atanh, erf, erfc, abs, floor, ceil, sign, min, max
};
// clang-format on

/// What is known of a function. A member is null where it does not apply.
struct FunctionTraits {
    Function function;
    /// Its name in the language.
    std::string_view name;
    /// The simplified call, for a function of one argument.
    Expr (*exact)(const Expr&) = nullptr;
    /// Its value on a ball, likewise.
    Ball (*numeric)(const Ball&) = nullptr;
    /// Its derivative at u, where its own value is `value`.
    Expr (*slope)(const Expr& u, const Expr& value) = nullptr;
};

const FunctionTraits& traits(Function function);

/// The simplified call of any function but `power`, which `pow` serves.
Expr apply_function(Function function, const std::vector<Expr>& arguments);

/// The call as a new atom, with no attempt to simplify it.
Expr plain_call(Function function, const Expr& x);
/// The same for an odd function: f(0) is 0, and f(-x) is -f(x).
Expr odd_call(Function function, const Expr& x);
/// The same for an even function: f(-x) is f(x).
Expr even_call(Function function, const Expr& x);
/// Whether x opens with a minus sign. Of x and -x exactly one does, unless they are zero.
bool has_minus_sign(const Expr& x);

}  // namespace exquad
