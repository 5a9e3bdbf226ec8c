// One interpreter runs the steps of f on balls, on series and on germs.
//
// Over a wide ball, each use of t is bounded as if it were independent of the others, and a small
// divisor then seems to reach zero. So `bounds` also runs f at the ends and the middle, and narrows
// every step as it goes: a monotone step lies between its values at the ends, and any step is
// within a second-order term of its tangent at the middle.

#include "calculus/taylor/integrand.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "calculus/taylor/germ.hpp"
#include "calculus/taylor/series.hpp"
#include "calculus/taylor/straight_line.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/expr/enclose.hpp"

namespace exquad {
namespace {

using Operation = StraightLine::Operation;
using Step = StraightLine::Step;

/// The most zeros that numerators and denominators may share at a removable singularity.
constexpr int most_shared_zeros = 12;

template <class Value>
Value call(Function function, const Value& x) {
    switch (function) {
        case Function::exp:
            return exp(x);
        case Function::log:
            return log(x);
        case Function::sin:
            return sin(x);
        case Function::cos:
            return cos(x);
        case Function::tan:
            return tan(x);
        case Function::atan:
            return atan(x);
        case Function::sinh:
            return sinh(x);
        case Function::cosh:
            return cosh(x);
        case Function::tanh:
            return tanh(x);
        default:
            return abs(x);
    }
}

Germ call(Function function, const Germ& x) {
    if (function == Function::log) return log(x);
    if (x.order < 0 || function == Function::abs) return call_on_unbounded(function, x);
    return {call(function, x.range()), 0, x.reach};
}

Series identity(const Ball& at, int length) { return {{at, 1}, length}; }

int shared_zeros(const Series& a, const Series& b) {
    int count = 0;
    while (count < a.length() && a[count].is_zero() && b[count].is_zero()) ++count;
    return count;
}

/// x / (t - p)^zeros, where x vanishes that often at a point p of the ball. Each coefficient of the
/// quotient is a mean of a later one of x, between p and t.
Series without_zeros(Series x, int zeros) {
    const int length = x.length();
    std::vector<Ball> coefficients = std::move(x).coefficients();
    coefficients.erase(coefficients.begin(), coefficients.begin() + zeros);
    coefficients.push_back(Ball::indeterminate());
    return {std::move(coefficients), length};
}

bool keeps_sign(const Ball& x) { return x.is_nonnegative() || x.is_nonpositive(); }

void narrow(Series& over, const Series& low, const Series& middle, const Series& high,
            const Magnitude& radius) {
    for (int k = 1; k >= 0; --k) {
        if (k + 1 < over.size() && keeps_sign(over[k + 1])) over.tighten(k, hull(low[k], high[k]));
    }
    const Magnitude drift = radius * (middle[1].magnitude() + radius * over[2].magnitude());
    over.tighten(0, middle[0].widened(drift));
}

}  // namespace

class Integrand::Program {
  public:
    explicit Program(const Expr& f)
        : steps_(compile(f).steps), constants_([this](long precision) {
              std::vector<BallPolynomial> balls(steps_.size());
              for (std::size_t i = 0; i < steps_.size(); ++i) {
                  for (const Expr& c : steps_[i].constants)
                      balls[i].push_back(enclose(c, precision));
              }
              return balls;
          }) {}

    /// The results of all the steps. `amend(i, results)` may improve the newest, result i.
    template <class Value, class Amend>
    std::vector<Value> run(Value t, long precision, const Amend& amend) const {
        const std::vector<BallPolynomial>& constants = constants_.at(precision);
        std::vector<Value> results;
        results.reserve(steps_.size());
        results.push_back(std::move(t));
        for (std::size_t i = 1; i < steps_.size(); ++i) {
            BallPolynomial rounded;
            rounded.reserve(constants[i].size());
            for (const Ball& c : constants[i]) rounded.push_back(c.with_precision(precision));
            results.push_back(result_of(steps_[i], std::move(rounded), results));
            amend(i, results);
        }
        return results;
    }

    template <class Value>
    std::vector<Value> run(Value t, long precision) const {
        return run(std::move(t), precision, [](std::size_t, std::vector<Value>&) {});
    }

    /// The series of all the steps at an exact point, with 0/0 cancelled.
    std::vector<Series> at_point(const Ball& point, int length) const {
        return run(identity(point, length), point.working_precision(),
                   [&](std::size_t i, std::vector<Series>& results) {
                       cancel(i, results, zeros_to_cancel(i, results));
                   });
    }

