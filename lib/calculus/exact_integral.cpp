#include "calculus/exact_integral.hpp"

#include <algorithm>
#include <utility>

#include "calculus/taylor/series.hpp"
#include "exquad/support/errors.hpp"
#include "numeric/expr/identities.hpp"
#include "numeric/expr/quantities.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr Limit wave_count{400, "waves in a trigonometric polynomial"};
constexpr int most_folds = 8;
/// Folding goes on only while it leaves the integrand about as simple as it was.
constexpr std::size_t most_new_atoms = 4;
constexpr int most_folded_degree = 200;

Expr variable() { return make_expr(integration_variable()); }

Expr change_over(const Expr& primitive, const Interval& on) {
    return subs(primitive, {variable()}, {on.high()}) - subs(primitive, {variable()}, {on.low()});
}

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

/// amplitude × cos(phase), where the amplitude is a polynomial in t and the phase is linear.
struct Wave {
    Expr amplitude;
    Expr phase;
};

/// The phase of an atom that is the sine or cosine of a linear function.
std::optional<Expr> phase_of(const Variable& atom) {
    const auto* call = atom.as<Call>();
    if (call == nullptr) return std::nullopt;
    const auto line = as_polynomial(call->argument(), integration_variable());
    if (!line || line->degree() != 1) return std::nullopt;
    if (call->function() == Function::sin) return call->argument() - pi() / 2;
    return call->function() == Function::cos ? std::optional(call->argument()) : std::nullopt;
}

/// 2 cos(a) cos(b) = cos(a + b) + cos(a - b).
std::vector<Wave> times_cosine(const std::vector<Wave>& waves, const Expr& phase) {
    wave_count.check(std::ssize(waves));
    std::vector<Wave> product;
    for (const Wave& wave : waves) {
        for (const Expr& sum : {wave.phase + phase, wave.phase - phase}) {
            auto like = std::find_if(product.begin(), product.end(), [&](const Wave& other) {
                return same_form(other.phase, sum);
            });
            if (like == product.end()) like = product.insert(like, {0, sum});
            like->amplitude += wave.amplitude / 2;
        }
    }
    return product;
}

/// f as a sum of waves, if it is one.
std::optional<std::vector<Wave>> as_waves(const Expr& f) {
    if (as_polynomial(f, integration_variable())) return std::vector<Wave>{{f, 0}};
    const Variable atom = to_function(f).variables().back();
    const std::optional<Expr> phase = phase_of(atom);
    if (!phase || !denominator(f).is_constant()) return std::nullopt;
    const PolynomialOver<Expr> in_atom = *as_polynomial(f, atom);
    std::vector<Wave> waves;
    for (int k = in_atom.degree(); k >= 0; --k) {
        const std::optional<std::vector<Wave>> rest = as_waves(in_atom[k]);
        if (!rest) return std::nullopt;
        waves = times_cosine(waves, *phase);
        waves.insert(waves.end(), rest->begin(), rest->end());
    }
    return waves;
}

/// By parts, until the amplitude is used up.
Expr integral_of(Wave wave, const Interval& on) {
    if (wave.phase.is_constant())
        return *integrate_polynomial(wave.amplitude * cos(wave.phase), on);
    const Expr frequency = derivative(wave.phase, variable());
    Expr primitive;
    while (!is_plain_zero(wave.amplitude)) {
        wave = {wave.amplitude / frequency, wave.phase - pi() / 2};
        primitive += wave.amplitude * cos(wave.phase);
        wave.amplitude = -derivative(wave.amplitude, variable());
    }
    return change_over(primitive, on);
}

/// Where an antiderivative is at hand.
std::optional<Expr> directly(const Expr& f, const Interval& on) {
    if (const std::optional<std::vector<Wave>> waves = as_waves(f)) {
        Expr sum;
        for (const Wave& wave : *waves) sum += integral_of(wave, on);
        return with_reduced_angles(sum);
    }
    const std::optional<Expr> primitive = rational_antiderivative(f);
    return primitive ? std::optional(change_over(*primitive, on)) : std::nullopt;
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
std::optional<Expr> by_folding(Expr f, const Expr& low, Expr high) {
    const Complexity start(f);
    for (int folds = 0;; ++folds) {
        f = with_reduced_angles(f);
        if (std::optional<Expr> value = directly(f, {low, high})) return value;
        const Complexity now(f);
        if (folds == most_folds || now.atoms > start.atoms + most_new_atoms ||
            now.degree > std::min(2 * start.degree, most_folded_degree)) {
            return std::nullopt;
        }
        f += with_reduced_angles(subs(f, {variable()}, {low + high - variable()}));
        high = (low + high) / 2;
    }
}

std::optional<Expr> by_stretches(const std::vector<Stretch>& stretches) {
    Expr sum;
    for (const Stretch& stretch : stretches) {
        const Expr start = stretch.position(0);
        const Expr end = stretch.position(1);
        const auto part =
            by_folding(stretch.function(), std::min(start, end), std::max(start, end));
        if (!part) return std::nullopt;
        sum += *part;
    }
    return sum;
}

}  // namespace

std::optional<Expr> integrate_polynomial(const Expr& f, const Interval& on) {
    const std::optional<PolynomialOver<Expr>> p = as_polynomial(f, integration_variable());
    if (!p) return std::nullopt;
    const PolynomialOver<Expr> primitive(antiderivative(p->coefficients()));
    return value_at(primitive, on.high()) - value_at(primitive, on.low());
}

std::optional<Expr> integrate_exactly(const Expr& f, const Interval& on, const Survey& survey) {
    try {
        const std::optional<Expr> value = by_stretches(survey.stretches);
        return value || survey.stretches.size() == 1 ? value : by_folding(f, on.low(), on.high());
    } catch (const LimitError&) {
        return std::nullopt;
    }
}

}  // namespace exquad
