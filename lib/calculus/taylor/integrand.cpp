// Over a wide ball, each use of t is bounded as if it were independent of the others, and a small
// divisor then seems to reach zero. So `bounds` also runs f at the ends and the middle, and narrows
// every step as it goes: a monotone step lies between its values at the ends, and any step is
// within a second-order term of its tangent at the middle.

#include "calculus/taylor/integrand.hpp"

#include <algorithm>

#include "exquad/support/errors.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/balls/precision_cache.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/typed_form.hpp"

namespace exquad {
namespace {

/// The most zeros that numerators and denominators may share at a removable singularity.
constexpr int most_shared_zeros = 12;
constexpr long region_constant_bits = 192;
constexpr long spare_bits = 32;
/// Each term is planned and summed on its own, which for very many costs more than it saves.
constexpr std::size_t most_independent_terms = 8;

constexpr auto leave_as_is = [](int /*step*/, const auto& /*results*/) {};

/// How many zeros the operands of a step share at a point, if it is a quotient.
int shared_zeros(const Step& step, const std::vector<Series>& at_point) {
    if (step.operation != Step::Operation::quotient) return 0;
    const Series& a = at_point[step.first];
    const Series& b = at_point[step.second];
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

void narrow(Series& over, const Series& low, const Series& middle, const Series& high,
            const Magnitude& radius) {
    for (int k = 1; k >= 0; --k) {
        if (k + 1 < over.size() && (over[k + 1].is_nonnegative() || over[k + 1].is_nonpositive())) {
            over.tighten(k, hull(low[k], high[k]));
        }
    }
    const Magnitude drift = radius * (middle[1].magnitude() + radius * over[2].magnitude());
    over.tighten(0, middle[0].widened(drift));
}

}  // namespace

// After a cancellation, as in 1 - t close to 1, most bits are noise. Roots and logarithms need the
// relative accuracy of their operand, and the other functions its absolute accuracy too.
Ball costly_result(const Step& step, const Ball& x) {
    const long absolute = step.guard >= 0 ? 0 : -x.radius().log2_upper();
    const long useful = std::max({x.accuracy(), absolute, 0L}) + spare_bits;
    const Ball operand = x.with_precision(std::min(useful, x.working_precision()));
    return step.operation == Step::Operation::power ? pow(operand, step.exponent)
                                                    : call(step.function, operand);
}

Ball call(Function function, const Ball& x) {
    if (function == Function::abs) return abs(x);
    if (function == Function::floor) return floor(x);
    return function == Function::sign ? signum(x) : traits(function).numeric(x);
}

Expr call(Function function, const Expr& x) { return apply_function(function, {x}); }

struct Integrand::Shared {
    explicit Shared(std::vector<Step> all)
        : steps(std::move(all)), balls([this](long precision) {
              return constants_as([&](const Expr& c) { return enclose(c, precision); });
          }) {}

    template <class Convert, class Value = std::invoke_result_t<Convert, Expr>>
    std::vector<std::vector<Value>> constants_as(const Convert& convert) const {
        std::vector<std::vector<Value>> values(steps.size());
        for (std::size_t i = 0; i < steps.size(); ++i) {
            for (const Expr& c : steps[i].constants) values[i].push_back(convert(c));
        }
        return values;
    }

