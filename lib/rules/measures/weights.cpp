// The weights that are known by their moments: the logarithm, polynomials, and given lists.
#include "calculus/integral.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/measures/moments.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

class LogWeight final : public WeightForm {
  public:
    LogWeight() : WeightForm(PrintTree::call("log_weight", {}), {0, 1}) {}

    bool is_carried() const override { return true; }
    std::vector<Rational> rational_moments(const Interval& /*on*/, int count) const override {
        std::vector<Rational> values;
        for (long k = 1; k <= count; ++k) values.emplace_back(1, k * k);
        return values;
    }
    std::optional<Expr> log_derivative(const Interval& /*on*/) const override {
        const Expr t = make_expr(integration_variable());
        return 1 / (t * log(t));
    }
};

class GivenMoments final : public WeightForm {
  public:
    GivenMoments(PrintTree name, std::vector<Rational> values, Expr factor)
        : WeightForm(std::move(name), {-1, 1}, std::move(factor)), values_(std::move(values)) {}

    void check_interval(const Interval& /*on*/) const override {}
    bool may_change_sign() const override { return true; }
    int known_moments() const override { return static_cast<int>(values_.size()); }
    std::vector<Rational> rational_moments(const Interval& /*on*/, int count) const override {
        return {values_.begin(), values_.begin() + count};
    }
    bool is_even(const Interval& /*on*/) const override {
        for (std::size_t k = 1; k < values_.size(); k += 2) {
            if (!values_[k].is_zero()) return false;
        }
        return true;
    }

  private:
    std::vector<Rational> values_;
};

class PolynomialWeight final : public WeightForm {
  public:
    PolynomialWeight(PrintTree name, PolynomialOver<Rational> w)
        : WeightForm(std::move(name), {-1, 1}), w_(std::move(w)) {}

    void check_interval(const Interval& on) const override {
        if (on.is_bounded()) return;
        throw DomainError("the weight " + brief_name(plain(name())) + " cannot be used on " +
                          on.to_string() + ": its integral diverges");
    }
    bool may_change_sign() const override { return true; }
    std::optional<std::string> sign_fault(const Interval& on) const override {
        return fault_of(Integral(formula(), on).sign());
    }
    bool is_symmetric(const Interval& on) const override { return is_mirror_image(formula(), on); }

    std::vector<Expr> moments(const Interval& on, int count) const override {
        const std::vector<Expr> plain = plain_moments(on, count + w_.degree());
        std::vector<Expr> weighted(count);
        for (int k = 0; k < count; ++k) {
            checkpoint();
            for (int i = 0; i <= w_.degree(); ++i) weighted[k] += w_[i] * plain[k + i];
        }
        return weighted;
    }

    std::vector<Rational> rational_moments(const Interval& on, int count) const override {
        if (!has_rational_moments(on)) {
            throw DomainError(
                "this rule needs moments that are numbers: give the polynomial weight an interval "
                "whose ends are numbers, not " +
                on.to_string());
        }
        std::vector<Rational> values;
        for (const Expr& m : moments(on, count)) values.push_back(m.to_rational());
        return values;
    }

    bool has_rational_moments(const Interval& on) const override {
        return on.low().is_rational() && on.high().is_rational();
    }

    bool is_even(const Interval& on) const override {
        return w_.degree() % 2 == 0 && w_.has_parity() && is_plain_zero(on.midpoint());
    }

    /// A polynomial whose zeros are all at the ends is a Jacobi weight.
    std::optional<Pearson> pearson(const Interval& on) const override {
        if (!has_rational_moments(on)) return std::nullopt;
        const Rational low = on.low().to_rational();
        const Rational high = on.high().to_rational();
        const PolynomialOver<Rational> sigma{-low * high, low + high, -1};
        const Division<Rational> tau = divide((sigma * w_).derivative(), w_);
        if (!tau.remainder.is_zero() || sign(w_((low + high) / 2)) < 0) return std::nullopt;
        return Pearson(sigma, tau.quotient);
    }

    std::optional<Expr> log_derivative(const Interval& /*on*/) const override {
        const Expr t = make_expr(integration_variable());
        return value_at(w_.derivative().over<Expr>(), t) / formula();
    }

  private:
    Expr formula() const { return value_at(w_.over<Expr>(), symbol("t")); }

    PolynomialOver<Rational> w_;
};

}  // namespace

Weight log_weight() { return WeightForm::make<LogWeight>(); }

Weight moments(const std::vector<Expr>& values) {
    if (values.empty())
        throw InputError("moments needs at least one moment, and the list is empty");
    const auto first = std::find_if_not(values.begin(), values.end(),
                                        [](const Expr& x) { return is_plain_zero(x); });
    if (first == values.end()) throw DomainError("moments that are all zero belong to no weight");
    const Expr factor = first->is_rational() ? 1 : first->is_constant() ? abs(*first) : *first;
    std::vector<Rational> given;
    for (const Expr& value : values) {
        const Expr reduced = value / factor;
        if (!value.is_constant() || !reduced.is_rational()) {
            throw InputError("moments must be fractions, times one common constant such as pi; " +
                             brief_text(value) + " does not fit");
        }
        given.push_back(reduced.to_rational());
    }
    return WeightForm::make<GivenMoments>(PrintTree::call("moments", {list_tree(values)}),
                                          std::move(given), factor);
}

Weight polynomial_weight(const Expr& polynomial) {
    std::optional<PolynomialOver<Rational>> density = as_rational_polynomial(polynomial);
    if (!density || (density->degree() > 0 && !depends_on(polynomial, integration_variable()))) {
        throw InputError("the weight " + brief_text(polynomial) +
                         " is not a polynomial in t with rational coefficients: formula_weight "
                         "takes any formula");
    }
    if (density->is_zero()) throw DomainError("the weight is zero everywhere");
    if (same_form(polynomial, 1)) return {};
    return WeightForm::make<PolynomialWeight>(print_tree(polynomial), std::move(*density));
}

}  // namespace exquad
