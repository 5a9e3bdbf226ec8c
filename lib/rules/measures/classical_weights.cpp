// Jacobi, Laguerre and Hermite weights, and the constant 1. Each is known by Pearson's equation.
#include "exquad/support/errors.hpp"
#include "numeric/expr/expr_node.hpp"
#include "rules/measures/weight_form.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

class ClassicalWeight final : public WeightForm {
  public:
    ClassicalWeight(PrintTree name, Interval home, Pearson pair, const Expr& mass)
        : WeightForm(std::move(name), std::move(home), as_rational(mass) != nullptr ? 1 : mass),
          pair_(std::move(pair)),
          reduced_mass_(as_rational(mass) != nullptr ? *as_rational(mass) : 1) {}

    bool is_carried() const override { return true; }
    void check_interval(const Interval& on) const override {
        if (this == &of(Weight()) && !on.is_bounded()) {
            throw DomainError(
                "the weight 1 has no integral over " + on.to_string() +
                ": it diverges, so give a weight that decays, such as weight=exp(-t^2)");
        }
        WeightForm::check_interval(on);
    }
    std::vector<Rational> rational_moments(const Interval& /*on*/, int count) const override {
        return pair_.moments(count, reduced_mass_);
    }
    bool is_even(const Interval& /*on*/) const override { return pair_.is_even(); }
    std::optional<Pearson> pearson(const Interval& /*on*/) const override { return pair_; }
    std::optional<Expr> log_derivative(const Interval& /*on*/) const override {
        const Expr t = make_expr(integration_variable());
        return (pair_.tau() - pair_.sigma().derivative()).over<Expr>()(t) /
               pair_.sigma().over<Expr>()(t);
    }

  private:
    Pearson pair_;
    Rational reduced_mass_;
};

Weight classical(PrintTree name, Interval home, Pearson pair, const Expr& mass) {
    return WeightForm::make<ClassicalWeight>(std::move(name), std::move(home), std::move(pair),
                                             mass);
}

Interval real_line() { return Interval::between(std::nullopt, std::nullopt); }

void require_integrable(const Rational& exponent, const PrintTree& weight) {
    if (exponent <= -1) {
        throw DomainError("the weight " + plain(weight) + " has no finite integral: its exponent " +
                          exponent.to_string() + " must be above -1");
    }
}

const Weight& unit_weight() {
    static const Weight unit = classical(PrintTree::number(1), {-1, 1}, {{1, 0, -1}, {0, -2}}, 2);
    return unit;
}

}  // namespace

Weight::Weight() : Weight(unit_weight()) {}

Weight jacobi(const Rational& a, const Rational& b) {
    if (a.is_zero() && b.is_zero()) return {};
    PrintTree name = PrintTree::call("jacobi", {print_tree(a), print_tree(b)});
    require_integrable(std::min(a, b), name);
    if (a == b && abs(a) == Rational(1, 2))
        name = PrintTree::call(sign(a) < 0 ? "chebyshev1" : "chebyshev2", {});
    const Expr beta = gamma_function(a + 1) * gamma_function(b + 1) / gamma_function(a + b + 2);
    return classical(std::move(name), {-1, 1}, {{1, 0, -1}, {b - a, -a - b - 2}},
                     pow(Expr(2), a + b + 1) * beta);
}

Weight chebyshev1() { return jacobi(Rational(-1, 2), Rational(-1, 2)); }

Weight chebyshev2() { return jacobi(Rational(1, 2), Rational(1, 2)); }

Weight laguerre(const Rational& a) {
    PrintTree name = PrintTree::call(
        "laguerre", a.is_zero() ? std::vector<PrintTree>() : std::vector{print_tree(a)});
    require_integrable(a, name);
    return classical(std::move(name), Interval::between(0, std::nullopt), {{0, 1}, {a + 1, -1}},
                     gamma_function(a + 1));
}

Weight hermite() {
    return classical(PrintTree::call("hermite", {}), real_line(), {{1}, {0, -2}}, sqrt(pi()));
}

Weight normal() { return classical(PrintTree::call("normal", {}), real_line(), {{1}, {0, -1}}, 1); }

}  // namespace exquad
