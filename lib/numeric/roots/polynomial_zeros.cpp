// Each factor is solved by itself. With rational coefficients that is `real_zeros`. Otherwise a
// linear or quadratic factor has its formula, and any other is multiplied by its conjugates until
// its coefficients are rational; an exact test then drops the zeros that the conjugates brought.
#include "numeric/roots/polynomial_zeros.hpp"

#include "algebra/resultant.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/roots/real_zeros.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

/// Whether p is a positive combination of squares of monomials in symbols.
bool is_plainly_positive(const MultiPolynomial& p) {
    for (const MultiPolynomial::Term& term : p.terms()) {
        if (sign(term.coefficient) < 0) return false;
        for (std::size_t v = 0; v < p.variables().size(); ++v) {
            const Variable& x = p.variables()[v];
            if (term.monomial.exponents[v] % 2 == 0) continue;
            if (!x.is_constant() || sign(make_expr(x)) <= 0) return false;
        }
    }
    return true;
}

/// A real square root of the discriminant, of either sign; empty if it is negative.
std::optional<Expr> real_square_root(const Expr& discriminant) {
    if (discriminant.is_constant()) {
        return sign(discriminant) < 0 ? std::nullopt : std::optional(sqrt(discriminant));
    }
    const MultiPolynomial p = to_function(discriminant).numerator();
    const Expr bottom = denominator(discriminant);
    const MultiPolynomial cleared = p * to_function(bottom).numerator();
    Expr outside = 1 / bottom;
    Expr constant = make_expr(cleared.leading());
    Expr inside = 1;
    for (const auto& [base, exponent] : split_factors(cleared)) {
        const Expr factor = make_expr(base);
        outside *= pow(factor, exponent / 2);
        if (exponent % 2 == 0) continue;
        if (!factor.is_constant() && !is_plainly_positive(base)) {
            throw UndecidedError(
                "cannot tell whether the zeros are real: that depends on the sign "
                "of " +
                brief_text(discriminant));
        }
        (factor.is_constant() ? constant : inside) *= factor;
    }
    if (sign(constant) < 0) return std::nullopt;
    return outside * sqrt(constant) * sqrt(inside);
}

std::vector<Expr> zeros_by_formula(const PolynomialOver<Expr>& p) {
    if (p.degree() == 0) return {};
    if (p.degree() == 1) return {-p[0] / p[1]};
    const Expr centre = -p[1] / (2 * p[2]);
    const std::optional<Expr> distance = real_square_root(centre * centre - p[0] / p[2]);
    if (!distance) return {};
    return {centre - *distance, centre + *distance};
}

/// A polynomial in the atom, and in the atoms inside it, that vanishes at an algebraic atom.
std::optional<MultiPolynomial> relation_of(const Variable& atom) {
    if (const auto* root = atom.as<Root>()) {
        return MultiPolynomial(root->polynomial().over<Rational>(), atom);
    }
    const auto* call = atom.as<Call>();
    if (call == nullptr || call->function() != Function::power) return std::nullopt;
    limits::norm_degree.check(call->exponent().denominator().get_d());
    const RationalFunction power =
        pow(to_function(call->argument()), call->exponent().numerator().get_si());
    return expand(power.denominator()) *
               pow(MultiPolynomial(atom), call->exponent().denominator().get_si()) -
           power.numerator();
}

/// A multiple of p with rational coefficients, if p has algebraic ones.
std::optional<PolynomialOver<Rational>> rational_multiple(MultiPolynomial p, const Variable& x) {
    const auto depth = [&](const Variable& v) {
        return v == x ? 0 : all_variables(make_expr(v)).size();
    };
    while (p.variables().size() > 1) {
        // Outer atoms go first, since their relations bring in the inner ones.
        const Variable atom =
            *std::max_element(p.variables().begin(), p.variables().end(),
                              [&](const auto& a, const auto& b) { return depth(a) < depth(b); });
        const std::optional<MultiPolynomial> relation = relation_of(atom);
        if (!relation) return std::nullopt;
        limits::norm_degree.check(1.0 * p.degree_in(x) * relation->degree_in(atom));
        p = resultant(p, *relation, atom);
    }
    if (!p.contains(x)) return std::nullopt;
    limits::norm_degree.check(1.0 * p.degree() * std::ssize(square_classes_of(p)));
    return norm(p).as_univariate();
}

/// The coefficients, without leading ones that are zero in disguise.
PolynomialOver<Expr> true_coefficients(const MultiPolynomial& p, const Variable& x) {
    std::vector<Expr> c = coefficients(make_expr(p), make_expr(x));
    while (!c.empty() && c.back() == 0) c.pop_back();
    if (c.empty()) {
        throw UndecidedError("cannot isolate the zeros: an equation for " + x.atom().text() +
                             " vanishes through a relation among its coefficients");
    }
    return PolynomialOver<Expr>(std::move(c));
}

std::vector<Expr> zeros_by_conjugates(const MultiPolynomial& factor, const Variable& x) {
    const std::optional<PolynomialOver<Rational>> multiple = rational_multiple(factor, x);
    if (!multiple) {
        throw UndecidedError("cannot write the zeros of " + brief_text(make_expr(factor)) +
                             ": above degree 2 in " + x.atom().text() +
                             ", the coefficients must be algebraic numbers");
    }
    std::vector<Expr> zeros = real_zeros(primitive_part(*multiple));
    std::erase_if(zeros, [&](const Expr& zero) {
        return subs(make_expr(factor), {make_expr(x)}, {zero}) != 0;
    });
    return zeros;
}

std::vector<Expr> zeros_of_factor(const MultiPolynomial& factor, const Variable& x) {
    if (const auto dense = factor.as_univariate(); dense && factor.contains(x)) {
        return real_zeros(primitive_part(*dense));
    }
    const PolynomialOver<Expr> p = true_coefficients(factor, x);
    if (p.degree() > 2) return zeros_by_conjugates(factor, x);
    // The formula may hide sqrt(2) + sqrt(3) - sqrt(5) under another square root.
    if (p.degree() == 2 && factor.variables().size() == 1 &&
        square_classes_of(factor).size() <= 8) {
        std::vector<Expr> zeros = zeros_by_conjugates(factor, x);
        if (std::all_of(zeros.begin(), zeros.end(),
                        [](const Expr& z) { return as_surd(z).has_value(); }))
            return zeros;
    }
    return zeros_by_formula(p);
}

}  // namespace

std::vector<Expr> polynomial_zeros(const MultiPolynomial& p, const Variable& x) {
    limits::root_degree.check(p.degree_in(x));
    if (!p.contains(x) || p.as_univariate()) return zeros_of_factor(p, x);
    std::vector<Expr> zeros;
    for (const Factor& factor : split_factors(p)) {
        for (const Expr& zero : zeros_of_factor(factor.base, x)) {
            if (std::find(zeros.begin(), zeros.end(), zero) == zeros.end()) zeros.push_back(zero);
        }
    }
    if (all_constant(zeros)) std::sort(zeros.begin(), zeros.end());
    return zeros;
}

}  // namespace exquad
