#include "rules/polynomial_form.hpp"

#include "algebra/orthogonal.hpp"
#include "rules/interpolation_errors.hpp"
#include "rules/moments.hpp"
#include "rules/root_weights.hpp"
#include "rules/weight_kernel.hpp"

namespace exquad {

Cleared defects(const IntegerPolynomial& omega, const Measure& reference, int count) {
    constexpr int most_by_dot_products = 8;
    const int n = omega.degree();
    Cleared moments = clear_denominators(rational_moments(reference, n + count));
    Cleared result{{}, moments.denominator};
    if (count <= most_by_dot_products) {
        for (int k = 0; k < count; ++k) {
            result.numerators.push_back(apply_functional(omega, moments.numerators, k));
        }
        return result;
    }
    std::reverse(moments.numerators.begin(), moments.numerators.end());
    const IntegerPolynomial product =
        multiply(omega, IntegerPolynomial(std::move(moments.numerators)));
    for (int k = 0; k < count; ++k)
        result.numerators.push_back(product.coefficient(n + count - 1 - k));
    return result;
}

PolynomialForm::PolynomialForm(Measure measure, int size, int guaranteed_degree)
    : RuleForm(std::move(measure)),
      size_(size),
      guaranteed_degree_(std::max(guaranteed_degree, size - 1)) {
    require_moments(this->measure(), size);
}

const PolynomialForm::Numerator& PolynomialForm::rho() const {
    return rho_.get([&] {
        const Cleared moments = clear_denominators(rational_moments(measure(), size_));
        return Numerator{associated_polynomial(omega(), moments), moments.denominator};
    });
}

int PolynomialForm::exact_below() const {
    const int most = known_moments(measure()) - size_;
    for (int count = guaranteed_degree_ - size_ + 3;; count *= 2) {
        const std::vector<Integer> values =
            defects(omega(), measure(), std::min(count, most)).numerators;
        const auto first =
            std::find_if(values.begin(), values.end(), [](const Integer& d) { return d != 0; });
        if (first != values.end() || count >= most)
            return size_ + static_cast<int>(first - values.begin());
    }
}

std::vector<Expr> PolynomialForm::errors(int count) const {
    if (count <= size_) return std::vector<Expr>(count);
    const Integer& leading = omega().leading();
    const Cleared cleared = defects(omega(), measure(), count - size_);
    std::vector<Rational> values;
    for (const Integer& d : cleared.numerators)
        values.emplace_back(d, cleared.denominator * leading);
    // Up to the first error, which is all that a degree asks for, the errors are the defects.
    if (std::all_of(values.begin(), values.end() - 1, std::mem_fn(&Rational::is_zero))) {
        values.insert(values.begin(), size_, Rational());
    } else {
        values = interpolation_errors(omega().over<Rational>() * Rational(1, leading), values);
    }
    return {values.begin(), values.end()};
}

/// The sum of the residues of (rho / omega)(top / bottom) at the nodes. For the proper part of the
/// quotient, that is minus the sum at its own poles, which is arithmetic modulo `bottom` alone.
std::optional<Expr> PolynomialForm::trace(const Polynomial<Expr>& top,
                                          const Polynomial<Expr>& bottom) const {
    const Polynomial<Expr> nodes = omega().over<Expr>();
    const Polynomial<Expr> weights = rho().polynomial.over<Expr>();
    const auto residue_sum = [](const Polynomial<Expr>& p, const Polynomial<Expr>& divisor) {
        return (p % divisor).coefficient(divisor.degree() - 1) / divisor.leading();
    };
    const Division<Expr> parts = divide(top, bottom);
    Expr sum = residue_sum(weights * (parts.quotient % nodes), nodes);
    if (bottom.degree() > 0) {
        const std::optional<Polynomial<Expr>> inverse = inverse_modulo(nodes, bottom);
        if (!inverse) return std::nullopt;
        sum -= residue_sum(weights % bottom * *inverse % bottom * parts.remainder, bottom);
    }
    return sum / rho().denominator;
}

Expr PolynomialForm::exact_value(const Expr& f) const {
    const auto top = as_polynomial(numerator(f), integration_variable());
    const auto bottom = as_polynomial(denominator(f), integration_variable());
    const std::optional<Expr> value = top && bottom ? trace(*top, *bottom) : std::nullopt;
    return value ? *value : RuleForm::exact_value(f);  // which also names a pole at a node
}

bool PolynomialForm::is_plainly_symmetric() const {
    return is_even(measure()) && has_symmetric_nodes() &&
           is_plain_zero(measure().low().value_or(0) + measure().high().value_or(0));
}

Rational PolynomialForm::weight_at(const Rational& node) const {
    const IntegerPolynomial others = exact_quotient(omega(), linear_factor(node));
    const Cleared moments = clear_denominators(rational_moments(measure(), size_));
    return Rational(apply_functional(others, moments.numerators), moments.denominator) /
           value_at(others, node);
}

Points PolynomialForm::points_at(const std::vector<ZeroGroup>& groups) const {
    const auto function = std::make_shared<const WeightFunction>(
        rho().polynomial, omega().derivative() * rho().denominator);
    Points points;
    for (const ZeroGroup& group : groups) {
        const std::vector<Expr> weights = weights_at(function, group, is_plainly_symmetric());
        for (std::size_t i = 0; i < weights.size(); ++i)
            points.push_back({group.zeros[i], weights[i]});
    }
    return merge_points(std::move(points), measure());
}

namespace {

class RationalForm final : public PolynomialForm {
  public:
    RationalForm(std::vector<Rational> nodes, const Measure& measure)
        : PolynomialForm(measure, static_cast<int>(nodes.size()), 0), nodes_(std::move(nodes)) {}

