// Gauss, Radau and Lobatto rules for a classical weight. Digits, degree and gamma come from
// `ClassicalRule`, with no polynomial. This file gives the points their exact forms: radicals for a
// few, roots of the orthogonal polynomial up to `most_listed_points`, and lazy values beyond.
#include "rules/forms/classical_form.hpp"

#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"
#include "orthogonal/from_moments.hpp"
#include "rules/forms/polynomial_form.hpp"
#include "rules/forms/root_weights.hpp"
#include "rules/measures/moments.hpp"
#include "rules/names.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Up to this degree the nodes are searched for fractions and square roots.
constexpr int most_searched_degree = 9;
/// A constant of up to this many bits is written out at once, and up to the second when it is
/// printed. Either takes a gcd of that size: a millisecond, or a second.
constexpr double most_eager_bits = 1e5;
constexpr double most_printed_bits = 1e7;

/// What the exact values of one rule share. They may outlive its form.
struct ClassicalData {
    ClassicalData(const Measure& reference, int n, FixedNodes fixed, PrintTree rule_name)
        : rule(*classical_pair(reference), rational_moments(reference, 1).front(), n, fixed),
          free_weight(*classical_pair(reference)),
          free_count(n - fixed.count()),
          first_free(fixed.low ? 1 : 0),
          mass(mass_factor(reference)),
          name(std::move(rule_name)) {
        if (fixed.low) phi = phi * linear_factor(reference.low()->to_rational());
        if (fixed.high) phi = phi * -linear_factor(reference.high()->to_rational());
        free_weight = free_weight.times(phi);
    }

    /// The polynomial whose zeros are the free nodes.
    const IntegerPolynomial& polynomial() const {
        limits::polynomial_degree.check(free_count);
        return lazy_polynomial.get([&] { return free_weight.orthogonal_polynomial(free_count); });
    }

    /// The true value that the text names, reduced.
    Expr named_value(LazyValue::Recipe recipe) const {
        recipe.enclose = [reduced = std::move(recipe.enclose), factor = mass](long precision) {
            return reduced(precision) * enclose(factor, precision);
        };
        return lazy_value(std::move(recipe)) / mass;
    }

    /// A reduced constant, which is lazy if it is huge.
    Expr constant(const RisingProduct& product, const PrintTree& text) const {
        if (rule.size() <= most_listed_points || product.bits() <= most_eager_bits)
            return product.exact();
        return named_value({
            .label = plain(text),
            .text = [text] { return text; },
            .enclose = [product](long precision) { return product.enclose(precision); },
            .expand = [product, factor = mass]() -> std::optional<Expr> {
                if (product.bits() > most_printed_bits) return std::nullopt;
                return product.exact() * factor;
            },
        });
    }

    PrintTree item_text(const std::string& list, long index) const {
        return PrintTree::item(PrintTree::call(list, {name}), index);
    }

    ClassicalRule rule;
    /// The product of the distances to the fixed ends.
    IntegerPolynomial phi{1};
    /// The weight times phi, whose Gauss nodes are the free nodes.
    Pearson free_weight;
    int free_count;
    int first_free;
    Expr mass;
    PrintTree name;
    Lazy<IntegerPolynomial> lazy_polynomial;
};

using SharedData = std::shared_ptr<const ClassicalData>;

/// The free nodes other than 0, as the zeros of a polynomial.
class ClassicalRoots final : public RealRoots {
  public:
    explicit ClassicalRoots(SharedData data)
        : RealRoots(without_zero(data->polynomial())), data_(std::move(data)) {
        // Descartes' rule is exact when all the zeros are real.
        int last_sign = 0;
        for (const Integer& c : polynomial().coefficients()) {
            if (sgn(c) * last_sign < 0) ++positive_;
            if (sgn(c) != 0) last_sign = sgn(c);
        }
    }

    std::size_t size() const override { return polynomial().degree(); }
    bool lacks_zero() const { return polynomial().degree() < data_->free_count; }
    std::size_t negative_count() const { return size() - positive_; }

    /// The rule's point at the zero of this index.
    GaussPoint point(std::size_t index, long precision) const {
        const std::size_t skipped = lacks_zero() && index >= negative_count() ? 1 : 0;
        return data_->rule.point(data_->first_free + static_cast<long>(index + skipped), precision);
    }

