#include "calculus/ends/substitution.hpp"

#include <algorithm>
#include <functional>

#include "algebra/integer.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

Expr own_variable() { return make_expr(integration_variable()); }

/// The m for which x is a constant times t^m, if there is one.
std::optional<Rational> degree_of_monomial(const Expr& x) {
    if (x.is_constant()) return std::nullopt;
    const Expr degree = own_variable() * derivative(x, own_variable()) / x;
    const Rational* fraction = as_rational(degree);
    return fraction != nullptr ? std::optional(*fraction) : std::nullopt;
}

/// The p for which every sine and cosine in f has a phase a + b t^p, if there is one.
std::optional<Rational> degree_of_phases(const Expr& f) {
    std::optional<Rational> shared;
    for (const Variable& atom : to_function(f).variables()) {
        const Quantity& call = quantity(atom);
        if (atom.is_constant() || !call.is_call_of_any({Function::sin, Function::cos})) continue;
        const std::optional<Rational> p =
            degree_of_monomial(own_variable() * derivative(call.argument(), own_variable()));
        if (!p || (shared && *shared != *p)) return std::nullopt;
        shared = p;
    }
    return shared;
}

/// An integrand as a formula in r, and the value of r at a depth.
struct InDistance {
    long depth;
    Expr f;
    Expr r;
};

/// The c of some log(a (t - c)) in f, or else 0.
Expr center_of_logarithm(const Expr& f) {
    for (const Variable& atom : all_variables(f)) {
        if (atom.is_symbol() || !quantity(atom).is_call_of(Function::log)) continue;
        const auto line = as_polynomial(quantity(atom).argument(), integration_variable());
        if (line && line->degree() == 1) return -(*line)[0] / (*line)[1];
    }
    return 0;
}

std::optional<InDistance> in_distance(const Approach& side, long depth) {
    const Stretch& stretch = side.stretch;
    const std::optional<Expr> f = stretch.integrand().formula();
    if (!f) return std::nullopt;
    const int direction = sign(stretch.position(1) - stretch.origin());
    const Expr center = side.is_infinite() ? center_of_logarithm(*f) : stretch.origin();
    // Toward infinity the scale is 1, and this takes t past the center.
    if (side.is_infinite()) {
        depth =
            std::max(depth, enclose(stretch.origin() - center, 64).magnitude().log2_upper() + 1);
    }
    const Expr t = stretch.position(power_of_two(side.is_infinite() ? depth : -depth));
    return InDistance{depth, subs(*f, {own_variable()}, {center + direction * own_variable()}),
                      direction * (t - center)};
}

/// f(r) |dr/du|, for the r whose powers and logarithm are given in terms of u. Simplification does
/// not know that r is positive, so roots and logarithms of monomials are taken here.
Expr changed_variable(const Expr& f, const std::function<Expr(const Rational&)>& power,
                      const Expr& logarithm, int direction) {
    const auto replacement = [&](const Variable& x) -> std::optional<Expr> {
        if (x == integration_variable()) return power(1);
        const auto* call = x.as<Call>();
        if (call == nullptr ||
            (call->function() != Function::log && call->function() != Function::power)) {
            return std::nullopt;
        }
        const std::optional<Rational> degree = degree_of_monomial(call->argument());
        if (!degree || !as_polynomial(numerator(call->argument()), integration_variable()) ||
            !as_polynomial(denominator(call->argument()), integration_variable())) {
            return std::nullopt;
        }
        const Expr factor = subs(call->argument(), {own_variable()}, {1});
        if (call->function() == Function::log) return log(factor) + *degree * logarithm;
        return pow(factor, call->exponent()) * power(*degree * call->exponent());
    };
    return replace_variables(f, replacement) * direction * derivative(power(1), own_variable());
}

}  // namespace

std::optional<SubstitutedTail> by_logarithm(const Approach& side, long depth) {
    const std::optional<InDistance> tail = in_distance(side, depth);
    if (!tail) return std::nullopt;
    const int direction = side.is_infinite() ? 1 : -1;
    const Expr logarithm = direction * own_variable();
    const auto power = [&](const Rational& m) { return pow(exp(logarithm), m); };
    return SubstitutedTail{tail->depth, changed_variable(tail->f, power, logarithm, direction),
                           direction * log(tail->r)};
}

std::optional<SubstitutedTail> by_phase(const Approach& side, long depth) {
    const std::optional<InDistance> tail = in_distance(side, depth);
    if (!tail) return std::nullopt;
    const int direction = side.is_infinite() ? 1 : -1;
    const std::optional<Rational> p = degree_of_phases(tail->f);
    if (!p || *p == 1 || sign(*p) != direction) return std::nullopt;
    const auto power = [&](const Rational& m) { return pow(own_variable(), m / *p); };
    return SubstitutedTail{tail->depth,
                           changed_variable(tail->f, power, log(own_variable()) / *p, direction),
                           pow(tail->r, *p)};
}

}  // namespace exquad
