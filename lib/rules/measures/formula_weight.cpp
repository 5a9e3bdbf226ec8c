// A weight that is typed as a formula in t. It is only a name until it is given an interval. There
// its moments are fractions if it is classical in disguise, and else come from the integrator.
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "numeric/expr/zero_test.hpp"
#include "rules/measures/closed_moments.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/refined_balls.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"
#include "support/lazy.hpp"

namespace exquad {
namespace {

Weight place_formula(const Expr& w, const Interval& on);

/// Runs `work`, and names the weight in whatever the integrator has against it.
template <class Work>
auto naming_weight(const Expr& w, const Interval& on, const Work& work) {
    const auto message = [&](const Error& error) {
        return "the weight " + brief_text(w) + " cannot be used on " + on.to_string() + ": " +
               error.what();
    };
    try {
        return work();
    } catch (const DomainError& error) {
        throw DomainError(message(error));
    } catch (const UndecidedError& error) {
        throw UndecidedError(message(error));
    }
}

class TypedWeight : public WeightForm {
  public:
    explicit TypedWeight(Expr w, Interval home = {-1, 1}, Expr factor = 1)
        : WeightForm(print_tree(w), std::move(home), std::move(factor)), w_(std::move(w)) {}

    Interval implied_interval() const override { return {-1, 1}; }
    std::optional<Weight> placed_on(const Interval& on) const override {
        return place_formula(w_, on);
    }
    std::vector<Rational> rational_moments(const Interval& /*on*/, int /*count*/) const override {
        throw DomainError("this needs moments that are fractions, and those of the weight " +
                          brief_text(w_) + " are known only by their digits");
    }

  protected:
    const Expr& formula() const { return w_; }

  private:
    Expr w_;
};

/// The formula on one interval, which is its home.
class PlacedWeight : public TypedWeight {
  public:
    PlacedWeight(Expr w, Interval on, Integral integral, Expr factor)
        : TypedWeight(std::move(w), std::move(on), std::move(factor)),
          integral_(std::move(integral)) {}

    std::optional<Weight> placed_on(const Interval& on) const override {
        return on == home() ? std::nullopt : TypedWeight::placed_on(on);
    }
    bool is_symmetric(const Interval& on) const override {
        return is_symmetric_.get([&] { return is_mirror_image(formula(), on); });
    }
    bool is_even(const Interval& on) const override {
        return is_plain_zero(anchor_of(on)) && is_symmetric(on);
    }
    std::optional<std::string> sign_fault(const Interval& on) const override {
        return sign_fault_.get([&] {
            return naming_weight(formula(), on, [&] { return fault_of(integral_.sign()); });
        });
    }
    std::optional<Expr> defining_formula() const override {
        if (is_one_product()) return std::nullopt;
        return shared_formula(integral_.parts()).value_or(formula());
    }
    std::optional<Expr> log_derivative(const Interval& /*on*/) const override {
        if (!is_one_product()) return std::nullopt;
        const Expr w = *integral_.parts().front().formula;
        return derivative(w, make_expr(integration_variable())) / w;
    }

  protected:
    /// See `ClosedMoments`.
    virtual bool is_one_product() const { return false; }
    const Integral& integral() const { return integral_; }

  private:
    Integral integral_;
    Lazy<bool> is_symmetric_;
    Lazy<std::optional<std::string>> sign_fault_;
};

class DisguisedWeight final : public PlacedWeight {
  public:
    DisguisedWeight(Expr w, Interval on, Integral integral, ClosedMoments closed)
        : PlacedWeight(std::move(w), std::move(on), std::move(integral), closed.factor),
          closed_(std::move(closed)) {}

    std::vector<Rational> rational_moments(const Interval& /*on*/, int count) const override {
        return closed_.fractions(count);
    }
    std::optional<Pearson> pearson(const Interval& /*on*/) const override {
        return closed_.pearson;
    }

  private:
    bool is_one_product() const override { return closed_.is_one_product; }

    ClosedMoments closed_;
};

class IntegratedWeight : public PlacedWeight {
  public:
    using PlacedWeight::PlacedWeight;

    bool has_rational_moments(const Interval& /*on*/) const override { return false; }
    bool has_lazy_moments() const override { return true; }
    void require_convergence(int count) const override {
        naming_weight(formula(), home(), [&] { integral().require_moments(count); });
    }

    std::vector<Expr> moments(const Interval& on, int count) const override {
        constexpr RefinedBalls::Loss loss{32, 512};
        const SharedBalls balls = refined_balls(
            [integral = integral(), count](long working, long /*wanted*/) {
                return integral.moments(count, working);
            },
            loss, "the moments could not be bounded");
        std::vector<Expr> values;
        for (int j = 0; j < count; ++j) {
            const std::optional<Expr> mirrored =
                is_symmetric(on) ? by_symmetry(values, anchor_of(on)) : std::nullopt;
            values.push_back(mirrored ? *mirrored : lazy_moment(*balls, j));
        }
        return values;
    }

    std::vector<Ball> central_moments(const Interval& on, int count,
                                      long precision) const override {
        // The integrator takes a fraction, and one this near costs no accuracy to move from.
        const Expr anchor = anchor_of(on);
        const Rational near = as_rational(anchor) != nullptr
                                  ? anchor.to_rational()
                                  : enclose(anchor, precision).midpoint().lower();
        return naming_weight(formula(), on, [&] {
            std::vector<Ball> balls = integral().moments(count, precision, near);
            return moments_about(std::move(balls), enclose(anchor - near, 2 * precision));
        });
    }

