// The rules on given fractions, and on the zeros of given factors.
#include "rules/forms/fraction_weights.hpp"
#include "rules/forms/polynomial_form.hpp"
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

class RepeatedForm final : public PolynomialForm {
  public:
    RepeatedForm(std::vector<std::vector<ZeroGroup>> groups, int size, const Functional& functional)
        : PolynomialForm(functional, size, 0), groups_(std::move(groups)) {}

    bool uses_derivatives() const override { return true; }
    /// Callers give mirror images equal weights, and those of odd derivatives are opposite.
    bool is_plainly_symmetric() const override { return false; }

  private:
    IntegerPolynomial compute_omega() const override {
        std::vector<IntegerPolynomial> factors;
        for (std::size_t k = 0; k < groups_.size(); ++k) {
            if (!groups_[k].empty())
                factors.insert(factors.end(), k + 1, product_of_factors(groups_[k]));
        }
        return multiply_all(factors);
    }

    Points compute_points() const override {
        Points all;
        for (int k = 0; k < std::ssize(groups_); ++k) {
            for (const ZeroGroup& group : groups_[k]) {
                const Points points = repeated_points_at(group, k + 1);
                all.insert(all.end(), points.begin(), points.end());
            }
        }
        return merge_points(std::move(all), functional());
    }

    std::vector<std::vector<ZeroGroup>> groups_;
};

}  // namespace

FormPointer rational_form(std::vector<Rational> nodes, const Functional& reference) {
    return std::make_unique<RationalForm>(std::move(nodes), reference);
}

FormPointer algebraic_form(std::vector<ZeroGroup> groups, const Functional& reference,
                           int guaranteed_degree) {
    return std::make_unique<AlgebraicForm>(std::move(groups), reference, guaranteed_degree);
}

FormPointer repeated_form(std::vector<std::vector<ZeroGroup>> groups, const Functional& reference) {
    int size = 0;
    for (int k = 0; k < std::ssize(groups); ++k) size += (k + 1) * total_degree(groups[k]);
    return std::make_unique<RepeatedForm>(std::move(groups), size, reference);
}

}  // namespace exquad
