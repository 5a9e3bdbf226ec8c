// Expr's members and arithmetic.
#include <ostream>

#include "exquad/support/errors.hpp"
#include "numeric/expr/quantities.hpp"
#include "numeric/expr/typed_form.hpp"
#include "numeric/expr/zero_test.hpp"

namespace exquad {
namespace {

using detail::ExprNode;

template <class Operation>
Expr combine(const Expr& a, const Expr& b, const Operation& operation) {
    const RationalFunction* f = as_function(a);
    const RationalFunction* g = as_function(b);
    if (f == nullptr && g == nullptr) return operation(*as_rational(a), *as_rational(b));
    if (f == nullptr) return make_expr(operation(to_function(a), *g));
    if (g == nullptr) return make_expr(operation(*f, to_function(b)));
    return make_expr(operation(*f, *g));
}

/// Whether x is this integer and has no typed form, so that an operation may pass over it.
bool is_just(const Expr& x, int n) {
    const Rational* value = as_rational(x);
    return value != nullptr && value->numerator() == n && value->is_integer() && !has_typed_form(x);
}

/// Only such atoms can make a formula zero without its form showing it.
bool has_constant_atom(const Expr& x) {
    const std::vector<Variable>& variables = as_function(x)->numerator().variables();
    return !variables.empty() && variables.front().is_constant();
}

const std::shared_ptr<const ExprNode>& zero_node() {
    static const auto zero = std::make_shared<const ExprNode>();
    return zero;
}

}  // namespace

Expr::Expr() : node_(zero_node()) {}

Expr::Expr(const Expr& other) noexcept = default;
Expr::Expr(Expr&& other) noexcept = default;
Expr& Expr::operator=(const Expr& other) noexcept = default;
Expr& Expr::operator=(Expr&& other) noexcept = default;
Expr::~Expr() = default;

Expr::Expr(Rational value) : node_(std::make_shared<const ExprNode>(ExprNode{std::move(value)})) {}

bool Expr::is_rational() const { return as_rational(settled(*this)) != nullptr; }

Rational Expr::to_rational() const {
    const Expr value = settled(*this);
    const Rational* fraction = as_rational(value);
    if (fraction == nullptr) throw InputError(brief_text(value) + " is not a fraction");
    return *fraction;
}

bool Expr::is_constant() const {
    const RationalFunction* f = as_function(*this);
    if (f == nullptr) return true;
    const auto is_constant = [](const MultiPolynomial& p) {
        return p.is_constant() || p.variables().back().is_constant();
    };
    return is_constant(f->numerator()) &&
           std::all_of(f->denominator().begin(), f->denominator().end(),
                       [&](const Factor& factor) { return is_constant(factor.base); });
}

std::vector<Expr> Expr::symbols() const {
    std::vector<Expr> found;
    for (const Variable& x : all_variables(*this)) {
        if (x.is_symbol()) found.push_back(make_expr(x));
    }
    return found;
}

std::string Expr::to_string() const { return plain_text(settled(*this)); }

Expr& Expr::operator+=(const Expr& other) { return *this = *this + other; }
Expr& Expr::operator-=(const Expr& other) { return *this = *this - other; }
Expr& Expr::operator*=(const Expr& other) { return *this = *this * other; }
Expr& Expr::operator/=(const Expr& other) { return *this = *this / other; }

Expr operator-(const Expr& x) {
    const Rational* value = as_rational(x);
    return record(TypedStep::Operation::negation, x, {},
                  value != nullptr ? Expr(-*value) : ExprNode::wrap(-*as_function(x)));
}

Expr operator+(const Expr& a, const Expr& b) {
    if (is_just(a, 0)) return b;
    if (is_just(b, 0)) return a;
    return record(TypedStep::Operation::sum, a, b, combine(a, b, std::plus()));
}

Expr operator-(const Expr& a, const Expr& b) {
    if (is_just(b, 0)) return a;
    return record(TypedStep::Operation::difference, a, b, combine(a, b, std::minus()));
}

Expr operator*(const Expr& a, const Expr& b) {
    if (is_just(a, 1)) return b;
    if (is_just(b, 1)) return a;
    const bool vanishes = is_plain_zero(a) || is_plain_zero(b);
    return record(TypedStep::Operation::product, a, b,
                  vanishes ? Expr() : combine(a, b, std::multiplies()));
}

Expr operator/(const Expr& a, const Expr& b) {
    if (is_just(b, 1)) return a;
    if (b.is_constant() ? sign(b) == 0 : has_constant_atom(b) && provably_zero(b, Effort::quick))
        throw DivisionByZero();
    return record(TypedStep::Operation::quotient, a, b, combine(a, b, std::divides()));
}

std::ostream& operator<<(std::ostream& out, const Expr& x) { return out << x.to_string(); }

Expr symbol(const std::string& name) {
    const auto is_letter = [](char c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z'); };
    if (name.empty() || !is_letter(name.front()) ||
        name.find_first_not_of("0123456789", 1) != std::string::npos) {
        throw InputError("'" + name + "' cannot name a symbol: use a letter and any digits");
    }
    return record_value(make_expr(Variable::symbol(name)));
}

}  // namespace exquad
