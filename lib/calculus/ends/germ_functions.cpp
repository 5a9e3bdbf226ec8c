// Functions of germs. An argument that tends to a limit goes into the function's Taylor series
// there, with Cauchy's estimate for the remainder. Powers and logarithms first divide by the
// leading term. The large terms of an exponential's argument become a new monomial.

#include <algorithm>
#include <array>
#include <utility>

#include "algebra/integer.hpp"
#include "calculus/bounds/region.hpp"
#include "calculus/constants.hpp"
#include "calculus/ends/germ.hpp"
#include "calculus/taylor/integrand.hpp"
#include "numeric/balls/elementary.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"

namespace exquad::growth {
namespace {

[[noreturn]] void no_expansion() { throw UndecidedError("the function has no known expansion"); }

Expr formal_variable() { return make_expr(integration_variable()); }

Germ operator-(const Germ& a, const Germ& b) { return a + -b; }

/// The terms of x that grow, and x without them.
struct Separated {
    std::vector<Term> large;
    Germ others;
};

Separated separated(const Germ& x) {
    std::vector<Term> large;
    std::vector<Term> others;
    for (const Term& term : x.terms())
        (compare(term.monomial, {}) > 0 ? large : others).push_back(term);
    return {std::move(large), {x.attempt(), std::move(others), {x.rest()}, x.is_analytic()}};
}

/// -1, 0 or 1 as the rest of x tends to zero, may only be bounded, or may grow.
int order_of_rest(const Germ& x) {
    return x.rest().factor.is_zero() ? -1 : compare(x.rest().monomial, {});
}

bool is_bounded(const Germ& x) {
    return order_of_rest(x) <= 0 && (x.terms().empty() || compare(x.terms()[0].monomial, {}) <= 0);
}

/// For an x that has a limit.
Expr limit_of(const Germ& x) {
    return !x.terms().empty() && compare(x.terms()[0].monomial, {}) == 0 ? x.terms()[0].factor : 0;
}

/// f(x), for a formula f in t that is analytic at the limit of x.
Germ composed(const Expr& f, const Germ& x) {
    const Expr limit = limit_of(x);
    const Germ offset = x.with_limit(0);
    const auto at_limit = [&](const Expr& g) { return subs(g, {formal_variable()}, {limit}); };
    if (offset.is_zero()) return x.constant(at_limit(f));

    Magnitude radius(3, -2);
    const Integrand function(f);
    const auto bound = [&] {
        return function.region(Region(enclose(limit, 128), radius, radius)).magnitude();
    };
    if (!bound().is_finite()) radius = radius.scaled(-1);
    const Estimate size = offset.estimate();
    if (radius.scaled(-1) < size.factor.magnitude() * supremum(size.monomial, x.attempt().depth)) {
        throw TooShallow();
    }
    // The terms from the n-th on are below a geometric series of ratio 1/2.
    const int n = x.attempt().most_terms;
    const Magnitude remainder = bound().scaled(1) * pow(size.factor.magnitude() / radius, n);
    x.attempt().truncated = true;

    std::vector<Expr> coefficients{at_limit(f)};
    for (Expr g = f; std::ssize(coefficients) < n;) {
        g = derivative(g, formal_variable()) / std::ssize(coefficients);
        coefficients.push_back(at_limit(g));
    }
    Germ sum = x.constant(coefficients.back());
    for (int k = n - 2; k >= 0; --k) sum = sum * offset + x.constant(coefficients[k]);
    const Estimate rest{Ball().widened(remainder), pow(size.monomial, n)};
    return sum + Germ(x.attempt(), {}, {rest}, x.is_analytic());
}

/// x divided by its leading term, which tends to 1.
Germ normalized(const Germ& x) {
    const Term& lead = x.terms().front();
    if (quick_sign(lead.factor).value_or(0) == 0) no_expansion();
    return (x * Germ(x.attempt(), {{1 / lead.factor, pow(lead.monomial, -1)}})).with_limit(1);
}

Germ log_of(const Germ& x) {
    const Monomial order = x.terms().empty() ? x.rest().monomial : x.terms().front().monomial;
    if (sign(order.powers[2]) != 0) no_expansion();
    std::vector<Term> terms = order.exponent;
    terms.push_back({order.powers[0], Monomial::variable(1)});
    terms.push_back({order.powers[1], Monomial::variable(2)});
    const Germ of_order(x.attempt(), std::move(terms), {}, x.is_analytic());
    if (x.terms().empty()) return of_order + x.within({log(x.rest().factor), {}});
    const Expr& factor = x.terms().front().factor;
    if (quick_sign(factor) != 1) no_expansion();
    return of_order + x.constant(log(factor)) + composed(log(formal_variable()), normalized(x));
}

/// The exponential of a sum of terms that grow.
Germ exp_of_large(const std::vector<Term>& large, const Germ& like) {
    Monomial result;
    for (const Term& term : large) {
        const int against_logarithm = compare(term.monomial, Monomial::variable(1));
        if (against_logarithm > 0) {
            result.exponent.push_back(term);
        } else if (against_logarithm == 0) {
            result.powers[0] = term.factor;
        } else if (compare(term.monomial, Monomial::variable(2)) == 0) {
            result.powers[1] = term.factor;
        } else {
            no_expansion();
        }
    }
    return {like.attempt(), {{1, result}}, {}, like.is_analytic() && result.exponent.empty()};
}

Germ exp_of(const Germ& x) {
    auto [large, others] = separated(x);
    const int order = order_of_rest(x);
    if (order < 0) return exp_of_large(large, x) * composed(exp(formal_variable()), others);
    if (order == 0) return exp_of_large(large, x) * x.within({exp(x.rest().factor), {}});
    large.push_back({x.rest().factor.upper(), x.rest().monomial});
    return exp_of_large(collected(std::move(large)), x) * x.within({Ball::between(0, 1), {}});
}

/// For an x that grows. When it is positive, erfc x is e^(-x^2) / (x sqrt pi) less at most
/// 1 / (2 x^2) of that.
Germ erfc_of_large(const Germ& x, int sign) {
    if (sign < 0) return x.constant(2) - erfc_of_large(-x, 1);
    const Germ correction = x.within({Ball::between(-1, 0).scaled(-1), {}}) * pow(x, -2);
    return exp_of(-pow(x, 2)) / (x * x.constant(sqrt(pi()))) * (x.constant(1) + correction);
}

Germ of_unbounded(Function function, const Germ& x) {
    const Germ one = x.constant(1);
    if (function == Function::sin || function == Function::cos) {
        x.attempt().oscillates = true;
        return x.within({Ball::between(-1, 1), {}});
    }
    if (function == Function::sinh || function == Function::cosh) {
        const Germ half = x.constant(Rational(1, 2));
        return half * exp_of(x) + (function == Function::cosh ? half : -half) * exp_of(-x);
    }
    const std::optional<int> sign = x.sign();
    if (!sign) {
        constexpr std::array bounded{Function::tanh, Function::atan, Function::erf, Function::erfc};
        if (std::count(bounded.begin(), bounded.end(), function) == 0) no_expansion();
        return x.within({Ball::between(-2, 2), {}});
    }
    const Germ side = x.constant(*sign);
    switch (function) {
        case Function::tanh:
            return side * (x.constant(2) / (one + exp_of(-side * (x + x))) - one);
        case Function::atan:
            return side * x.constant(pi() / 2) - call(function, one / x);
        case Function::asinh:
            return side * log_of(side * x + pow(one + pow(x, 2), Rational(1, 2)));
        case Function::erf:
            return one - erfc_of_large(x, *sign);
        case Function::erfc:
            return erfc_of_large(x, *sign);
        default:
            no_expansion();
    }
}

Germ floor_of(const Germ& x) {
    if (is_bounded(x)) {
        const Ball near = order_of_rest(x) < 0 ? enclose(limit_of(x), 128) : x.rest().factor;
        const Integer nearest = floor(near.midpoint().lower() + Rational(1, 2));
        if (const std::optional<int> side = (x - x.constant(nearest)).sign()) {
            if (*side == 0) return x;
            if ((x - x.constant(Integer(nearest + *side))).sign() == -*side) {
                return x.constant(*side > 0 ? nearest : Integer(nearest - 1));
            }
        }
    }
    return x - x.within({Ball::between(0, 1), {}});
}

}  // namespace

Germ operator/(const Germ& a, const Germ& b) { return a * pow(b, -1); }

Germ pow(const Germ& base, const Rational& exponent) {
    if (base.is_zero() && exponent > 0) return base;
    if (base.terms().empty()) {
        const Estimate rest{pow(base.rest().factor, exponent), pow(base.rest().monomial, exponent)};
        // A disc about zero has only whole powers, and this is their size.
        return {base.attempt(), {}, {rest}, base.is_analytic()};
    }
    if (exponent.is_integer() && exponent > 0 && exponent <= base.attempt().most_terms) {
        return exponent == 1 ? base : base * pow(base, exponent - 1);
    }
    const Term& lead = base.terms().front();
    if (!exponent.is_integer() && quick_sign(lead.factor) != 1) no_expansion();
    const Germ of_rest = composed(pow(formal_variable(), exponent), normalized(base));
    const Term of_lead{pow(lead.factor, exponent), pow(lead.monomial, exponent)};
    return of_rest * Germ(base.attempt(), {of_lead}, {}, base.is_analytic());
}

Germ call(Function function, const Germ& x) {
    if (function == Function::exp) return exp_of(x);
    if (function == Function::log) return log_of(x);
    if (function == Function::floor) return floor_of(x);
    if (function == Function::abs || function == Function::sign) {
        const std::optional<int> sign = x.sign();
        if (function == Function::sign) {
            return sign ? x.constant(*sign) : x.within({Ball::between(-1, 1), {}});
        }
        if (sign) return *sign < 0 ? -x : x;
        return x.within({abs(x.estimate().factor), x.estimate().monomial});
    }
    if (!is_bounded(x)) return of_unbounded(function, x);
    if (order_of_rest(x) == 0) return x.within({traits(function).numeric(x.rest().factor), {}});
    return composed(apply_function(function, {formal_variable()}), x);
}

Germ max(const Germ& a, const Germ& b) {
    if (const std::optional<int> sign = (a - b).sign()) return *sign < 0 ? b : a;
    return (a + b + call(Function::abs, a - b)) * a.constant(Rational(1, 2));
}

}  // namespace exquad::growth