    Ball enclose(std::size_t index, long precision) const override {
        for (long bits = precision;; bits *= 2) {
            const Ball node = point(index, bits).node;
            if (2 * node.accuracy() >= precision) return node.with_precision(precision + 16);
        }
    }

  private:
    static IntegerPolynomial without_zero(const IntegerPolynomial& p) {
        return p[0] == 0 ? exact_quotient(p, IntegerPolynomial{0, 1}) : p;
    }

    SharedData data_;
    std::size_t positive_ = 0;
};

/// The weight at a free node is constant / (divisor × y'^2), where y is their polynomial.
struct ChristoffelFormula {
    ChristoffelFormula(const ClassicalData& data, const Rational& mass_with_phi)
        : constant(mass_with_phi * data.free_weight.christoffel_constant(data.free_count) *
                   power(data.polynomial().leading(), 2)),
          divisor(data.free_weight.sigma() * data.phi),
          slope(data.polynomial().derivative()) {}

    PrintTree text() const {
        const PrintTree square =
            PrintTree::power(PrintTree::brackets(tree_in_t(slope)), PrintTree::number(2));
        const PrintTree below =
            PrintTree::product({{'*', PrintTree::brackets(tree_in_t(divisor))}, {'*', square}});
        return PrintTree::product({{'*', print_tree(constant)}, {'/', PrintTree::brackets(below)}});
    }
    Expr at(const Expr& x) const {
        return constant / value_at(divisor.over<Expr>(), x) *
               pow(value_at(slope.over<Expr>(), x), -2);
    }

    Rational constant;
    IntegerPolynomial divisor;
    IntegerPolynomial slope;
};

class ClassicalForm final : public PolynomialForm {
  public:
    ClassicalForm(const Measure& reference, int n, FixedNodes fixed, PrintTree name)
        : PolynomialForm(reference, n, 2 * n - 1 - fixed.count()),
          data_(std::make_shared<ClassicalData>(reference, n, fixed, std::move(name))) {
        const Pearson& pair = data_->free_weight;
        // Chebyshev's weights are all equal, and should be seen to be.
        if (fixed.count() == 0 && pair.tau() * Integer(2) == pair.sigma().derivative())
            equal_weight_ = rational_moments(reference, 1).front() / n;
    }

    std::optional<int> known_degree() const override { return guaranteed_degree(); }
    /// Roots of polynomials show their symmetry only about 0.
    bool is_plainly_symmetric() const override {
        return is_huge() ? data_->rule.centre().has_value() : data_->rule.centre() == Rational(0);
    }
    bool sums_by_residues() const override { return !is_huge(); }
    std::size_t point_count() const override { return data_->rule.size(); }

    std::vector<Expr> errors(int count) const override {
        const int power = exact_below();
        if (count > power + 1) return PolynomialForm::errors(count);
        std::vector<Expr> values(count);
        if (count > power)
            values.back() =
                data_->constant(data_->rule.first_error(), PrintTree::call("gamma", {data_->name}));
        return values;
    }

    ReducedPoint point(std::size_t index) const override {
        return is_huge() ? lazy_point(static_cast<long>(index)) : points()[index];
    }

    std::vector<BallPoint> enclose_points(std::size_t first, std::size_t count,
                                          long precision) const override {
        std::vector<BallPoint> balls;
        balls.reserve(count);
        for (GaussPoint& point :
             data_->rule.points(static_cast<long>(first), static_cast<long>(count), precision)) {
            const auto index = static_cast<long>(first + balls.size());
            balls.push_back(
                {sharpened(std::move(point.node), index, precision), std::move(point.weight)});
        }
        return balls;
    }

  private:
    /// Radau's free nodes may be symmetric where the rule is not.
    bool is_middle_free_node(long index) const {
        return 2 * (index - data_->first_free) + 1 == data_->free_count &&
               data_->free_weight.is_even();
    }

