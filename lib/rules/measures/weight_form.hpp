#pragma once

#include <limits>

#include "algebra/print_tree.hpp"
#include "exquad/rules/measure.hpp"
#include "numeric/balls/ball.hpp"
#include "orthogonal/pearson.hpp"

namespace exquad {

constexpr int all_moments = std::numeric_limits<int>::max();

struct MovedMeasure;
struct SignOnInterval;

/// Ascending points, and their reduced masses, of which none is zero.
struct PointMasses {
    std::vector<Expr> points;
    std::vector<Expr> masses;
};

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
    /// The interval that its name has, when the language reads it back.
    virtual Interval implied_interval() const { return home_; }
    const Expr& factor() const { return factor_; }

    /// Whether the weight follows its interval under an affine map, or stays a function of t.
    virtual bool is_carried() const { return false; }
    /// Throws `DomainError` if the weight cannot be put on this interval. By default it moves from
    /// one bounded interval to another.
    virtual void check_interval(const Interval& on) const;
    /// The weight that stands for this one on an interval, if it must be examined for each. It
    /// throws where `check_interval` would.
    virtual std::optional<Weight> placed_on(const Interval& /*on*/) const { return std::nullopt; }
    virtual int known_moments() const { return all_moments; }
    /// Throws `DomainError` if one of the first so many moments diverges.
    virtual void require_convergence(int /*count*/) const {}
    /// The points that carry the weight, if they are finitely many.
    virtual const PointMasses* support() const { return nullptr; }
    /// Why the weight is not positive, such as "is negative". Empty if it is, or if only its
    /// moments are known.
    virtual std::optional<std::string> sign_fault(const Interval& /*on*/) const {
        return std::nullopt;
    }
    /// Whether it has Gauss rules for as long as its moments are those of some positive weight.
    virtual bool may_change_sign() const { return false; }

    /// The integrals of 1, t, ..., t^(count - 1), exactly. Lazy values will do.
    virtual std::vector<Expr> moments(const Interval& on, int count) const;
    /// The same as fractions. Throws `DomainError`, with the reason, unless `has_rational_moments`.
    virtual std::vector<Rational> rational_moments(const Interval& on, int count) const = 0;
    virtual bool has_rational_moments(const Interval& /*on*/) const { return true; }
    /// Whether the moments are known by their digits, so that exact arithmetic gains little.
    virtual bool has_lazy_moments() const { return false; }
    /// The moments about `anchor_of` the interval, in balls. It must be free of symbols.
    virtual std::vector<Ball> central_moments(const Interval& on, int count, long precision) const;
    /// Whether the odd moments are known to be zero.
    virtual bool is_even(const Interval& /*on*/) const { return false; }
    /// The same for the moments about the anchor.
    virtual bool is_symmetric(const Interval& on) const;
    /// For a classical weight, the equation that gives its recurrence and its polynomials.
    virtual std::optional<Pearson> pearson(const Interval& /*on*/) const { return std::nullopt; }
    /// For a classical weight that has none, since its ends or its scale are not fractions.
    virtual const MovedMeasure* classical_model() const { return nullptr; }
    /// w'/w as a formula in t, which fixes w up to a factor; empty if only moments are known.
    virtual std::optional<Expr> log_derivative(const Interval& /*on*/) const {
        return std::nullopt;
    }
    /// The weight as a formula in t, if nothing less tells it from others: it may jump, say.
    virtual std::optional<Expr> defining_formula() const { return std::nullopt; }

  private:
    PrintTree name_;
    Interval home_;
    Expr factor_;
};

using detail::WeightForm;

/// Whether a formula is proved to be symmetric about the middle of the interval.
bool is_mirror_image(const Expr& w, const Interval& on);
/// As `WeightForm::sign_fault`.
std::optional<std::string> fault_of(const SignOnInterval& found);

}  // namespace exquad
