#pragma once

#include <vector>

#include "numeric/expr/quantities.hpp"

namespace exquad {

/// An expression in t as a list of steps, each on the results of earlier ones. The first step is t
/// and the last is the value. Each atom is computed once, however often it occurs.
struct StraightLine {
    enum class Operation { variable, constant, polynomial, sum, product, quotient, power, call };

    struct Step {
        Operation operation;
        int first = 0;
        int second = 0;
        /// The value of a constant, or the coefficients of a polynomial from the constant term up.
        std::vector<Expr> constants = {};
        Rational exponent = 0;
        Function function = Function::exp;
    };

    std::vector<Step> steps;
};

/// Throws `InputError` if f holds a symbol other than t.
StraightLine compile(const Expr& f);

}  // namespace exquad
