// A step that is reached from t by a chain of invertible operations can be solved for t. Balls
// choose among the branches. Nothing here is a proof: the caller verifies each guess exactly.

#include "calculus/survey/closed_forms.hpp"

#include <utility>

#include "calculus/constants.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/expr/enclose.hpp"

namespace exquad {
namespace {

/// Of the angles ±angle + 2 pi k, the one nearest to the ball.
Expr nearest_angle(const Expr& angle, const Ball& near) {
    const long precision = near.working_precision();
    const Ball turn = pi_ball(precision).scaled(1);
    const bool is_negative = sin(near.midpoint()).is_negative();
    const Expr chosen = is_negative ? -angle : angle;
    return chosen + 2 * pi() * nearest_integer((near - enclose(chosen, precision)) / turn);
}

/// The x near the ball for which function(x) is y.
std::optional<Expr> inverse_call(Function function, const Expr& y, const Ball& near) {
    switch (function) {
        case Function::exp:
            return log(y);
        case Function::log:
            return exp(y);
        case Function::cos:
            return nearest_angle(acos(y), near);
        case Function::sin: {
            const Ball right_angle = pi_ball(near.working_precision()).scaled(-1);
            return nearest_angle(pi() / 2 - asin(y), near - right_angle) + pi() / 2;
        }
        case Function::atan:
            return tan(y);
        case Function::sinh:
            return asinh(y);
        case Function::cosh:
            return near.midpoint_sign() * acosh(y);
        case Function::tanh:
            return atanh(y);
        case Function::asinh:
            return sinh(y);
        default:
            return std::nullopt;
    }
}

class Inverter {
  public:
    Inverter(const Integrand& g, const Ball& near)
        : steps_(g.steps()), values_(g.series_at(near, 1)), inner_(values_.size(), -1) {
        inner_[0] = 0;
        for (const int i : g.needed_steps()) {
            const int inner = i == 0 ? 0 : variable_operand(steps_[i]);
            if (inner >= 0 && inner_[inner] >= 0) inner_[i] = inner;
        }
    }

    /// The simple values that a step may take, if it ends a chain.
    std::vector<Expr> likely_values(int step) const {
        return inner_[step] < 0 ? std::vector<Expr>() : simple_points(values_[step][0]);
    }

    /// The t at which the step has this value.
    std::optional<Expr> solve(int step, const Expr& value) const {
        std::optional<Expr> x = value;
        try {
            for (; step != 0 && x; step = inner_[step]) x = operand_for(step, *x);
        } catch (const DomainError&) {
            return std::nullopt;
        } catch (const UndecidedError&) {
            return std::nullopt;
        } catch (const LimitError&) {
            return std::nullopt;
        }
        return x;
    }

  private:
    bool is_constant(int step) const { return steps_[step].operation == Step::Operation::constant; }

    /// The one operand that is not a constant, or -1.
    int variable_operand(const Step& step) const {
        using enum Step::Operation;
        if (step.operation == constant || step.operation == maximum) return -1;
        if (step.operation != sum && step.operation != product && step.operation != quotient) {
            return step.first;
        }
        if (is_constant(step.second)) return step.first;
        return is_constant(step.first) ? step.second : -1;
    }

    std::optional<Expr> operand_for(int index, const Expr& y) const {
        const Step& step = steps_[index];
        const Ball& near = values_[inner_[index]][0];
        const bool is_first = inner_[index] == step.first;
        const auto other = [&] { return steps_[is_first ? step.second : step.first].constants[0]; };
        switch (step.operation) {
            case Step::Operation::copy:
                return y;
            case Step::Operation::negation:
                return -y;
            case Step::Operation::sum:
                return y - other();
            case Step::Operation::product:
                return y / other();
            case Step::Operation::quotient:
                return is_first ? y * other() : other() / y;
            case Step::Operation::power:
                return near.midpoint_sign() * pow(abs(y), 1 / step.exponent);
            case Step::Operation::call:
                return inverse_call(step.function, y, near);
            default:
                return std::nullopt;
        }
    }

    const std::vector<Step>& steps_;
    std::vector<Series> values_;
    /// For a step that ends a chain, the step before it; for any other, -1.
    std::vector<int> inner_;
};

}  // namespace

std::optional<Expr> closed_form_in(const Ball& near, const Integrand& g,
                                   const std::function<bool(const Expr&)>& is_right) {
    const Inverter inverter(g, near);
    for (const int step : g.needed_steps()) {
        for (const Expr& value : inverter.likely_values(step)) {
            std::optional<Expr> point = inverter.solve(step, value);
            if (point && is_right(*point)) return point;
        }
    }
    return std::nullopt;
}

}  // namespace exquad
