// The rules on given fractions, and on the zeros of given factors.
#include "rules/forms/polynomial_form.hpp"
#include "rules/forms/weight_kernel.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {
namespace {

class RationalForm final : public PolynomialForm {
  public:
    RationalForm(std::vector<Rational> nodes, const Functional& functional)
        : PolynomialForm(functional, static_cast<int>(nodes.size()), 0), nodes_(std::move(nodes)) {}

    Expr exact_value(const Expr& f) const override {
        // The residues win when there are many large weights, and few poles.
        constexpr int many_nodes = 32;
        const std::optional<PolynomialOver<Rational>> poles =
            as_rational_polynomial(denominator(f));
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
        const std::vector<Rational> moments =
            rational_moments(functional(), static_cast<int>(size()));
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
    AlgebraicForm(std::vector<ZeroGroup> groups, const Functional& functional,
                  int guaranteed_degree)
        : PolynomialForm(functional, total_degree(groups), guaranteed_degree),
          groups_(std::move(groups)) {}

  private:
    IntegerPolynomial compute_omega() const override { return product_of_factors(groups_); }

    Points compute_points() const override { return points_at(groups_); }

    std::vector<ZeroGroup> groups_;
};

}  // namespace

FormPointer rational_form(std::vector<Rational> nodes, const Functional& reference) {
    return std::make_unique<RationalForm>(std::move(nodes), reference);
}

FormPointer algebraic_form(std::vector<ZeroGroup> groups, const Functional& reference,
                           int guaranteed_degree) {
    return std::make_unique<AlgebraicForm>(std::move(groups), reference, guaranteed_degree);
}

}  // namespace exquad
