#pragma once

#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "calculus/bounds/region.hpp"
#include "calculus/taylor/series.hpp"
#include "calculus/taylor/straight_line.hpp"

namespace exquad {

/// A formula in t, prepared for many evaluations, from any number of threads. It is cheap to copy.
class Integrand {
  public:
    /// Throws `InputError` if f holds a symbol other than t.
    explicit Integrand(const Expr& f, Form form = Form::canonical) : Integrand(compile(f, form)) {}
    explicit Integrand(StraightLine line);

    /// f(at), at the precision of `at`; indeterminate if it may be undefined.
    Ball value(const Ball& at) const;
    /// f^(k)(at) / k! for k from 0 to `order`, each indeterminate if it may be undefined.
    std::vector<Ball> taylor(const Ball& at, int order) const;
    /// The same over a wide ball, with more work for tighter bounds. If f is 0/0 at the lower end,
    /// as sin(t)/t is at 0, these are the bounds of its continuous extension.
    std::vector<Ball> bounds(const Ball& over, int order) const;
    Region region(const Region& t) const { return regions(t).back(); }
    /// f(t), exactly.
    Expr exactly(const Expr& t) const;
    /// The canonical form, unless it is too large or simplifying shows that it is nowhere defined.
    std::optional<Expr> formula() const;

    const std::vector<Step>& steps() const;
    int result() const { return result_; }
    /// The steps on which the result depends, ascending.
    const std::vector<int>& needed_steps() const { return needed_; }
    bool has_switches() const;
    /// The terms of a sum, if several are costly and share no costly step; else the whole formula.
    std::vector<Integrand> independent_terms() const;
    /// The formula that one of the steps computes.
    Integrand part(int step) const;
    /// The formula with another step in the place of one. The steps keep their indices.
    Integrand with_step(int index, Step step) const;
    /// The formula with a switch set to one branch: for a floor the value, and else the guard's
    /// sign.
    Integrand with_branch(int index, const Integer& branch) const;
    /// The formula with no switches that is f all over the ball, if each keeps to one branch.
    std::optional<Integrand> branch_over(const Ball& over) const;

    // These give the result of every needed step, by index.

    std::vector<Series> series_at(const Ball& at, int length) const;
    /// Each result is intersected with `known`, unless that is empty.
    std::vector<Region> regions(const Region& t, const std::vector<Region>& known = {}) const;
    /// Runs the steps in any arithmetic. `constant(i, k)` gives constant k of step i, and
    /// `amend(i, results)` may improve result i before it is used.
    template <class Value, class Constant, class Amend>
    std::vector<Value> run(Value t, const Constant& constant, const Amend& amend) const;

  private:
    struct Shared;

    Integrand(std::shared_ptr<const Shared> shared, int result);
    template <class Amend>
    std::vector<Series> run_series(const Ball& at, int length, const Amend& amend) const;
    std::vector<Series> series_over(const Ball& x, int length) const;

    std::shared_ptr<const Shared> shared_;
    int result_;
    std::vector<int> needed_;
};

/// The result of a costly step, at no more precision than its operand's radius leaves any use for.
Ball costly_result(const Step& step, const Ball& x);
Ball call(Function function, const Ball& x);
Expr call(Function function, const Expr& x);

template <class Value, class Constant, class Amend>
std::vector<Value> Integrand::run(Value t, const Constant& constant, const Amend& amend) const {
    const std::vector<Step>& all = steps();
    std::vector<Value> results(result_ + 1);
    const auto result_of = [&](int i) -> Value {
        const Step& step = all[i];
        const Value& a = results[step.first];
        const Value& b = results[step.second];
        if constexpr (std::is_same_v<Value, Ball>) {
            if (step.is_costly()) return costly_result(step, a);
        }
        switch (step.operation) {
            case Step::Operation::variable:
                return std::move(t);
            case Step::Operation::constant:
                return constant(i, 0);
            case Step::Operation::copy:
                return a;
            case Step::Operation::negation:
                return -a;
            case Step::Operation::sum:
                return a + b;
            case Step::Operation::product:
                return a * b;
            case Step::Operation::quotient:
                return a / b;
            case Step::Operation::power:
                return pow(a, step.exponent);
            case Step::Operation::call:
                return call(step.function, a);
            case Step::Operation::maximum:
                return max(a, b);
            case Step::Operation::polynomial:
                break;
        }
        const auto degree = static_cast<int>(step.constants.size()) - 1;
        if constexpr (std::is_same_v<Value, Series>) {
            BallPolynomial p;
            for (int k = 0; k <= degree; ++k) p.push_back(constant(i, k)[0]);
            return value_at(p, a);
        } else {
            Value value = constant(i, degree);
            for (int k = degree - 1; k >= 0; --k) value = value * a + constant(i, k);
            return value;
        }
    };
    for (const int i : needed_) {
        results[i] = result_of(i);
        amend(i, results);
    }
    return results;
}

}  // namespace exquad
