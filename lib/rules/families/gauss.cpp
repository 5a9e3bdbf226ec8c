// Gauss, Radau and Lobatto rules. With phi the product of the distances to the fixed ends, the free
// nodes are the Gauss nodes of the weight w·phi, and their weights are that rule's, divided by phi.
// If w is classical then so is w·phi, and no moment is needed.
#include "exquad/rules/families.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "orthogonal/classical_roots.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/families/family.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/forms/root_weights.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

// Up to this degree the nodes are searched for fractions and square roots.
constexpr int most_searched_degree = 9;

struct FixedEnds {
    std::vector<Rational> nodes;
    /// Positive inside the interval.
    IntegerPolynomial phi{1};
};

std::vector<ZeroGroup> with_ends(std::vector<ZeroGroup> groups, const FixedEnds& ends) {
    for (const Rational& end : ends.nodes) groups.push_back({linear_factor(end), {end}});
    return groups;
}

/// The weight at a free node is constant / (divisor × y'^2).
struct ChristoffelWeights {
    std::shared_ptr<const ClassicalPolynomial> y;
    Rational constant;
    IntegerPolynomial divisor;

    std::vector<Expr> at(const std::shared_ptr<const ClassicalRoots>& roots) const {
        const auto self = std::make_shared<const ChristoffelWeights>(*this);
        RootFunction function{
            [self] {
                return self->constant.to_string() + "/((" + text_in_t(self->divisor) + ")*(" +
                       text_in_t(self->y->slopes) + ")^2)";
            },
            [self](const Expr& x) { return self->at(x); },
            [self, roots](std::size_t index, long precision) {
                const ClassicalZero zero = roots->zero(index, precision);
                return Ball(self->constant, precision + 16) /
                       (value_at(self->divisor, zero.node) * zero.slope * zero.slope);
            }};
        return values_at_roots(std::move(function), roots,
                               y->pair.is_even() && divisor.has_parity());
    }

    Expr at(const Expr& x) const {
        return constant / value_at(divisor.over<Expr>(), x) *
               pow(value_at(y->slopes.over<Expr>(), x), -2);
    }
};

class ClassicalForm final : public PolynomialForm {
  public:
    ClassicalForm(const Pearson& pair, int n, FixedEnds ends, const Measure& measure)
        : PolynomialForm(measure, n, 2 * n - 1 - static_cast<int>(ends.nodes.size())),
          y_(std::make_shared<ClassicalPolynomial>(pair.times(ends.phi),
                                                   n - std::ssize(ends.nodes))),
          has_equal_weights_(ends.nodes.empty() &&
                             pair.tau() * Integer(2) == pair.sigma().derivative()),
          ends_(std::move(ends)) {}

  private:
    IntegerPolynomial compute_omega() const override {
        return primitive_part(y_->values * ends_.phi);
    }

    Points compute_points() const override {
        const auto roots =
            y_->values.degree() > most_searched_degree ? ClassicalRoots::isolate(y_) : nullptr;
        if (roots == nullptr) return points_at(with_ends(group_zeros(y_->values), ends_));

        const Cleared moments =
            clear_denominators(rational_moments(measure(), ends_.phi.degree() + 1));
        const Rational mass(apply_functional(ends_.phi, moments.numerators), moments.denominator);
        const Integer& leading = y_->values.leading();
        const ChristoffelWeights formula{
            y_,
            mass * y_->pair.christoffel_constant(y_->values.degree()) * Integer(leading * leading),
            y_->pair.sigma() * ends_.phi};
        // Chebyshev's weights are all equal, and should be seen to be.
        const std::vector<Expr> weights =
            has_equal_weights_ ? std::vector<Expr>(roots->size(), mass / y_->values.degree())
                               : formula.at(roots);
        Points points;
        for (std::size_t i = 0; i < weights.size(); ++i)
            points.push_back({root_value(roots, i), weights[i]});
        const auto insert = [&](const Rational& node, Rational weight) {
            const auto is_left = [&](const ReducedPoint& point) { return point.node < node; };
            points.insert(std::partition_point(points.begin(), points.end(), is_left),
                          {node, std::move(weight)});
        };
        if (y_->values[0] == 0) {
            insert(0,
                   formula.constant / Integer(formula.divisor[0] * y_->slopes[0] * y_->slopes[0]));
        }
        for (const Rational& end : ends_.nodes) insert(end, weight_at(end));
        return points;
    }

    std::shared_ptr<const ClassicalPolynomial> y_;
    bool has_equal_weights_;
    FixedEnds ends_;
};

FormPointer form_from_moments(const std::string& family, int n, const FixedEnds& ends,
                              const Measure& reference) {
    limits::moment_points.check(n);
    const int free = n - static_cast<int>(ends.nodes.size());
    const OrthogonalPolynomial found =
        orthogonal_polynomial(defects(ends.phi, reference, 2 * free).numerators, free);
    if (found.first_non_positive >= 0) {
        throw DomainError(family + '(' + std::to_string(n) +
                          ") needs a positive weight, and the moments of " +
                          brief_name(reference.weight().to_string()) + " belong to none" +
                          (ends.nodes.empty() ? "" : " on " + reference.interval().to_string()) +
                          ": they give a non-negative polynomial of degree " +
                          std::to_string(2 * found.first_non_positive + ends.phi.degree()) +
                          " an integral that is not positive");
    }
    for (const Rational& end : ends.nodes) {
        if (value_at(found.polynomial, end).is_zero()) {
            throw DomainError(family + '(' + std::to_string(n) +
                              ") does not exist for this weight: a free "
                              "node falls on the end " +
                              end.to_string());
        }
    }
    return algebraic_form(with_ends(group_zeros(found.polynomial), ends), reference, n + free - 1);
}

Rule gauss_type_rule(const std::string& family, int n, const std::vector<Side>& sides,
                     const std::string& options, const Measure& measure) {
    check_points(family, n, std::max<int>(1, std::ssize(sides)), limits::classical_points);
    const Measure reference = reference_measure(measure);
    rational_moments(reference, 1);  // Refuses, with the reason, where the ends are not fractions.
    FixedEnds ends;
    for (const Side side : sides) {
        const std::optional<Expr>& end = side == Side::left ? reference.low() : reference.high();
        if (!end) {
            throw DomainError(family + " puts a node at the " +
                              (side == Side::left ? "left" : "right") + " end, and " +
                              measure.to_string() + " is infinite there");
        }
        ends.nodes.push_back(end->to_rational());
        ends.phi =
            ends.phi * linear_factor(ends.nodes.back()) * Integer(side == Side::left ? 1 : -1);
    }
    const std::optional<Pearson> pair = classical_pair(reference);
    return family_rule(pair ? std::make_unique<ClassicalForm>(*pair, n, ends, reference)
                            : form_from_moments(family, n, ends, reference),
                       family, std::to_string(n) + options, measure);
}

}  // namespace

Rule gauss(int n, const Measure& measure) { return gauss_type_rule("gauss", n, {}, "", measure); }

Rule radau(int n, const Measure& measure, Side side) {
    return gauss_type_rule("radau", n, {side}, side == Side::right ? ", side=right" : "", measure);
}

Rule lobatto(int n, const Measure& measure) {
    return gauss_type_rule("lobatto", n, {Side::left, Side::right}, "", measure);
}

}  // namespace exquad
