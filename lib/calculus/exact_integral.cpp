#include "calculus/exact_integral.hpp"

#include <algorithm>
#include <utility>

#include "calculus/constants.hpp"
#include "calculus/waves.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/balls/ball_polynomial.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "numeric/expr/zero_test.hpp"

namespace exquad {
namespace {

constexpr int most_folds = 8;
/// Folding goes on only while it leaves the integrand about as simple as it was.
constexpr std::size_t most_new_atoms = 4;
constexpr int most_folded_degree = 200;

/// Empty for an infinite end.
using End = std::optional<Expr>;

Expr variable() { return make_expr(integration_variable()); }

Expr at(const Expr& f, const Expr& t) { return subs(f, {variable()}, {t}); }

/// A rational antiderivative of top / bottom has the denominator d = gcd(bottom, bottom'). With
/// bottom = d e, (p / d)' = top / bottom says that p' e - p (d' e / d) = top: a triangular system.
std::optional<Expr> rational_antiderivative(const Expr& f) {
    using Dense = PolynomialOver<Rational>;
    const std::optional<Dense> top = as_rational_polynomial(numerator(f));
    const std::optional<Dense> bottom = as_rational_polynomial(denominator(f));
    if (!top || !bottom || bottom->degree() < 1) return std::nullopt;
    const IntegerPolynomial cleared = primitive_part(*bottom);
    const Dense d = gcd(cleared, cleared.derivative()).over<Rational>();
    const Dense e = divide(*bottom, d).quotient;
    const Dense twist = divide(d.derivative() * e, d).quotient;
    Dense p;
    Dense rest = *top;
    // The term of p with the degree of d is the constant of integration, and is left out.
    for (int k = rest.degree() - e.degree() + 1; k >= 0; --k) {
        if (k == d.degree()) continue;
        std::vector<Rational> coefficients(k + 1);
        coefficients[k] = rest.coefficient(k + e.degree() - 1) / (e.leading() * (k - d.degree()));
        const Dense term(std::move(coefficients));
        p = p + term;
        rest = rest - (term.derivative() * e - term * twist);
    }
    if (!rest.is_zero()) return std::nullopt;
    return value_at(p.over<Expr>(), variable()) / value_at(d.over<Expr>(), variable());
}

/// The limit at infinity of a rational function of t that has one.
Expr rational_limit(const Expr& f) {
    const PolynomialOver<Rational> bottom = *as_rational_polynomial(denominator(f));
    return as_rational_polynomial(numerator(f))->coefficient(bottom.degree()) / bottom.leading();
}

/// For a polynomial amplitude: by parts, until that is used up. With growth a t and phase w t, the
/// antiderivative of exp(growth) (c cos + s sin) has (a c - w s, w c + a s) / (a^2 + w^2) for (c,
/// s).
Expr wave_antiderivative(const Wave& wave) {
    const Expr a = derivative(wave.growth, variable());
    const Expr w = derivative(wave.phase, variable());
    Expr cosine_part;
    Expr sine_part;
    if (is_plain_zero(a) && is_plain_zero(w)) {
        const auto p = as_polynomial(wave.amplitude, integration_variable());
        cosine_part = value_at(PolynomialOver<Expr>(antiderivative(p->coefficients())), variable());
    } else {
        const Expr norm = a * a + w * w;
        for (Expr c = wave.amplitude, s = 0; !is_plain_zero(c) || !is_plain_zero(s);) {
            const Expr next_c = (a * c - w * s) / norm;
            const Expr next_s = (w * c + a * s) / norm;
            cosine_part += next_c;
            sine_part += next_s;
            c = -derivative(next_c, variable());
            s = -derivative(next_s, variable());
        }
    }
    return exp(wave.growth) * (cosine_part * cos(wave.phase) + sine_part * sin(wave.phase));
}

std::optional<Expr> by_waves(const Expr& f, const End& low, const End& high) {
    Expr sum;
    for (const Wave& wave : as_waves(f)) {
        if (is_plain_zero(wave.amplitude)) continue;
        if (!as_polynomial(wave.amplitude, integration_variable())) return std::nullopt;
        const std::optional<int> trend = quick_sign(derivative(wave.growth, variable()));
        if ((!low && trend != 1) || (!high && trend != -1)) return std::nullopt;
        const Expr primitive = wave_antiderivative(wave);
        sum += (high ? at(primitive, *high) : 0) - (low ? at(primitive, *low) : 0);
    }
    return with_reduced_angles(sum);
}

/// Where an antiderivative is at hand.
std::optional<Expr> directly(const Expr& f, const End& low, const End& high) {
    if (std::optional<Expr> value = by_waves(f, low, high)) return value;
    const std::optional<Expr> primitive = rational_antiderivative(f);
    if (!primitive) return std::nullopt;
    const auto value = [&](const End& t) {
        return t ? at(*primitive, *t) : rational_limit(*primitive);
    };
    return value(high) - value(low);
}

struct Complexity {
    std::size_t atoms;
    int degree;

    explicit Complexity(const Expr& f) : atoms(all_variables(f).size()) {
        const RationalFunction form = to_function(f);
        degree = std::max(form.numerator().degree(), expand(form.denominator()).degree());
    }
};

/// The integral of f over an interval is that of f plus its mirror image over the left half.
std::optional<Expr> by_folding(Expr f, const End& low, End high) {
    const Complexity start(f);
    for (int folds = 0;; ++folds) {
        f = with_reduced_angles(f);
        if (std::optional<Expr> value = directly(f, low, high)) return value;
        const Complexity now(f);
        if (folds == most_folds || now.atoms > start.atoms + most_new_atoms ||
            now.degree > std::min(2 * start.degree, most_folded_degree) ||
            low.has_value() != high.has_value()) {
            return std::nullopt;
        }
        high = low ? (*low + *high) / 2 : 0;
        f += with_reduced_angles(at(f, 2 * *high - variable()));
    }
}

}  // namespace

std::optional<Expr> integrate_polynomial(const Expr& f, const Interval& on) {
    const std::optional<PolynomialOver<Expr>> p = as_polynomial(f, integration_variable());
    if (!p || !on.is_bounded()) return std::nullopt;
    const PolynomialOver<Expr> primitive(antiderivative(p->coefficients()));
    return value_at(primitive, on.high()) - value_at(primitive, on.low());
}

std::optional<Expr> integrate_exactly(const Expr& f, const End& low, const End& high) {
    // An end that is known only by its digits would leave the value as hard to round as before.
    const auto is_lazy = [](const End& end) { return end && holds(*end, &Quantity::is_lazy); };
    if (is_lazy(low) || is_lazy(high)) return std::nullopt;
    try {
        if (provably_zero(f, Effort::quick)) return 0;
        return by_folding(canonical(f), low, high);
    } catch (const LimitError&) {
        return std::nullopt;
    } catch (const DomainError&) {
        // An antiderivative or a mirror image may have no value where the integrand has a limit.
        return std::nullopt;
    }
}

}  // namespace exquad
