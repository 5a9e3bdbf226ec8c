#pragma once

#include <initializer_list>
#include <mutex>
#include <span>

#include "algebra/print_tree.hpp"
#include "numeric/balls/ball.hpp"
#include "numeric/expr/expr_node.hpp"
#include "numeric/expr/function.hpp"
#include "numeric/roots/real_roots.hpp"
#include "support/lazy.hpp"

// The atoms of an Expr other than symbols.
namespace exquad {

/// What can be asked of any atom. The answers given here are those of a symbol.
class Quantity : public Atom {
  public:
    /// How the exact form of a lazy value is found.
    enum class Laziness {
        /// The atom is not a lazy value.
        none,
        /// By carrying out a sum. That may take long, but the result is the simplest form.
        sum,
        /// As a quotient of polynomials in one root. That is quick, but the result is long.
        function_of_root,
    };

    using Atom::Atom;

    /// For a constant. The ball tends to a point as the precision grows.
    virtual Ball enclose(long /*precision*/) const { return Ball::indeterminate(); }
    /// How many elementary functions `enclose` evaluates. Costly values are given up on sooner.
    virtual double cost() const { return 1; }

    virtual bool is_call_of(Function /*function*/) const { return false; }
    bool is_call_of_any(std::initializer_list<Function> functions) const;
    /// The values that the atom is a function of, in canonical form.
    virtual std::span<const Expr> arguments() const { return {}; }
    /// The first of them, for a call.
    const Expr& argument() const { return arguments().front(); }
    /// How many calls are nested here, this one included.
    virtual int depth() const { return 0; }
    /// For an atom that has arguments: the same function of others, simplified.
    virtual Expr with_arguments(const std::vector<Expr>& /*arguments*/) const { return {}; }
    /// The derivative by one of the arguments, where the atom's own value is `value`.
    virtual Expr slope(std::size_t /*argument*/, const Expr& /*value*/) const { return {}; }

    /// The degree of `relation`, or 0 if there is none.
    virtual int relation_degree() const { return 0; }
    /// A polynomial that vanishes at the quantity, by which its powers are reduced.
    virtual PolynomialOver<Expr> relation() const { return {}; }
    /// A bound on the atom's degree over the field of its arguments; 0 if it may be transcendental.
    virtual double algebraic_degree() const { return relation_degree(); }
    virtual bool is_root() const { return false; }

    virtual Laziness laziness() const { return Laziness::none; }
    bool is_lazy() const { return laziness() != Laziness::none; }
    /// Whether the atom is a rule's value on a formula, as a sum that was not carried out.
    virtual bool is_rule_value() const { return false; }
    /// The exact form of a lazy value; empty if there is none, or it is too large.
    virtual std::optional<Expr> expansion() const { return std::nullopt; }
};

/// The atom of x, to ask questions of.
const Quantity& quantity(const Variable& x);

/// A function of one or two expressions.
class Call final : public Quantity {
  public:
    Call(Function function, std::vector<Expr> arguments, Rational exponent = 0);

    Function function() const { return function_; }
    /// For a power.
    const Rational& exponent() const { return exponent_; }

    PrintTree print_tree() const override;
    Ball enclose(long precision) const override;
    bool is_call_of(Function function) const override { return function == function_; }
    std::span<const Expr> arguments() const override { return arguments_; }
    int depth() const override { return depth_; }
    Expr with_arguments(const std::vector<Expr>& arguments) const override;
    Expr slope(std::size_t argument, const Expr& value) const override;
    int relation_degree() const override;
    PolynomialOver<Expr> relation() const override;
    double algebraic_degree() const override;

  private:
    Function function_;
    std::vector<Expr> arguments_;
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

    PrintTree print_tree() const override;
    std::strong_ordering break_tie(const Atom& other) const override;
    Ball enclose(long precision) const override { return roots_->enclose(index_, precision); }
    int relation_degree() const override { return polynomial().degree(); }
    PolynomialOver<Expr> relation() const override { return polynomial().over<Expr>(); }
    bool is_root() const override { return true; }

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
        std::function<PrintTree()> text;
        std::function<Ball(long precision)> enclose;
        /// See `Quantity` for these four.
        std::function<std::optional<Expr>()> expand = nullptr;
        Laziness laziness = Laziness::sum;
        double cost = 1;
        bool is_rule_value = false;
    };

    explicit LazyValue(Recipe recipe);

    PrintTree print_tree() const override { return recipe_.text(); }
    std::strong_ordering break_tie(const Atom& other) const override;
    Ball enclose(long precision) const override;
    double cost() const override { return recipe_.cost; }
    Laziness laziness() const override { return recipe_.laziness; }
    bool is_rule_value() const override { return recipe_.is_rule_value; }
    std::optional<Expr> expansion() const override;

  private:
    Recipe recipe_;
    Lazy<std::optional<Expr>> expansion_;
    mutable std::mutex mutex_;
    mutable Ball best_;
    mutable long best_precision_ = 0;
};

Expr root_value(std::shared_ptr<const RealRoots> roots, std::size_t index);
Expr lazy_value(LazyValue::Recipe recipe);

/// Whether the test holds for some atom of x, at any depth: holds(x, &Quantity::is_root).
bool holds(const Expr& x, const std::function<bool(const Quantity&)>& test);
/// The largest `Quantity::cost` in x, and at least 1.
double cost_of(const Expr& x);
/// Whether x is free of zeros of polynomials and of lazy values.
bool is_in_radicals(const Expr& x);

/// x with the exact form, where there is one, of each lazy value: of all, or of those of one kind.
Expr expand_lazy_values(const Expr& x, std::optional<Quantity::Laziness> only = std::nullopt);
/// x as it prints: with its lazy sums carried out.
Expr settled(const Expr& x);

}  // namespace exquad
