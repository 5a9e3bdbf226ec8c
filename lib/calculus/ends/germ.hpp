#pragma once

#include <optional>
#include <vector>

#include "calculus/ends/monomial.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/function.hpp"

namespace exquad::growth {

/// The settings of one computation with germs, and what it noticed on the way.
struct Attempt {
    /// The germs hold for X >= 2^depth.
    long depth = 2;
    int most_terms = 3;
    /// Whether some series was cut short, so that more terms might tell more.
    bool truncated = false;
    /// Whether a sine or cosine had an unbounded argument.
    bool oscillates = false;
};

/// The computation may succeed at a greater depth, where the leading terms dominate.
class TooShallow : public UndecidedError {
  public:
    TooShallow() : UndecidedError("the leading term does not dominate") {}
};

/// A function that lies in factor × monomial.
struct Estimate {
    Ball factor;
    Monomial monomial;
};

/// A function of X, for all large X: a few exact terms, and a proved bound on the rest. An
/// operation whose result may be undefined, or has no such form, throws `UndecidedError`.
class Germ {
  public:
    Germ() = default;
    /// The sum of the terms and of the functions that are estimated.
    Germ(Attempt& attempt, std::vector<Term> terms, std::vector<Estimate> rests = {},
         bool is_analytic = true);

    Attempt& attempt() const { return *attempt_; }
    /// In descending order, and each infinitely larger than the rest.
    const std::vector<Term>& terms() const { return terms_; }
    const Estimate& rest() const { return rest_; }
    /// Whether the function is analytic in log X on the sector of `supremum`. The sizes of `rest`
    /// and of `estimate` then bound it there too.
    bool is_analytic() const { return is_analytic_; }
    bool is_zero() const { return terms_.empty() && rest_.factor.is_zero(); }

    /// The whole function, as a multiple of its leading monomial.
    Estimate estimate() const;
    /// The sign that the function keeps, if that can be told. May throw `TooShallow`.
    std::optional<int> sign() const;

    /// Other germs of the same computation.
    Germ constant(const Expr& value) const { return {attempt(), {{value, {}}}}; }
    Germ within(Estimate estimate) const { return {attempt(), {}, {std::move(estimate)}, false}; }
    /// The same function, given that its constant term is this value.
    Germ with_limit(const Expr& value) const;

  private:
    Attempt* attempt_ = nullptr;
    std::vector<Term> terms_;
    Estimate rest_;
    bool is_analytic_ = true;
};

Germ operator-(const Germ& x);
Germ operator+(const Germ& a, const Germ& b);
Germ operator*(const Germ& a, const Germ& b);

// These are in germ_functions.cpp.
Germ operator/(const Germ& a, const Germ& b);
Germ pow(const Germ& base, const Rational& exponent);
Germ call(Function function, const Germ& x);
Germ max(const Germ& a, const Germ& b);

}  // namespace exquad::growth