    Expr exact_value(const Expr& f) const override {
        // The residues win when there are many large weights, and few poles.
        constexpr int many_nodes = 32;
        const std::optional<Polynomial<Rational>> poles = as_rational_polynomial(denominator(f));
        const bool by_residues = size() >= many_nodes && poles && 4 * poles->degree() <= size();
        return by_residues ? PolynomialForm::exact_value(f) : sum_over(layout(), f);
    }

  private:
    IntegerPolynomial compute_omega() const override { return integer_node_polynomial(nodes_); }

    bool has_symmetric_nodes() const override {
        return std::equal(nodes_.begin(), nodes_.end(), nodes_.rbegin(),
                          [](const Rational& a, const Rational& b) { return a == -b; });
    }

    Points compute_points() const override {
        const std::vector<Rational> moments = rational_moments(measure(), static_cast<int>(size()));
        std::vector<Rational> weights = is_plainly_symmetric()
                                            ? symmetric_weights(nodes_, moments)
                                            : interpolatory_weights(nodes_, moments);
        Points points;
        for (std::size_t i = 0; i < nodes_.size(); ++i)
            points.push_back({nodes_[i], std::move(weights[i])});
        return points;
    }

    std::vector<Rational> nodes_;
};

int total_degree(const std::vector<ZeroGroup>& groups) {
    int degree = 0;
    for (const ZeroGroup& group : groups) degree += group.factor.degree();
    return degree;
}

class AlgebraicForm final : public PolynomialForm {
  public:
    AlgebraicForm(std::vector<ZeroGroup> groups, const Measure& measure, int guaranteed_degree)
        : PolynomialForm(measure, total_degree(groups), guaranteed_degree),
          groups_(std::move(groups)) {}

  private:
    IntegerPolynomial compute_omega() const override { return product_of_factors(groups_); }

    Points compute_points() const override { return points_at(groups_); }

    std::vector<ZeroGroup> groups_;
};

}  // namespace

FormPointer rational_form(std::vector<Rational> nodes, const Measure& reference) {
    return std::make_unique<RationalForm>(std::move(nodes), reference);
}

FormPointer algebraic_form(std::vector<ZeroGroup> groups, const Measure& reference,
                           int guaranteed_degree) {
    return std::make_unique<AlgebraicForm>(std::move(groups), reference, guaranteed_degree);
}

}  // namespace exquad
