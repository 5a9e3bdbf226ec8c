// Taking an Expr apart: substitution, derivatives and coefficients.
#include <map>

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

using Replacement = std::function<std::optional<Expr>(const Variable&)>;

struct Power {
    Expr base;
    Expr exponent;
};

/// A general power is held as exp(exponent × log(base)).
std::optional<Power> as_power(const Call& call) {
    if (call.function() != Function::exp) return std::nullopt;
    for (const Variable& x : to_function(call.argument()).variables()) {
        const auto* inner = x.as<Call>();
        if (inner == nullptr || inner->function() != Function::log) continue;
        const std::optional<PolynomialOver<Expr>> p = as_polynomial(call.argument(), x);
        if (p && p->degree() == 1 && is_plain_zero((*p)[0]))
            return Power{inner->argument(), (*p)[1]};
    }
    return std::nullopt;
}

std::optional<Expr> replacement_for(const Variable& x, const Replacement& replacement) {
    if (std::optional<Expr> value = replacement(x)) return value;
    const auto* call = x.as<Call>();
    if (call == nullptr) return std::nullopt;
    if (const std::optional<Power> power = as_power(*call)) {  // 0^pi and (-2)^2 have no logarithm.
        const Expr base = replace_variables(power->base, replacement);
        const Expr exponent = replace_variables(power->exponent, replacement);
        if (same_form(base, power->base) && same_form(exponent, power->exponent))
            return std::nullopt;
        return pow(base, exponent);
    }
    const Expr argument = replace_variables(call->argument(), replacement);
    if (same_form(argument, call->argument())) return std::nullopt;
    return call->with_argument(argument);
}

/// The derivative of a function with respect to its argument.
Expr outer_derivative(const Call& call, const Expr& value) {
    const Expr& u = call.argument();
    switch (call.function()) {
        case Function::power:
            return call.exponent() / pow(u, 1 - call.exponent());
        case Function::exp:
            return value;
        case Function::log:
            return 1 / u;
        case Function::sin:
            return cos(u);
        case Function::cos:
            return -sin(u);
        case Function::tan:
            return 1 + value * value;
        case Function::atan:
            return 1 / (1 + u * u);
        case Function::sinh:
            return cosh(u);
        case Function::cosh:
            return sinh(u);
        case Function::tanh:
            return 1 - value * value;
        case Function::abs:
            return u / value;
        case Function::pi:
        case Function::gamma:
            break;
    }
    return 0;
}

Expr total_derivative(const MultiPolynomial& p, const Expr& symbol) {
    Expr slope = make_expr(p.derivative(to_symbol(symbol)));
    for (const Variable& x : p.variables()) {
        const auto* call = x.as<Call>();
        if (call == nullptr || x.is_constant()) continue;
        slope += make_expr(p.derivative(x)) * derivative(call->argument(), symbol) *
                 outer_derivative(*call, make_expr(x));
    }
    return slope;
}

}  // namespace

Expr replace_variables(const Expr& x, const Replacement& replacement) {
    const RationalFunction* f = as_function(x);
    if (f == nullptr) return x;
    std::map<Variable, Expr> changed;
    for (const Variable& variable : f->variables()) {
        if (auto value = replacement_for(variable, replacement)) changed.emplace(variable, *value);
    }
    if (changed.empty()) return x;
    const auto image = [&](const MultiPolynomial& p) {
        std::vector<Expr> values;
        for (const Variable& variable : p.variables()) {
            const auto entry = changed.find(variable);
            values.push_back(entry != changed.end() ? entry->second : make_expr(variable));
        }
        return evaluate(p, values, [](const Surd& c) { return make_expr(c); });
    };
    Expr value = image(f->numerator());
    for (const auto& [base, exponent] : f->denominator()) value *= pow(image(base), -exponent);
    return value;
}

Expr subs(const Expr& x, const std::vector<Expr>& symbols, const std::vector<Expr>& values) {
    if (symbols.size() != values.size()) {
        throw InputError("subs needs one value for each symbol, and has " +
                         std::to_string(values.size()) + " for " + std::to_string(symbols.size()));
    }
    std::map<Variable, Expr> table;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        if (!table.emplace(to_symbol(symbols[i]), values[i]).second) {
            throw InputError("subs is given the symbol " + brief_text(symbols[i]) + " twice");
        }
    }
    return replace_variables(x, [&](const Variable& variable) -> std::optional<Expr> {
        const auto entry = table.find(variable);
        if (entry == table.end()) return std::nullopt;
        return entry->second;
    });
}

Expr derivative(const Expr& x, const Expr& symbol) {
    if (!depends_on(x, to_symbol(symbol))) return 0;
    const RationalFunction& f = *as_function(x);
    const Expr top = make_expr(f.numerator());
    Expr slope = total_derivative(f.numerator(), symbol);
    for (const auto& [base, exponent] : f.denominator()) {
        slope -= exponent * top * total_derivative(base, symbol) / make_expr(base);
    }
    return slope * make_expr(RationalFunction(1, f.denominator()));
}

Expr numerator(const Expr& x) { return settled(x) * denominator(x); }

Expr denominator(const Expr& x) {
    const Expr value = settled(x);
    if (const Rational* fraction = as_rational(value)) return fraction->denominator();
    return make_expr(expand(as_function(value)->denominator()));
}

std::optional<PolynomialOver<Expr>> as_polynomial(const Expr& x, const Variable& symbol) {
    const RationalFunction f = to_function(x);
    for (const Variable& variable : f.variables()) {
        const auto* call = variable.as<Call>();
        if (call != nullptr && depends_on(call->argument(), symbol)) return std::nullopt;
    }
    for (const Factor& factor : f.denominator()) {
        if (factor.base.contains(symbol)) return std::nullopt;
    }
    return f.numerator().in_powers_of(symbol).map(
        [&](const MultiPolynomial& c) { return make_expr(RationalFunction(c, f.denominator())); });
}

std::optional<PolynomialOver<Rational>> as_rational_polynomial(const Expr& x) {
    const RationalFunction f = to_function(x);
    const std::vector<Variable>& variables = f.numerator().variables();
    if (!f.is_polynomial() || (!variables.empty() && !variables.front().is_symbol())) {
        return std::nullopt;
    }
    return f.numerator().as_univariate();
}

std::vector<Expr> coefficients(const Expr& polynomial, const Expr& symbol) {
    const std::optional<PolynomialOver<Expr>> p = as_polynomial(polynomial, to_symbol(symbol));
    if (!p) {
        throw InputError(brief_text(polynomial) + " is not a polynomial in " + brief_text(symbol));
    }
    std::vector<Expr> all = p->coefficients();
    while (!all.empty() && all.back() == 0) all.pop_back();
    return all;
}

}  // namespace exquad