  private:
    Expr lazy_moment(const RefinedBalls& balls, int j) const {
        const auto closed_form = [w = formula(), on = home(), j]() -> std::optional<Expr> {
            try {
                return Integral(w * pow(symbol("t"), j), on).exact_value();
            } catch (const UndecidedError&) {
                return std::nullopt;
            }
        };
        std::vector arguments{PrintTree::number(j)};
        if (home() != implied_interval())
            arguments.push_back(PrintTree::option("on", print_tree(home())));
        arguments.push_back(PrintTree::option("weight", name()));
        return balls.value(j, PrintTree::call("true_moment", arguments), 1, closed_form);
    }
};

/// A classical weight whose ends or scale are not fractions.
class MovedWeight final : public IntegratedWeight {
  public:
    MovedWeight(Expr w, Interval on, Integral integral, MovedMeasure moved)
        : IntegratedWeight(std::move(w), std::move(on), std::move(integral), 1),
          moved_(std::move(moved)) {}

    const MovedMeasure* classical_model() const override { return &moved_; }
    std::vector<Expr> moments(const Interval& /*on*/, int count) const override {
        std::vector<Expr> values =
            move_functional(reduced_moments(moved_.model, count), moved_.map);
        for (Expr& value : values) value *= mass_factor(moved_.model);
        return values;
    }

  private:
    bool is_one_product() const override { return true; }

    MovedMeasure moved_;
};

std::optional<MovedMeasure> as_moved_classical(const std::vector<Integral::Subinterval>& parts,
                                               const Interval& on) {
    const std::optional<Expr> formula = shared_formula(parts);
    try {
        const auto place = formula ? standard_place(*formula, on) : std::nullopt;
        if (!place) return std::nullopt;
        const auto& [home, map] = *place;
        const Expr t = symbol("t");
        const Expr model = subs(*formula, {t}, {map(t)});
        std::optional<ClosedMoments> closed = closed_moments({{model, home}});
        if (!closed || !closed->pearson) return std::nullopt;
        return MovedMeasure{WeightForm::make<DisguisedWeight>(model, home, Integral(model, home),
                                                              std::move(*closed)),
                            map};
    } catch (const LimitError&) {
        return std::nullopt;
    } catch (const UndecidedError&) {
        return std::nullopt;
    }
}

Weight place_formula(const Expr& w, const Interval& on) {
    if (!all_constant({on.finite_low().value_or(0), on.finite_high().value_or(0)})) {
        throw InputError("the weight " + brief_text(w) +
                         " needs an interval whose ends are numbers, not " + on.to_string());
    }
    Integral integral = naming_weight(w, on, [&] { return Integral(w, on); });
    const std::vector<Integral::Subinterval> parts = integral.parts();
    const auto is_zero = [](const Integral::Subinterval& part) {
        return part.formula && is_plain_zero(*part.formula);
    };
    if (std::all_of(parts.begin(), parts.end(), is_zero))
        throw DomainError("the weight " + brief_text(w) + " is zero all over " + on.to_string());
    if (std::optional<ClosedMoments> closed = closed_moments(parts))
        return WeightForm::make<DisguisedWeight>(w, on, std::move(integral), std::move(*closed));
    if (std::optional<MovedMeasure> moved = as_moved_classical(parts, on))
        return WeightForm::make<MovedWeight>(w, on, std::move(integral), std::move(*moved));
    return WeightForm::make<IntegratedWeight>(w, on, std::move(integral), 1);
}

/// Whether the formula was typed with nothing but operations that are defined everywhere.
bool is_typed_as_polynomial(const Expr& w) {
    using Operation = TypedStep::Operation;
    const std::vector<TypedStep> steps = typed_steps(w);
    return std::all_of(steps.begin(), steps.end(), [&](const TypedStep& step) {
        if (step.operation != Operation::power) return step.operation != Operation::call;
        const TypedStep& exponent = steps[step.second];
        return exponent.operation == Operation::value && exponent.value.is_rational() &&
               exponent.value.to_rational().is_integer();
    });
}

/// The image with log(1/x) written as -log(x), for each log(x) in w. That holds where w is real.
Expr with_logarithms_of(const Expr& w, const Expr& image) {
    const auto is_log = [](const Variable& x) { return quantity(x).is_call_of(Function::log); };
    std::vector<Variable> own = all_variables(w);
    std::erase_if(own, std::not_fn(is_log));
    return replace_variables(image, [&](const Variable& x) -> std::optional<Expr> {
        if (!is_log(x) || std::count(own.begin(), own.end(), x) > 0) return std::nullopt;
        for (const Variable& y : own) {
            if (same_form(quantity(x).argument() * quantity(y).argument(), 1)) return -make_expr(y);
        }
        return std::nullopt;
    });
}

}  // namespace

bool is_mirror_image(const Expr& w, const Interval& on) {
    if (on.finite_low().has_value() != on.finite_high().has_value()) return false;
    const Expr t = make_expr(integration_variable());
    try {
        const Expr own = canonical(w);
        const Expr image = subs(own, {t}, {2 * anchor_of(on) - t});
        return provably_zero(with_logarithms_of(own, image) - own, Effort::thorough);
    } catch (const LimitError&) {
        return false;
    }
}

std::optional<std::string> fault_of(const SignOnInterval& found) {
    if (found.sign == 1) return std::nullopt;
    if (!found.sign) return "changes sign: " + found.evidence;
    return *found.sign < 0 ? "is negative" : "is zero";
}

Weight formula_weight(const Expr& formula) {
    for (const Expr& other : formula.symbols()) {
        if (to_symbol(other) == integration_variable()) continue;
        throw InputError("a weight is a formula in t alone, and " + brief_text(formula) +
                         " holds the symbol " + other.to_string());
    }
    if (as_rational_polynomial(formula) && is_typed_as_polynomial(formula))
        return polynomial_weight(formula);
    return WeightForm::make<TypedWeight>(formula);
}

}  // namespace exquad
