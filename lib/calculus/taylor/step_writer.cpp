#include "calculus/taylor/step_writer.hpp"

#include <utility>

#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/typed_form.hpp"

namespace exquad {

int StepWriter::append(Step step) {
    const auto index = static_cast<int>(steps_.size());
    const auto [entry, is_new] = known_.try_emplace(
        {step.operation, step.first, step.second, step.function, step.exponent}, index);
    if (!is_new) return entry->second;
    using Operation = Step::Operation;
    const bool has_two = step.operation == Operation::sum || step.operation == Operation::product;
    const bool has_one = step.operation == Operation::negation ||
                         (step.operation == Operation::power && step.guard < 0);
    if ((has_one || (has_two && is_whole(step.second))) && is_whole(step.first)) {
        whole_steps_.insert(index);
    }
    steps_.push_back(std::move(step));
    return index;
}

const Rational* StepWriter::fraction(int step) const {
    const bool is_constant = steps_[step].operation == Step::Operation::constant;
    return is_constant ? as_rational(steps_[step].constants.front()) : nullptr;
}

int StepWriter::constant(const Expr& x) {
    Step step{.operation = Step::Operation::constant, .constants = {canonical(x)}};
    if (const Rational* value = as_rational(x)) {
        // A fraction goes in the exponent too, where `append` tells steps apart.
        step.exponent = *value;
        return append(std::move(step));
    }
    for (const int known : irrational_constants_) {
        if (same_form(steps_[known].constants.front(), x)) return known;
    }
    steps_.push_back(std::move(step));
    return irrational_constants_.emplace_back(static_cast<int>(steps_.size()) - 1);
}

int StepWriter::polynomial(int x, std::vector<Expr> coefficients) {
    steps_.push_back({Step::Operation::polynomial, x, 0, std::move(coefficients)});
    return static_cast<int>(steps_.size()) - 1;
}

int StepWriter::negation(int x) {
    if (const Rational* value = fraction(x)) return constant(-*value);
    if (steps_[x].operation == Step::Operation::negation) return steps_[x].first;
    return append({Step::Operation::negation, x});
}

int StepWriter::sum(int a, int b) {
    if (fraction(a) != nullptr && fraction(a)->is_zero()) return b;
    if (fraction(b) != nullptr && fraction(b)->is_zero()) return a;
    return append({Step::Operation::sum, a, b});
}

int StepWriter::product(int a, int b) {
    return a == b ? power(a, 2) : append({Step::Operation::product, a, b});
}

int StepWriter::quotient(int a, int b, std::string_view name) {
    return append({.operation = Step::Operation::quotient,
                   .first = a,
                   .second = b,
                   .guard = b,
                   .name = name});
}

int StepWriter::power(int base, const Rational& exponent, std::string_view name) {
    if (exponent == 1) return base;
    // The product keeps the domain of the base.
    if (exponent == 0) return sum(constant(1), product(constant(0), base));
    const bool is_entire = exponent.is_integer() && exponent > 0;
    return append({.operation = Step::Operation::power,
                   .first = base,
                   .exponent = exponent,
                   .guard = is_entire ? -1 : base,
                   .name = name == "^" && exponent == Rational(1, 2) ? "sqrt" : name});
}

int StepWriter::general_power(int base, int exponent) {
    if (const Rational* value = fraction(exponent)) return power(base, Rational(*value));
    if (!is_whole(exponent)) return positive_power(base, exponent);
    // The sign is cos(pi n) for a negative base, and else 1.
    const int size = positive_power(call(Function::abs, base), exponent);
    const int sign = call(Function::sign, base);
    const int right_angles = product(difference(constant(1), sign), exponent);
    return product(size, call(Function::cos, product(constant(pi() / 2), right_angles)));
}

int StepWriter::positive_power(int base, int exponent) {
    return call(Function::exp, product(exponent, plain_call(Function::log, base, "^")));
}

bool StepWriter::is_whole(int index) const {
    const Step& step = steps_[index];
    if (const Rational* value = fraction(index)) return value->is_integer();
    return step.is_call_of(Function::floor) || step.is_call_of(Function::sign) ||
           whole_steps_.contains(index);
}

int StepWriter::plain_call(Function function, int x, std::string_view name) {
    Step step{.operation = Step::Operation::call, .first = x, .function = function, .name = name};
    if (function == Function::log || step.is_switch()) step.guard = x;
    return append(std::move(step));
}

// Unlike atan(x / sqrt(1 - x^2)), this holds at -1 and 1 too.
int StepWriter::arcsine(int x, std::string_view name) {
    const int one = constant(1);
    const int below = difference(one, x);
    const int cosine = power(product(below, sum(one, x)), Rational(1, 2), name);
    const int half_angle = call(Function::atan, quotient(x, sum(one, cosine)));
    return sum(half_angle, half_angle);
}

int StepWriter::call(Function function, int x, int second) {
    const std::string_view name = traits(function).name;
    const Rational half(1, 2);
    switch (function) {
        case Function::tan: {
            if (form_ == Form::canonical) return plain_call(function, x, name);
            const int sine = call(Function::sin, x);
            return quotient(sine, call(Function::cos, x), name);
        }
        case Function::asin:
            return arcsine(x, name);
        case Function::acos: {
            const int angle = arcsine(x, name);
            return difference(constant(pi() / 2), angle);
        }
        case Function::acosh: {
            const int below = power(sum(x, constant(-1)), half, name);
            const int above = power(sum(x, constant(1)), half, name);
            return plain_call(Function::log, sum(x, product(below, above)), name);
        }
        case Function::atanh: {
            const int above = plain_call(Function::log, sum(constant(1), x), name);
            const int one = constant(1);
            const int twice =
                difference(above, plain_call(Function::log, difference(one, x), name));
            return product(constant(half), twice);
        }
        case Function::ceil:
            return negation(call(Function::floor, negation(x)));
        case Function::min: {
            const int first = negation(x);
            return negation(call(Function::max, first, negation(second)));
        }
        case Function::max:
            return append({.operation = Step::Operation::maximum,
                           .first = x,
                           .second = second,
                           .guard = difference(x, second),
                           .name = name});
        default:
            return plain_call(function, x, name);
    }
}

}  // namespace exquad
