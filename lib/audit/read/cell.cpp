#include "audit/read/cell.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "exquad/support/errors.hpp"

namespace exquad::auditing {
namespace {

double integer_quotient(double a, double b) { return a / b; }
Expr integer_quotient(const Expr& a, const Expr& b) {
    const Rational quotient = (a / b).to_rational();
    return Rational(Integer(quotient.numerator() / quotient.denominator()));
}

/// `leaf` gives the value of a step that takes no operand.
template <class Value, class Leaf>
Value run_steps(const std::vector<Step>& steps, const Leaf& leaf) {
    using std::atan, std::cos, std::exp, std::log, std::pow, std::sin, std::sqrt;
    using Op = Step::Op;
    std::vector<Value> stack;
    for (const Step& step : steps) {
        if (step.op < Op::negate) {
            stack.push_back(leaf(step));
            continue;
        }
        const Value b = stack.back();
        if (step.op >= Op::add) stack.pop_back();
        Value& a = stack.back();
        // clang-format off
        switch (step.op) {
            case Op::negate: a = -b; break;
            case Op::sqrt: a = sqrt(b); break;
            case Op::exp: a = exp(b); break;
            case Op::log: a = log(b); break;
            case Op::sin: a = sin(b); break;
            case Op::cos: a = cos(b); break;
            case Op::atan: a = atan(b); break;
            case Op::add: a += b; break;
            case Op::subtract: a -= b; break;
            case Op::multiply: a *= b; break;
            case Op::divide: a /= b; break;
            case Op::divide_integers: a = integer_quotient(a, b); break;
            default: a = pow(a, b);
        }
        // clang-format on
    }
    return stack.back();
}

Expr exact_value(const Cell& cell, const Expr& core, const ReadFormula& read_formula) {
    if (cell.steps.empty()) return core;
    return run_steps<Expr>(cell.steps, [&](const Step& step) -> Expr {
        if (step.op == Step::Op::core) return core;
        if (step.op == Step::Op::literal) return step.literal().value();
        if (step.op == Step::Op::pi) return pi();
        if (!read_formula) throw InputError("it is a formula, and nothing here reads one");
        return read_formula(step.text);
    });
}

}  // namespace

Literal Step::literal() const {
    std::string_view rest = text;
    return take_literal(rest, DecimalMark::point_or_comma).value_or(Literal());
}

bool Cell::divides_integers() const {
    return std::any_of(steps.begin(), steps.end(),
                       [](const Step& step) { return step.op == Step::Op::divide_integers; });
}

bool Cell::draws_on(const std::set<const char*>& literals) const {
    const auto is_one = [&](const Step& step) { return literals.contains(step.text.data()); };
    return is_reference && (literals.contains(number.text.data()) ||
                            std::any_of(steps.begin(), steps.end(), is_one));
}

Expr Cell::value(const ReadFormula& read_formula) const {
    return exact_value(*this, number.value(), read_formula);
}

Expr Cell::value_with(const Expr& literal) const { return exact_value(*this, literal, nullptr); }

Expr Cell::origin_value(const Expr& right) const {
    if (origin == nullptr || !is_literal()) return right;
    const Expr size = (right - value_with(0)) / (value_with(1) - value_with(0));
    return origin->value_with(origin->number.negative ? -size : size);
}

double rough_value(const std::vector<Step>& steps, double core) {
    if (steps.empty()) return core;
    return run_steps<double>(steps, [&](const Step& step) {
        if (step.op == Step::Op::core) return core;
        if (step.op == Step::Op::literal) return step.literal().rough();
        return step.op == Step::Op::pi ? std::numbers::pi : std::nan("");
    });
}

}  // namespace exquad::auditing
