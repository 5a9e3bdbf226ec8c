#pragma once

#include "numeric/roots/real_zeros.hpp"
#include "rules/forms/rule_form.hpp"

namespace exquad {

/// The interpolatory rule on the real zeros of an integer polynomial omega, for a reference
/// functional with rational moments. Such a rule is the rational function rho / omega, as
/// partial_fractions.hpp explains, so its degree and its value on a rational function need no node.
class PolynomialForm : public RuleForm {
  public:
    /// `guaranteed_degree` is what a theorem promises; `degree` is computed all the same.
    PolynomialForm(Functional reference, int size, int guaranteed_degree);

    const IntegerPolynomial& omega() const {
        return omega_.get([&] { return compute_omega(); });
    }

    double size() const override { return size_; }
    int guaranteed_degree() const override { return guaranteed_degree_; }
    std::vector<Expr> errors(int count) const override;
    Expr exact_value(const Expr& f) const override;
    bool uses_derivatives() const override { return false; }
    bool has_symbols() const override { return false; }
    bool is_plainly_symmetric() const override;
    bool sums_by_residues() const override { return true; }

  protected:
    virtual IntegerPolynomial compute_omega() const = 0;
    int exact_below() const override;
    /// Whether the nodes are symmetric about 0.
    virtual bool has_symmetric_nodes() const { return omega().has_parity(); }

    /// The points at the zeros of factors that multiply to omega.
    Points points_at(const std::vector<ZeroGroup>& groups) const;
    /// The points at the zeros of one factor, which omega holds this many times.
    Points repeated_points_at(const ZeroGroup& group, int multiplicity) const;
    Rational weight_at(const Rational& node) const;

  private:
    /// rho = polynomial / denominator
    struct Numerator {
        IntegerPolynomial polynomial;
        Integer denominator;
    };

    const Numerator& rho() const;

    int size_;
    int guaranteed_degree_;
    Lazy<IntegerPolynomial> omega_;
    Lazy<Numerator> rho_;
};

/// I(omega t^k), for k below the count.
Cleared defects(const IntegerPolynomial& omega, const Functional& reference, int count);

/// The rule on distinct ascending fractions.
FormPointer rational_form(std::vector<Rational> nodes, const Functional& reference);
/// The rule on the zeros of coprime factors, which must all be real.
FormPointer algebraic_form(std::vector<ZeroGroup> groups, const Functional& reference,
                           int guaranteed_degree = 0);

/// The same where nodes repeat: those of `groups[k]` come k + 1 times.
FormPointer repeated_form(std::vector<std::vector<ZeroGroup>> groups, const Functional& reference);

}  // namespace exquad
