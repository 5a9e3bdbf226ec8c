#include "rules/forms/polynomial_form.hpp"

#include "algebra/trace.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/forms/fraction_weights.hpp"
#include "rules/forms/interpolation_errors.hpp"
#include "rules/forms/partial_fractions.hpp"
#include "rules/forms/root_weights.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {

namespace {

/// L(p t^k) for k below the count, from exactly as many moments as that takes.
std::vector<Integer> shifted_integrals(const IntegerPolynomial& p, std::vector<Integer> moments,
                                       int count) {
    constexpr int most_by_dot_products = 8;
    std::vector<Integer> values;
    if (count <= most_by_dot_products) {
        for (int k = 0; k < count; ++k) values.push_back(apply_functional(p, moments, k));
        return values;
    }
    std::reverse(moments.begin(), moments.end());
    const IntegerPolynomial product = multiply(p, IntegerPolynomial(std::move(moments)));
    for (int k = 0; k < count; ++k)
        values.push_back(product.coefficient(p.degree() + count - 1 - k));
    return values;
}

}  // namespace

Cleared defects(const IntegerPolynomial& omega, const Functional& reference, int count) {
    Cleared moments = clear_denominators(rational_moments(reference, omega.degree() + count));
    if (!is_even(reference) || !omega.has_parity()) {
        return {shifted_integrals(omega, std::move(moments.numerators), count),
                moments.denominator};
    }
    // Every other defect is zero, and the rest are the same problem at half the size, in u = t^2.
    const int first = omega.degree() % 2;
    std::vector<Integer> even_moments;
    for (int k = 2 * first; k < std::ssize(moments.numerators); k += 2) {
        even_moments.push_back(std::move(moments.numerators[k]));
    }
    std::vector<Integer> values =
        shifted_integrals(omega.in_squares(), std::move(even_moments), (count + 1 - first) / 2);
    Cleared result{std::vector<Integer>(count), moments.denominator};
    for (std::size_t j = 0; j < values.size(); ++j)
        result.numerators[2 * j + first] = std::move(values[j]);
    return result;
}

PolynomialForm::PolynomialForm(Functional reference, int size, int guaranteed_degree)
    : RuleForm(std::move(reference)),
      size_(size),
      guaranteed_degree_(std::max(guaranteed_degree, size - 1)) {
    if (size > known_moments(functional())) require_moments(functional(), size);
}

const PolynomialForm::Numerator& PolynomialForm::rho() const {
    return rho_.get([&] {
        const Cleared moments = clear_denominators(rational_moments(functional(), size_));
        return Numerator{associated_polynomial(omega(), moments), moments.denominator};
    });
}

int PolynomialForm::exact_below() const {
    const int most = telling_powers() - size_;
    for (int count = guaranteed_degree_ - size_ + 3;; count *= 2) {
        const std::vector<Integer> values =
            defects(omega(), functional(), std::min(count, most)).numerators;
        const auto first =
            std::find_if(values.begin(), values.end(), [](const Integer& d) { return d != 0; });
        if (first != values.end() || count >= most)
            return size_ + static_cast<int>(first - values.begin());
    }
}

std::vector<Expr> PolynomialForm::errors(int count) const {
    if (count <= size_) return std::vector<Expr>(count);
    const Integer& leading = omega().leading();
    const Cleared cleared = defects(omega(), functional(), count - size_);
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

Expr PolynomialForm::exact_value(const Expr& f) const {
    const auto top = as_polynomial(numerator(f), integration_variable());
    const auto bottom = as_polynomial(denominator(f), integration_variable());
    const std::optional<Expr> sum =
        top && bottom
            ? weighted_trace(rho().polynomial.over<Expr>(), omega().over<Expr>(), *top, *bottom)
            : std::nullopt;
    // The plain sum also names a pole at a node.
    return sum ? *sum / rho().denominator : RuleForm::exact_value(f);
}

bool PolynomialForm::is_plainly_symmetric() const {
    const std::optional<Expr> centre = twice_centre(functional());
    return is_even(functional()) && has_symmetric_nodes() && centre && is_plain_zero(*centre);
}

Rational PolynomialForm::weight_at(const Rational& node) const {
    const IntegerPolynomial others = exact_quotient(omega(), linear_factor(node));
    const Cleared moments = clear_denominators(rational_moments(functional(), size_));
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
    return merge_points(std::move(points), functional());
}

Points PolynomialForm::repeated_points_at(const ZeroGroup& group, int multiplicity) const {
    const bool is_fraction = group.factor.degree() == 1;
    const std::vector<Expr> formulas = weights_at_zero(
        rho().polynomial.over<Expr>().coefficients(), omega().over<Expr>().coefficients(),
        is_fraction ? group.zeros.front() : make_expr(integration_variable()), multiplicity);
    Points points;
    for (int k = 0; k < multiplicity; ++k) {
        const auto function = WeightFunction::modulo(formulas[k] / rho().denominator, group.factor);
        const std::vector<Expr> weights = weights_at(function, group, false);
        for (std::size_t i = 0; i < weights.size(); ++i)
            points.push_back({group.zeros[i], weights[i], k});
    }
    return points;
}

}  // namespace exquad