    /// A node very near 0 has lost bits. They are made up here, since a table would otherwise ask
    /// for the node's exact form, and so for the polynomial.
    Ball sharpened(Ball node, long index, long precision) const {
        constexpr long harmless_loss = 16;
        constexpr long most_growth = 8;
        if (is_middle_free_node(index)) return Ball(0, precision);
        for (long bits = precision;
             node.accuracy() < precision - harmless_loss && bits < most_growth * precision;) {
            bits += precision - std::max(node.accuracy(), 0L);
            node = data_->rule.point(index, bits).node;
        }
        return node;
    }

    int exact_below() const override { return guaranteed_degree() + 1; }

    IntegerPolynomial compute_omega() const override {
        return primitive_part(data_->polynomial() * data_->phi);
    }

    Points compute_points() const override {
        if (is_huge()) return parallel_map(point_count(), [&](std::size_t i) { return point(i); });
        if (data_->free_count > most_searched_degree) return points_at_roots();
        std::vector<ZeroGroup> groups = group_zeros(data_->polynomial());
        for (const Rational& end : rational_zeros(primitive_part(data_->phi)))
            groups.push_back({linear_factor(end), {end}});
        return points_at(groups);
    }

    Points points_at_roots() const {
        const Cleared moments =
            clear_denominators(rational_moments(measure(), data_->phi.degree() + 1));
        const Rational mass(apply_functional(data_->phi, moments.numerators), moments.denominator);
        const auto formula =
            [data = data_, mass,
             kept = std::make_shared<Lazy<ChristoffelFormula>>()]() -> const ChristoffelFormula& {
            return kept->get([&] { return ChristoffelFormula(*data, mass); });
        };
        const auto roots = std::make_shared<const ClassicalRoots>(data_);
        const std::vector<Expr> weights =
            equal_weight_ ? std::vector<Expr>(roots->size(), *equal_weight_)
                          : values_at_roots({[formula] { return formula().text(); },
                                             [formula](const Expr& x) { return formula().at(x); },
                                             [roots](std::size_t index, long precision) {
                                                 return roots->point(index, precision).weight;
                                             }},
                                            roots, is_plainly_symmetric());
        Points points;
        const auto add_end = [&](long index) {
            const ClassicalRule::RationalPoint end = data_->rule.rational_point(index).value();
            points.push_back({end.node, end.weight.exact()});
        };
        if (data_->first_free > 0) add_end(0);
        for (std::size_t i = 0; i <= weights.size(); ++i) {
            if (roots->lacks_zero() && i == roots->negative_count())
                points.push_back({0, formula().at(0)});
            if (i < weights.size()) points.push_back({root_value(roots, i), weights[i]});
        }
        if (points.size() < point_count()) add_end(data_->rule.size() - 1);
        return points;
    }

    /// Mirror images share their atoms, so that a symmetric rule is seen to be so.
    ReducedPoint lazy_point(long index) const {
        const ClassicalRule& rule = data_->rule;
        const long mirror = rule.size() - 1 - index;
        if (const std::optional<Rational> centre = rule.centre(); centre && index < mirror) {
            const ReducedPoint image = lazy_point(mirror);
            return {2 * *centre - image.node, image.weight};
        }
        if (const std::optional<ClassicalRule::RationalPoint> exact = rule.rational_point(index)) {
            return {exact->node,
                    equal_weight_
                        ? *equal_weight_
                        : data_->constant(exact->weight, data_->item_text("weights", index))};
        }
        const auto recipe = [&](const char* list, Ball GaussPoint::*member) {
            return LazyValue::Recipe{
                .label = list + (' ' + std::to_string(index)),
                .text = [data = data_, list, index] { return data->item_text(list, index); },
                .enclose =
                    [data = data_, member, index](long precision) {
                        return data->rule.point(index, precision).*member;
                    },
                // More bits mean a new march to this point.
                .cost = static_cast<double>(std::min(index, mirror) + 1)};
        };
        return {
            is_middle_free_node(index) ? Expr() : lazy_value(recipe("nodes", &GaussPoint::node)),
            equal_weight_ ? *equal_weight_
                          : data_->named_value(recipe("weights", &GaussPoint::weight))};
    }

    SharedData data_;
    std::optional<Expr> equal_weight_;
};

}  // namespace

FormPointer classical_form(const Measure& reference, int n, FixedNodes fixed, PrintTree name) {
    return std::make_unique<ClassicalForm>(reference, n, fixed, std::move(name));
}

}  // namespace exquad
