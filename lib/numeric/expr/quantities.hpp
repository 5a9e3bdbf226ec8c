#pragma once

#include <mutex>

#include "numeric/balls/ball.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/roots/real_roots.hpp"
#include "support/lazy.hpp"

// The atoms of an Expr other than symbols.
namespace exquad {

class Quantity : public Atom {
  public:
    using Atom::Atom;

    /// For a constant. The ball tends to a point as the precision grows.
    virtual Ball enclose(long precision) const = 0;
    /// The degree of `relation`, or 0 if there is none.
    virtual int relation_degree() const { return 0; }
    /// A polynomial that vanishes at the quantity, by which its powers are reduced.
    virtual PolynomialOver<Expr> relation() const { return {}; }
};

/// `pi` ignores its argument; `power` raises it to a fraction between 0 and 1.
enum class Function { pi, gamma, power, exp, log, sin, cos, tan, atan, sinh, cosh, tanh, abs };

/// A function of an expression.
class Call final : public Quantity {
  public:
    Call(Function function, Expr argument, Rational exponent = 0);

    Function function() const { return function_; }
    const Expr& argument() const { return argument_; }
    /// For a power.
    const Rational& exponent() const { return exponent_; }
    /// The same function of another argument, simplified.
    Expr with_argument(const Expr& argument) const;

    Ball enclose(long precision) const override;
    int relation_degree() const override;
    PolynomialOver<Expr> relation() const override;

  private:
    Function function_;
    Expr argument_;
    Rational exponent_;
    int depth_ = 1;
};

/// One real zero of a polynomial.
class Root final : public Quantity {
  public:
    Root(std::shared_ptr<const RealRoots> roots, std::size_t index);

    const std::shared_ptr<const RealRoots>& roots() const { return roots_; }
    const IntegerPolynomial& polynomial() const { return roots_->polynomial(); }
    /// From 0, ascending.
    std::size_t index() const { return index_; }

    std::string text() const override;
    Ball enclose(long precision) const override { return roots_->enclose(index_, precision); }
    int relation_degree() const override { return polynomial().degree(); }
    PolynomialOver<Expr> relation() const override { return polynomial().over<Expr>(); }

  private:
    std::shared_ptr<const RealRoots> roots_;
    std::size_t index_;
};

/// A constant whose digits are much cheaper than its exact form, or that has no other exact form.
class LazyValue final : public Quantity {
  public:
    struct Recipe {
        /// See `Atom`.
        std::string label;
        /// An expression of the language for the value.
        std::function<std::string()> text;
        std::function<Ball(long precision)> enclose;
        /// The value without this atom; empty if there is none, or it is too large.
        std::function<std::optional<Expr>()> expand = nullptr;
        /// Whether printing tries `expand` before `text`.
        bool prints_expanded = true;
        /// How many elementary functions `enclose` evaluates. Costly values are given up on sooner.
        double cost = 1;
    };

    explicit LazyValue(Recipe recipe);

    bool prints_expanded() const { return recipe_.prints_expanded; }
    double cost() const { return recipe_.cost; }
    const std::optional<Expr>& expansion() const;

    std::string text() const override { return recipe_.text(); }
    Ball enclose(long precision) const override;

  private:
    Recipe recipe_;
    Lazy<std::optional<Expr>> expansion_;
    mutable std::mutex mutex_;
    mutable Ball best_;
    mutable long best_precision_ = 0;
};

Expr root_value(std::shared_ptr<const RealRoots> roots, std::size_t index);
Expr lazy_value(LazyValue::Recipe recipe);
/// x with the exact form, where there is one, of each lazy value that `wanted` picks.
Expr expand_lazy_values(const Expr& x, const std::function<bool(const LazyValue&)>& wanted);
/// x as it prints.
Expr settled(const Expr& x);

}  // namespace exquad
