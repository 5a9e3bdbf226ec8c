#pragma once

#include <memory>
#include <vector>

#include "exquad/numeric/expr.hpp"
#include "numeric/balls/ball.hpp"

namespace exquad {

/// An expression in t, prepared for many evaluations in balls, from any number of threads.
class Integrand {
  public:
    /// Throws `InputError` if f holds a symbol other than t.
    explicit Integrand(const Expr& f);

    /// f(at), at the precision of `at`; indeterminate if it may be undefined.
    Ball value(const Ball& at) const;
    /// f^(k)(at) / k! for k from 0 to `order`, each indeterminate if it may be undefined.
    std::vector<Ball> taylor(const Ball& at, int order) const;
    /// The same over a wide ball, with more work for tighter bounds. If f is 0/0 at the lower end,
    /// as sin(t)/t is at 0, these are the bounds of its continuous extension.
    std::vector<Ball> bounds(const Ball& over, int order) const;
    /// The integral of f from 0 to `end`, crudely, where f may be singular at 0 as log(t) or
    /// 1/sqrt(t) is. Indeterminate unless it converges absolutely and the end is small enough.
    Ball improper_integral(const Ball& end) const;

  private:
    class Program;
    std::shared_ptr<const Program> program_;
};

}  // namespace exquad