    bool cancels_at(const std::vector<Series>& at_point) const {
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            if (zeros_to_cancel(i, at_point) > 0) return true;
        }
        return false;
    }

    /// The series of all the steps over a ball, given those at its lower end.
    std::vector<Series> over(const Ball& x, int length, const std::vector<Series>& low) const {
        const long precision = x.working_precision();
        const Ball ball = Ball::between(x, x);
        const std::vector<Series> middle = run(identity(ball.midpoint(), 2), precision);
        const std::vector<Series> high = run(identity(x.upper_end(), 2), precision);
        return run(identity(ball, length), precision,
                   [&](std::size_t i, std::vector<Series>& results) {
                       cancel(i, results, zeros_to_cancel(i, low));
                       narrow(results[i], low[i], middle[i], high[i], ball.radius());
                   });
    }

  private:
    /// How many zeros the operands of step i share, if it is a quotient.
    int zeros_to_cancel(std::size_t i, const std::vector<Series>& at_point) const {
        const Step& step = steps_[i];
        if (step.operation != Operation::quotient) return 0;
        return shared_zeros(at_point[step.first], at_point[step.second]);
    }

    void cancel(std::size_t i, std::vector<Series>& results, int zeros) const {
        if (zeros == 0) return;
        results[i] = without_zeros(results[steps_[i].first], zeros) /
                     without_zeros(results[steps_[i].second], zeros);
    }

    template <class Value>
    static Value result_of(const Step& step, BallPolynomial constants,
                           const std::vector<Value>& results) {
        const Value& a = results[step.first];
        const Value& b = results[step.second];
        switch (step.operation) {
            case Operation::polynomial:
                return value_at(constants, a);
            case Operation::sum:
                return a + b;
            case Operation::product:
                return a * b;
            case Operation::quotient:
                return a / b;
            case Operation::power:
                return pow(a, step.exponent);
            case Operation::call:
                return call(step.function, a);
            default:
                if constexpr (std::is_same_v<Value, Series>) {
                    return {std::move(constants), a.length()};
                } else {
                    return {std::move(constants.front())};
                }
        }
    }

    std::vector<Step> steps_;
    PrecisionCache<std::vector<BallPolynomial>> constants_;
};

Integrand::Integrand(const Expr& f) : program_(std::make_shared<const Program>(f)) {}

Ball Integrand::value(const Ball& at) const {
    return std::move(program_->run(at, at.working_precision()).back());
}

std::vector<Ball> Integrand::taylor(const Ball& at, int order) const {
    if (order == 0) return {value(at)};
    std::vector<Series> results = program_->run(identity(at, order + 1), at.working_precision());
    return std::move(results.back()).coefficients();
}

std::vector<Ball> Integrand::bounds(const Ball& over, int order) const {
    if (over.is_exact() || !over.is_finite()) return taylor(over, order);
    std::vector<Series> low = program_->at_point(over.lower_end(), 2);
    const int spare = program_->cancels_at(low) ? most_shared_zeros : 0;
    if (spare > 0) low = program_->at_point(over.lower_end(), 2 + spare);
    std::vector<Series> results = program_->over(over, std::max(order, 2) + 1 + spare, low);
    std::vector<Ball> coefficients = std::move(results.back()).coefficients();
    coefficients.resize(order + 1);
    return coefficients;
}

// A step that is smooth takes its germ from its series, which sees how 1 - cos(t) cancels.
Ball Integrand::improper_integral(const Ball& end) const {
    if (Magnitude(1, -1) < end.magnitude()) return Ball::indeterminate();
    const long precision = end.working_precision();
    const Ball ball = Ball::between(0, end);
    const std::vector<Series> low = program_->at_point(Ball(0, precision), 2 + most_shared_zeros);
    const std::vector<Series> over = program_->over(ball, 2 + most_shared_zeros, low);
    const Ball reach = end.upper_end();
    const auto from_series = [&](std::size_t i, std::vector<Germ>& germs) {
        const int zeros = shared_zeros(low[i], low[i]);
        if (zeros < over[i].length() && over[i][zeros].is_finite()) {
            germs[i] = {over[i][zeros], zeros, reach};
        }
    };
    return program_->run(Germ{1, 1, reach}, precision, from_series).back().integral_to(end);
}

}  // namespace exquad
