#pragma once

#include <string_view>
#include <vector>

#include "numeric/expr/function.hpp"

namespace exquad {

/// One operation of a formula, on the results of earlier steps.
struct Step {
    // clang-format off
    enum class Operation {
        variable, constant, polynomial, copy, negation, sum, product, quotient, power, call, maximum
    };
    // clang-format on

    Operation operation = Operation::variable;
    int first = 0;
    int second = 0;
    /// The value of a constant, or the coefficients of a polynomial from the constant term up.
    std::vector<Expr> constants = {};
    Rational exponent = 0;
    Function function = Function::exp;
    /// The step is analytic wherever the result of this other step is not zero, or for a floor not
    /// an integer. It is -1 for a step that is analytic everywhere.
    int guard = -1;
    /// For a step with a guard: the function that the user wrote, for messages.
    std::string_view name = {};

    bool is_call_of(Function f) const { return operation == Operation::call && function == f; }
    /// Whether the step takes the time of many products.
    bool is_costly() const {
        return (operation == Operation::call && !is_switch()) ||
               (operation == Operation::power && !exponent.is_integer());
    }
    /// Whether the step is defined everywhere, but changes its formula where its guard says.
    bool is_switch() const {
        return operation == Operation::maximum || is_call_of(Function::abs) ||
               is_call_of(Function::sign) || is_call_of(Function::floor);
    }
};

/// A formula in t as a list of steps, of which the first is t. Equal steps occur once.
struct StraightLine {
    std::vector<Step> steps;
    /// The step whose result is the value.
    int result = 0;
};

enum class Form {
    /// As it was typed. Only this form shows where a formula is defined.
    typed,
    /// As it prints. It agrees with the typed form wherever that is defined.
    canonical,
};

/// Throws `InputError` if f holds a symbol other than t. The inverse functions but atan and asinh
/// are written in terms of others, and so are ceil, min and, in the typed form, tan.
StraightLine compile(const Expr& f, Form form);

}  // namespace exquad
