#pragma once

#include <functional>
#include <map>
#include <optional>
#include <variant>

#include "algebra/rational_function.hpp"
#include "exquad/numeric/expr.hpp"

// The inside of Expr. A value is a rational function whose variables are symbols or `Quantity`
// atoms (quantities.hpp), so that one arithmetic serves t0, pi, exp(t) and roots alike. The
// functions here only inspect the canonical form: none of them evaluates or proves anything.
namespace exquad {

/// Canonical form: a fraction is held as a Rational, and the powers of an algebraic atom are
/// reduced by its relation. Atoms may have relations that the form misses: see zero_test.hpp.
struct detail::ExprNode {
    std::variant<Rational, RationalFunction> value;

    static const ExprNode& of(const Expr& x) { return *x.node_; }
    static Expr wrap(RationalFunction f);
    /// See typed_form.hpp.
    static const std::shared_ptr<const TypedNode>& typed(const Expr& x) { return x.typed_; }
    static Expr with_typed(Expr x, std::shared_ptr<const TypedNode> form) {
        x.typed_ = std::move(form);
        return x;
    }
};

Expr make_expr(RationalFunction f);
Expr make_expr(const Variable& x);
Expr make_expr(Surd x);
/// The fraction that x is held as, or null.
const Rational* as_rational(const Expr& x);
/// The rational function that x is held as, or null for a fraction.
const RationalFunction* as_function(const Expr& x);
RationalFunction to_function(const Expr& x);
std::optional<Surd> as_surd(const Expr& x);
/// The variable that x is, if it is just one.
std::optional<Variable> as_variable(const Expr& x);
/// The variable of a symbol; throws `InputError` for anything else.
Variable to_symbol(const Expr& x);
/// The fractions that the values are held as, if they all are.
std::optional<std::vector<Rational>> as_rationals(const std::vector<Expr>& values);

bool all_constant(const std::vector<Expr>& values);
bool is_plain_zero(const Expr& x);
bool same_form(const Expr& a, const Expr& b);
/// The variables of x and, through the arguments of functions, those inside them; ascending.
std::vector<Variable> all_variables(const Expr& x);
bool depends_on(const Expr& x, const Variable& symbol);

/// The text of x with its lazy values left as they are.
std::string plain_text(const Expr& x);
/// That text, cut short for a message.
std::string brief_text(const Expr& x);

/// x with a value in place of each variable for which `replacement` has one, inside functions too.
Expr replace_variables(const Expr& x,
                       const std::function<std::optional<Expr>(const Variable&)>& replacement);
/// `subs`, with a table.
Expr substituted(const Expr& x, const std::map<Variable, Expr>& values);
/// x with t in place of the variable.
Expr with_t_for(const Variable& variable, const Expr& x);
/// The sum, added in pairs so that no operand grows far ahead of the others.
Expr balanced_sum(std::vector<Expr> terms);
/// p(x), by `balanced_sum`.
Expr value_at(const PolynomialOver<Expr>& p, const Expr& x);
/// x as a polynomial in the symbol, if it is one.
std::optional<PolynomialOver<Expr>> as_polynomial(const Expr& x, const Variable& symbol);
/// x as a polynomial in one symbol with rational coefficients, if it is one.
std::optional<PolynomialOver<Rational>> as_rational_polynomial(const Expr& x);

/// t.
const Variable& integration_variable();

}  // namespace exquad
