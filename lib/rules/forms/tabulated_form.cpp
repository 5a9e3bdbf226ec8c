#include "rules/forms/rule_form.hpp"
#include "rules/measures/moments.hpp"

namespace exquad {
namespace {

/// A rule that is nothing but its points.
class TabulatedForm final : public RuleForm {
  public:
    TabulatedForm(Points points, const Functional& functional)
        : RuleForm(functional), given_(std::move(points)) {}

    double size() const override { return static_cast<double>(given_.size()); }
    int guaranteed_degree() const override { return -1; }

    std::vector<Expr> errors(int count) const override {
        std::vector<Expr> errors = reduced_moments(functional(), count);
        // Each point's share of Q(t^j): weight × j!/(j - k)! × node^(j - k), for derivative k.
        std::vector<Expr> shares(given_.size());
        for (int j = 0; j < count; ++j) {
            for (std::size_t i = 0; i < given_.size(); ++i) {
                const auto& [node, weight, k] = given_[i];
                if (j == k) shares[i] = weight * Integer(Integer::factorial(k));
                if (j > k) shares[i] *= node * Rational(j, j - k);
            }
            errors[j] -= balanced_sum(shares);
        }
        return errors;
    }

  private:
    Points compute_points() const override { return given_; }

    Points given_;
};

}  // namespace

FormPointer tabulated_form(Points points, const Functional& functional) {
    return std::make_unique<TabulatedForm>(std::move(points), functional);
}

}  // namespace exquad