    std::vector<Step> steps;
    PrecisionCache<std::vector<BallPolynomial>> balls;
    Lazy<std::vector<std::vector<Region>>> regions;
};

Integrand::Integrand(StraightLine line)
    : Integrand(std::make_shared<const Shared>(std::move(line.steps)), line.result) {}

Integrand::Integrand(std::shared_ptr<const Shared> shared, int result)
    : shared_(std::move(shared)), result_(result) {
    // An operand that a step does not have is 0, the variable, which is always needed.
    std::vector<bool> is_needed(result + 1);
    is_needed[result] = true;
    for (int i = result; i >= 0; --i) {
        if (!is_needed[i]) continue;
        needed_.push_back(i);
        const Step& step = steps()[i];
        is_needed[0] = is_needed[step.first] = is_needed[step.second] = true;
        if (step.guard >= 0) is_needed[step.guard] = true;
    }
    std::reverse(needed_.begin(), needed_.end());
}

const std::vector<Step>& Integrand::steps() const { return shared_->steps; }

bool Integrand::has_switches() const {
    return std::any_of(needed_.begin(), needed_.end(),
                       [&](int i) { return steps()[i].is_switch(); });
}

std::vector<Integrand> Integrand::independent_terms() const {
    std::vector<Integrand> terms;
    std::vector<bool> is_used(result_ + 1);
    int costly_terms = 0;
    for (std::vector<std::pair<int, bool>> pending{{result_, false}}; !pending.empty();) {
        const auto [index, is_negated] = pending.back();
        pending.pop_back();
        const Step& step = steps()[index];
        if (step.operation == Step::Operation::sum) {
            pending.insert(pending.end(), {{step.first, is_negated}, {step.second, is_negated}});
            continue;
        }
        if (step.operation == Step::Operation::negation) {
            pending.emplace_back(step.first, !is_negated);
            continue;
        }
        if (terms.size() == most_independent_terms) return {*this};
        StraightLine line{steps(), static_cast<int>(steps().size())};
        line.steps.push_back(
            {is_negated ? Step::Operation::negation : Step::Operation::copy, index});
        bool is_costly = false;
        for (const int i : terms.emplace_back(std::move(line)).needed_) {
            if (i > result_ || !steps()[i].is_costly()) continue;
            if (is_used[i]) return {*this};
            is_used[i] = is_costly = true;
        }
        costly_terms += is_costly ? 1 : 0;
    }
    return costly_terms > 1 ? terms : std::vector{*this};
}

Integrand Integrand::part(int step) const { return {shared_, step}; }

Integrand Integrand::with_step(int index, Step step) const {
    StraightLine line{steps(), result_};
    line.steps[index] = std::move(step);
    return Integrand(std::move(line));
}

Integrand Integrand::with_branch(int index, const Integer& branch) const {
    const Step& step = steps()[index];
    if (step.operation == Step::Operation::maximum) {
        return with_step(index, {Step::Operation::copy, branch < 0 ? step.second : step.first});
    }
    if (step.function != Function::abs) {
        return with_step(index, {.operation = Step::Operation::constant, .constants = {branch}});
    }
    return with_step(index,
                     {branch < 0 ? Step::Operation::negation : Step::Operation::copy, step.first});
}

std::optional<Integrand> Integrand::branch_over(const Ball& over) const {
    const std::vector<Series> values = series_over(over, 3);
    Integrand branch = *this;
    for (const int i : needed_) {
        const Step& step = steps()[i];
        if (!step.is_switch()) continue;
        const Ball& guard = values[step.guard][0];
        const Ball choice = step.function == Function::floor ? floor(guard) : signum(guard);
        if (!choice.is_exact()) return std::nullopt;
        branch = branch.with_branch(i, choice.lower().numerator());
    }
    return branch;
}

Ball Integrand::value(const Ball& at) const {
    const long precision = at.working_precision();
    const std::vector<BallPolynomial>& constants = shared_->balls.at(precision);
    const auto constant = [&](int i, int k) { return constants[i][k].with_precision(precision); };
    return std::move(run(at, constant, leave_as_is).back());
}

Expr Integrand::exactly(const Expr& t) const {
    const auto constant = [&](int i, int k) { return steps()[i].constants[k]; };
    return run(canonical(t), constant, leave_as_is).back();
}

std::optional<Expr> Integrand::formula() const {
    try {
        return exactly(make_expr(integration_variable()));
    } catch (const DomainError&) {
        return std::nullopt;
    } catch (const LimitError&) {
        return std::nullopt;
    }
}

std::vector<Region> Integrand::regions(const Region& t, const std::vector<Region>& known) const {
    const auto& constants = shared_->regions.get([&] {
        return shared_->constants_as(
            [](const Expr& c) { return Region(enclose(c, region_constant_bits)); });
    });
    return run(
        t, [&](int i, int k) { return constants[i][k]; },
        [&](int i, std::vector<Region>& results) {
            if (!known.empty()) results[i] = intersection(results[i], known[i]);
        });
}

template <class Amend>
std::vector<Series> Integrand::run_series(const Ball& at, int length, const Amend& amend) const {
    const long precision = at.working_precision();
    const std::vector<BallPolynomial>& constants = shared_->balls.at(precision);
    const auto constant = [&](int i, int k) {
        return Series({constants[i][k].with_precision(precision)}, length);
    };
    return run(Series({at, 1}, length), constant, amend);
}

std::vector<Series> Integrand::series_at(const Ball& at, int length) const {
    return run_series(at, length, leave_as_is);
}

std::vector<Ball> Integrand::taylor(const Ball& at, int order) const {
    if (order == 0) return {value(at)};
    return std::move(series_at(at, order + 1).back()).coefficients();
}

std::vector<Series> Integrand::series_over(const Ball& x, int length) const {
    if (x.is_exact() || !x.is_finite()) return series_at(x, length);
    bool cancels = false;
    const auto cancel = [&](int i, std::vector<Series>& results, const std::vector<Series>& low) {
        const Step& step = steps()[i];
        const int zeros = shared_zeros(step, low);
        if (zeros == 0) return;
        cancels = true;
        results[i] =
            without_zeros(results[step.first], zeros) / without_zeros(results[step.second], zeros);
    };
    const auto cancel_here = [&](int i, std::vector<Series>& results) {
        cancel(i, results, results);
    };
    const Ball from = x.lower_end();
    const Ball to = x.upper_end();
    std::vector<Series> low = run_series(from, 2, cancel_here);
    const int spare = cancels ? most_shared_zeros : 0;
    if (cancels) low = run_series(from, 2 + spare, cancel_here);

    // Every claim is for t between the rounded ends, and the midpoint of x is surely between them.
    const std::vector<Series> middle = series_at(x.midpoint(), 2);
    const std::vector<Series> high = series_at(to, 2);
    const Magnitude radius =
        std::max((to - x.midpoint()).magnitude(), (x.midpoint() - from).magnitude());
    return run_series(Ball::between(from, to), length + spare,
                      [&](int i, std::vector<Series>& results) {
                          cancel(i, results, low);
                          narrow(results[i], low[i], middle[i], high[i], radius);
                      });
}

std::vector<Ball> Integrand::bounds(const Ball& over, int order) const {
    std::vector<Ball> coefficients =
        std::move(series_over(over, std::max(order, 2) + 1).back()).coefficients();
    coefficients.resize(order + 1);
    return coefficients;
}

}  // namespace exquad
