// Taking an Expr apart: substitution, derivatives and coefficients.
#include <array>
#include <map>

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"

namespace exquad {
namespace {

using Replacement = std::function<std::optional<Expr>(const Variable&)>;

struct Power {
    Expr base;
    Expr exponent;
};

/// A general power is held as exp(exponent × log(base)).
std::optional<Power> as_power(const Quantity& atom) {
    if (!atom.is_call_of(Function::exp)) return std::nullopt;
    const Expr& argument = atom.arguments().front();
    for (const Variable& x : to_function(argument).variables()) {
        if (!quantity(x).is_call_of(Function::log)) continue;
        const std::optional<PolynomialOver<Expr>> p = as_polynomial(argument, x);
        if (p && p->degree() == 1 && is_plain_zero((*p)[0]))
            return Power{quantity(x).arguments().front(), (*p)[1]};
    }
    return std::nullopt;
}

/// The values with their variables replaced; empty if that changes none of them.
std::optional<std::vector<Expr>> replaced_in(std::span<const Expr> values,
                                             const Replacement& replacement) {
    std::vector<Expr> images;
    for (const Expr& x : values) images.push_back(replace_variables(x, replacement));
    if (std::equal(values.begin(), values.end(), images.begin(), same_form)) return std::nullopt;
    return images;
}

std::optional<Expr> replacement_for(const Variable& x, const Replacement& replacement) {
    if (std::optional<Expr> value = replacement(x)) return value;
    const Quantity& atom = quantity(x);
    if (const std::optional<Power> power = as_power(atom)) {  // 0^pi and (-2)^2 have no logarithm.
        const auto parts = replaced_in(std::array{power->base, power->exponent}, replacement);
        return parts ? std::optional(pow(parts->front(), parts->back())) : std::nullopt;
    }
    const auto arguments = replaced_in(atom.arguments(), replacement);
    return arguments ? std::optional(atom.with_arguments(*arguments)) : std::nullopt;
}

Expr total_derivative(const MultiPolynomial& p, const Expr& symbol) {
    Expr slope = make_expr(p.derivative(to_symbol(symbol)));
    for (const Variable& x : p.variables()) {
        const Quantity& atom = quantity(x);
        for (std::size_t i = 0; i < atom.arguments().size() && !x.is_constant(); ++i) {
            slope += make_expr(p.derivative(x)) *
                     canonical(derivative(atom.arguments()[i], symbol)) *
                     atom.slope(i, make_expr(x));
        }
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
    return substituted(x, table);
}

Expr substituted(const Expr& x, const std::map<Variable, Expr>& values) {
    // Where x has no typed form, the arithmetic below builds one from those of the values.
    const bool is_typed = has_typed_form(x);
    Expr result = replace_variables(canonical(x), [&](const Variable& v) -> std::optional<Expr> {
        const auto entry = values.find(v);
        if (entry == values.end()) return std::nullopt;
        return is_typed ? canonical(entry->second) : entry->second;
    });
    return is_typed ? record_substitution(x, values, std::move(result)) : result;
}

Expr derivative(const Expr& x, const Expr& symbol) {
    if (!depends_on(x, to_symbol(symbol))) return 0;
    const RationalFunction& f = *as_function(x);
    const Expr top = make_expr(f.numerator());
    Expr slope = total_derivative(f.numerator(), symbol);
    for (const auto& [base, exponent] : f.denominator()) {
        slope -= exponent * top * total_derivative(base, symbol) / make_expr(base);
    }
    return record_value(slope * make_expr(RationalFunction(1, f.denominator())));
}

Expr numerator(const Expr& x) { return record_value(settled(x) * denominator(x)); }

Expr denominator(const Expr& x) {
    const Expr value = settled(x);
    if (const Rational* fraction = as_rational(value)) return fraction->denominator();
    return record_value(make_expr(expand(as_function(value)->denominator())));
}

std::optional<PolynomialOver<Expr>> as_polynomial(const Expr& x, const Variable& symbol) {
    const RationalFunction f = to_function(x);
    for (const Variable& variable : f.variables()) {
        for (const Expr& argument : quantity(variable).arguments()) {
            if (depends_on(argument, symbol)) return std::nullopt;
        }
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
    for (Expr& c : all) c = record_value(c);
    return all;
}

Polynomial to_polynomial(const Expr& x, const Expr& symbol) {
    std::vector<Rational> fractions;
    for (const Expr& c : coefficients(x, symbol)) fractions.push_back(c.to_rational());
    return Polynomial(std::move(fractions));
}

Expr to_expr(const Polynomial& p, const Expr& x) {
    const Variable& t = integration_variable();
    const PolynomialOver<Rational> dense(p.coefficients());
    const Expr in_t = make_expr(RationalFunction(MultiPolynomial(dense, t)));
    return substituted(in_t, {{t, x}});
}

}  // namespace exquad
