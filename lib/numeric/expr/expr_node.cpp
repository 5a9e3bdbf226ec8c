#include "numeric/expr/expr_node.hpp"

#include <set>

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"

namespace exquad {
namespace {

using detail::ExprNode;

/// A variable whose relation lowers p^exponent, in the cases where that is worth doing.
const Variable* reducible_variable(const MultiPolynomial& p, int exponent) {
    for (const Variable& x : p.variables()) {
        const int degree = quantity(x).relation_degree();
        if (degree == 0) continue;
        if (p.degree_in(x) * (p.terms().size() == 1 ? exponent : 1) >= degree) return &x;
    }
    return nullptr;
}

Expr reduced(const MultiPolynomial& p) {
    const Variable* x = reducible_variable(p, 1);
    if (x == nullptr) return ExprNode::wrap(p);
    const PolynomialOver<Expr> in_x = p.in_powers_of(*x).map(reduced);
    return value_at(in_x % quantity(*x).relation(), make_expr(*x));
}

void collect_variables(const Expr& x, std::set<Variable>& found) {
    const RationalFunction* f = as_function(x);
    if (f == nullptr) return;
    for (const Variable& variable : f->variables()) {
        if (!found.insert(variable).second) continue;
        for (const Expr& argument : quantity(variable).arguments())
            collect_variables(argument, found);
    }
}

}  // namespace

Expr ExprNode::wrap(RationalFunction f) {
    if (f.is_polynomial() && f.numerator().is_constant()) {
        const Surd value = f.numerator().leading();
        if (value.is_rational()) return value.rational_part();
    }
    return Expr(std::make_shared<const ExprNode>(ExprNode{std::move(f)}));
}

Expr make_expr(RationalFunction f) {
    const auto is_reducible = [](const Factor& factor) {
        return reducible_variable(factor.base, factor.exponent) != nullptr;
    };
    if (reducible_variable(f.numerator(), 1) == nullptr &&
        std::none_of(f.denominator().begin(), f.denominator().end(), is_reducible)) {
        return ExprNode::wrap(std::move(f));
    }
    Expr value = reduced(f.numerator());
    for (const auto& [base, exponent] : f.denominator()) {
        if (base.terms().size() == 1) {
            value /= reduced(pow(base, exponent));
        } else {
            value *= pow(reduced(base), -exponent);
        }
    }
    return value;
}

Expr make_expr(const Variable& x) { return ExprNode::wrap(MultiPolynomial(x)); }

Expr make_expr(Surd x) { return ExprNode::wrap(MultiPolynomial(std::move(x))); }

const Rational* as_rational(const Expr& x) { return std::get_if<Rational>(&ExprNode::of(x).value); }

const RationalFunction* as_function(const Expr& x) {
    return std::get_if<RationalFunction>(&ExprNode::of(x).value);
}

RationalFunction to_function(const Expr& x) {
    if (const Rational* value = as_rational(x)) return MultiPolynomial(*value);
    return *as_function(x);
}

std::optional<Surd> as_surd(const Expr& x) {
    if (const Rational* value = as_rational(x)) return *value;
    const RationalFunction& f = *as_function(x);
    if (!f.is_polynomial() || !f.numerator().is_constant()) return std::nullopt;
    return f.numerator().leading();
}

std::optional<Variable> as_variable(const Expr& x) {
    const RationalFunction* f = as_function(x);
    if (f == nullptr || !f->is_polynomial()) return std::nullopt;
    const MultiPolynomial& p = f->numerator();
    if (p.degree() != 1 || p.terms().size() != 1 || p.leading() != 1) return std::nullopt;
    return p.variables().front();
}

Variable to_symbol(const Expr& x) {
    const std::optional<Variable> variable = as_variable(x);
    if (!variable || !variable->is_symbol()) throw InputError(brief_text(x) + " is not a symbol");
    return *variable;
}

std::optional<std::vector<Rational>> as_rationals(const std::vector<Expr>& values) {
    std::vector<Rational> fractions;
    fractions.reserve(values.size());
    for (const Expr& x : values) {
        const Rational* fraction = as_rational(x);
        if (fraction == nullptr) return std::nullopt;
        fractions.push_back(*fraction);
    }
    return fractions;
}

bool all_constant(const std::vector<Expr>& values) {
    return std::all_of(values.begin(), values.end(), std::mem_fn(&Expr::is_constant));
}

bool is_plain_zero(const Expr& x) {
    const Rational* value = as_rational(x);
    return value != nullptr && value->is_zero();
}

bool same_form(const Expr& a, const Expr& b) {
    return &ExprNode::of(a) == &ExprNode::of(b) || ExprNode::of(a).value == ExprNode::of(b).value;
}

std::vector<Variable> all_variables(const Expr& x) {
    std::set<Variable> found;
    collect_variables(x, found);
    return {found.begin(), found.end()};
}

bool depends_on(const Expr& x, const Variable& symbol) {
    if (x.is_constant()) return false;
    const std::vector<Variable> variables = all_variables(x);
    return std::binary_search(variables.begin(), variables.end(), symbol);
}

Expr with_t_for(const Variable& variable, const Expr& x) {
    return replace_variables(x, [&](const Variable& v) -> std::optional<Expr> {
        if (v != variable) return std::nullopt;
        return make_expr(integration_variable());
    });
}

Expr balanced_sum(std::vector<Expr> terms) {
    for (std::size_t stride = 1; stride < terms.size(); stride *= 2) {
        for (std::size_t i = 0; i + stride < terms.size(); i += 2 * stride) {
            checkpoint();
            terms[i] += std::exchange(terms[i + stride], Expr());
        }
    }
    return terms.empty() ? Expr() : terms.front();
}

Expr value_at(const PolynomialOver<Expr>& p, const Expr& x) {
    std::vector<Expr> terms;
    Expr x_power = 1;
    for (int k = 0; k <= p.degree(); ++k) {
        if (k > 0) x_power *= x;
        terms.push_back(p[k] * x_power);
    }
    return balanced_sum(std::move(terms));
}

const Variable& integration_variable() {
    static const Variable t = Variable::symbol("t");
    return t;
}

}  // namespace exquad
