#pragma once

#include <map>
#include <vector>

#include "algebra/variable.hpp"
#include "numeric/expr/function.hpp"

// An Expr that was built from a symbol of one letter remembers the operations that built it. Its
// canonical form decides equality and is what prints. Its typed form is for evaluating it as a
// function: the canonical form of sqrt(t - 2)^2 hides where it is not real, and a common
// denominator makes a sum of peaks hard to bound.
namespace exquad {

/// One operation of a typed form, on the results of earlier steps.
struct TypedStep {
    enum class Operation { value, negation, sum, difference, product, quotient, power, call };

    Operation operation = Operation::value;
    /// The indices of the steps that give the operands, or -1. A power's second is its exponent.
    int first = -1;
    int second = -1;
    /// For a call.
    Function function = Function::pi;
    /// For a value: a constant, a symbol, or a formula that has only its canonical form.
    Expr value = {};
};

/// The typed form of x, with the result last. An operand that was used twice has one step. If x has
/// no typed form, there is one step, its value.
std::vector<TypedStep> typed_steps(const Expr& x);
/// The exact result of a step on these operands.
Expr result_of(const TypedStep& step, const Expr& first, const Expr& second);
/// Whether x holds the symbol, or was typed with it as sqrt(t - 2)^2 - t was with t.
bool typed_with(const Expr& x, const Variable& symbol);
bool has_typed_form(const Expr& x);
/// x with no typed form.
Expr canonical(const Expr& x);

// The operations of Expr record themselves with these. Each returns `result` with its typed form.

/// Starts a typed form at a symbol, or at a formula that was computed and not typed.
Expr record_value(const Expr& result);
Expr record(TypedStep::Operation operation, const Expr& a, const Expr& b, Expr result);
Expr record(Function function, const Expr& a, const Expr& b, Expr result);
/// For an x that has a typed form.
Expr record_substitution(const Expr& x, const std::map<Variable, Expr>& values, Expr result);

/// The call of a function of one argument, given how to simplify it on a canonical argument.
template <class Simplify>
Expr recorded_call(Function function, const Expr& x, const Simplify& simplify) {
    return record(function, x, {}, simplify(canonical(x)));
}

}  // namespace exquad
