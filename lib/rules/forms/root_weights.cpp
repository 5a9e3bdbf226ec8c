#include "rules/forms/root_weights.hpp"

#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"

#include "exquad/support/errors.hpp"
#include "rules/names.hpp"

namespace exquad {
namespace {

/// The polynomial of least degree that agrees with the function at the zeros of a factor.
PolynomialOver<Rational> reduced_modulo(const WeightFunction& function,
                                        const IntegerPolynomial& factor) {
    if (factor.degree() == 1) {
        const Rational zero(-factor[0], factor[1]);
        return {value_at(function.top, zero) / value_at(function.bottom, zero)};
    }
    const PolynomialOver<Rational> modulus = factor.over<Rational>();
    const auto inverse = inverse_modulo(function.bottom.over<Rational>(), modulus);
    if (!inverse) throw InternalError("a node polynomial has a multiple zero");
    return function.top.over<Rational>() % modulus * *inverse % modulus;
}

/// The quotient, less the integer and the power of t that its two sides share.
PrintTree quotient_tree(const WeightFunction& function) {
    const auto& [top, bottom] = function;
    const Integer common = gcd(exact_quotient(top.leading(), primitive_part(top).leading()),
                               exact_quotient(bottom.leading(), primitive_part(bottom).leading()));
    const IntegerPolynomial shared =
        top[0] == 0 && bottom[0] == 0 ? IntegerPolynomial{0, common} : IntegerPolynomial{common};
    return PrintTree::product(
        {{'*', PrintTree::brackets(tree_in_t(exact_quotient(top, shared)))},
         {'/', PrintTree::brackets(tree_in_t(exact_quotient(bottom, shared)))}});
}

Ball enclose_quotient(const WeightFunction& function, const RealRoots& roots, std::size_t index,
                      long precision) {
    // Horner's rule loses up to log2(1 + sqrt(2)) bits a degree on [-1, 1], and twice that on [0,
    // 1]. The rounds are few, because a weight may be exactly zero.
    constexpr int rounds = 3;
    long guard = 32 + 4 * function.bottom.degree() / 3;
    for (int round = 1;; ++round, guard *= 2) {
        const Ball x = roots.enclose(index, precision + guard);
        const Ball value = value_at(function.top, x) / value_at(function.bottom, x);
        if (value.accuracy() >= precision || round == rounds)
            return value.with_precision(precision);
    }
}

}  // namespace

std::shared_ptr<const WeightFunction> WeightFunction::modulo(const Expr& formula,
                                                             const IntegerPolynomial& factor) {
    const auto reduced = [&](const Expr& side) {
        return clear_denominators(
            (*as_rational_polynomial(side) % factor.over<Rational>()).coefficients());
    };
    const Cleared top = reduced(numerator(formula));
    const Cleared bottom = reduced(denominator(formula));
    return std::make_shared<const WeightFunction>(
        IntegerPolynomial(top.numerators) * bottom.denominator,
        IntegerPolynomial(bottom.numerators) * top.denominator);
}

std::vector<Expr> weights_at(const std::shared_ptr<const WeightFunction>& function,
                             const ZeroGroup& group, bool symmetric) {
    const auto& [top, bottom] = *function;
    if (top.is_zero() || top * bottom.leading() == bottom * top.leading()) {
        const Rational equal_weight(top.coefficient(bottom.degree()), bottom.leading());
        return std::vector<Expr>(group.zeros.size(), equal_weight);
    }
    if (group.roots == nullptr) {
        const PolynomialOver<Expr> p = reduced_modulo(*function, group.factor).over<Expr>();
        std::vector<Expr> weights;
        for (const Expr& zero : group.zeros) weights.push_back(p(zero));
        return weights;
    }
    RootFunction quotient{[function] { return quotient_tree(*function); },
                          [function](const Expr& root) {
                              return value_at(function->top.over<Expr>(), root) /
                                     value_at(function->bottom.over<Expr>(), root);
                          },
                          [function, roots = group.roots](std::size_t index, long precision) {
                              return enclose_quotient(*function, *roots, index, precision);
                          }};
    return values_at_roots(std::move(quotient), group.roots,
                           symmetric && group.factor.has_parity());
}

std::vector<Expr> values_at_roots(RootFunction function,
                                  const std::shared_ptr<const RealRoots>& roots, bool is_even) {
    struct Shared {
        RootFunction function;
        std::shared_ptr<const RealRoots> roots;
        Lazy<PrintTree> text;
    };
    const auto shared = std::make_shared<Shared>();
    shared->function = std::move(function);
    shared->roots = roots;
    const std::size_t count = roots->size();
    std::vector<Expr> values(count);
    for (std::size_t i = is_even ? count / 2 : 0; i < count; ++i) {
        values[i] = lazy_value({
            .label = "weight " + std::to_string(i + 1) + " of " + std::to_string(count),
            .text =
                [shared, i] {
                    return PrintTree::call(
                        "subs", {shared->text.get(shared->function.text), PrintTree::name("t"),
                                 print_tree(root_value(shared->roots, i))});
                },
            .enclose = [shared,
                        i](long precision) { return shared->function.enclose(i, precision); },
            .expand = [shared, i] { return shared->function.exact(root_value(shared->roots, i)); },
            .laziness = Quantity::Laziness::function_of_root,
        });
        if (is_even) values[count - 1 - i] = values[i];
    }
    return values;
}

}  // namespace exquad
