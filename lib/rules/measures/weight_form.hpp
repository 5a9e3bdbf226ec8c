#pragma once

#include <limits>

#include "algebra/print_tree.hpp"
#include "exquad/rules/measure.hpp"
#include "numeric/balls/ball.hpp"
#include "orthogonal/pearson.hpp"

namespace exquad {

constexpr int all_moments = std::numeric_limits<int>::max();

/// The inside of a Weight, with one subclass for each kind. The moments that it yields are
/// reduced: divided by `factor`, a positive constant such as sqrt(pi), so that they can be
/// fractions.
///
/// In each call `on` is the reference interval: the weight's own if it is carried, and otherwise
/// the interval of the measure. The caller sees to it that enough moments are known.
class detail::WeightForm {
  public:
    WeightForm(PrintTree name, Interval home, Expr factor = 1)
        : name_(std::move(name)), home_(std::move(home)), factor_(std::move(factor)) {}
    WeightForm(const WeightForm&) = delete;
    WeightForm& operator=(const WeightForm&) = delete;
    virtual ~WeightForm() = default;

    static const WeightForm& of(const Weight& weight) { return *weight.form_; }
    static const WeightForm& of(const Measure& measure) { return of(measure.weight()); }
    template <class Form, class... Arguments>
    static Weight make(Arguments&&... arguments) {
        return Weight(std::make_shared<const Form>(std::forward<Arguments>(arguments)...));
    }

    /// What the language reads back. It is never compared.
    const PrintTree& name() const { return name_; }
    /// The interval that it has unless it is given another.
    const Interval& home() const { return home_; }
    const Expr& factor() const { return factor_; }

    /// Whether the weight follows its interval under an affine map, or stays a function of t.
    virtual bool is_carried() const { return false; }
    /// Throws `DomainError` if the weight cannot be put on this interval. By default it moves from
    /// one bounded interval to another.
    virtual void check_interval(const Interval& on) const;
    virtual int known_moments() const { return all_moments; }
    /// The number of points that carry the weight, if that is finite.
    virtual std::optional<int> support_size() const { return std::nullopt; }

    /// The integrals of 1, t, ..., t^(count - 1), exactly. Lazy values will do.
    virtual std::vector<Expr> moments(const Interval& on, int count) const;
    /// The same as fractions. Throws `DomainError`, with the reason, unless `has_rational_moments`.
    virtual std::vector<Rational> rational_moments(const Interval& on, int count) const = 0;
    virtual bool has_rational_moments(const Interval& /*on*/) const { return true; }
    /// The same in balls, for a weight and an interval that are free of symbols.
    virtual std::vector<Ball> enclose_moments(const Interval& on, int count, long precision) const;
    /// The first n terms of the recurrence, or fewer as `recurrence_from_moments` says. They come
    /// from Pearson's equation if there is one, and else from the moments of the same kind.
    virtual Recurrence<Rational> rational_recurrence(const Interval& on, int n) const;
    virtual Recurrence<Ball> enclose_recurrence(const Interval& on, int n, long precision) const;
    /// Whether the odd moments are known to be zero.
    virtual bool is_even(const Interval& /*on*/) const { return false; }
    /// For a classical weight, the equation that gives its recurrence and its polynomials.
    virtual std::optional<Pearson> pearson(const Interval& /*on*/) const { return std::nullopt; }
    /// w'/w as a formula in t, which fixes w up to a factor; empty if only moments are known.
    virtual std::optional<Expr> log_derivative(const Interval& /*on*/) const {
        return std::nullopt;
    }

  private:
    PrintTree name_;
    Interval home_;
    Expr factor_;
};

using detail::WeightForm;

}  // namespace exquad
