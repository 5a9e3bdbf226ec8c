#include <cmath>
#include <map>
#include <span>

#include "algebra/integer_polynomial.hpp"
#include "algebra/multi_polynomial.hpp"
#include "support/limits.hpp"

#include "exquad/support/errors.hpp"

namespace exquad {
namespace {

using Term = MultiPolynomial::Term;
using Terms = std::vector<Term>;

Terms merge_sum(Terms a, Terms b) {
    Terms sum;
    sum.reserve(a.size() + b.size());
    auto next = b.begin();
    for (Term& term : a) {
        while (next != b.end() && next->monomial > term.monomial) sum.push_back(std::move(*next++));
        if (next != b.end() && next->monomial == term.monomial) {
            term.coefficient += next++->coefficient;
        }
        if (!term.coefficient.is_zero()) sum.push_back(std::move(term));
    }
    std::move(next, b.end(), std::back_inserter(sum));
    limits::polynomial_terms.check(sum.size());
    return sum;
}

Term product_of(Term a, const Term& b) {
    a.monomial.degree += b.monomial.degree;
    for (std::size_t v = 0; v < a.monomial.exponents.size(); ++v) {
        a.monomial.exponents[v] += b.monomial.exponents[v];
    }
    a.coefficient *= b.coefficient;
    return a;
}

Terms sparse_product(std::span<const Term> few, const Terms& many) {
    checkpoint();
    if (few.size() > 1) {
        const std::size_t half = few.size() / 2;
        return merge_sum(sparse_product(few.first(half), many),
                         sparse_product(few.subspan(half), many));
    }
    Terms row;
    row.reserve(many.size());
    for (const Term& term : many) row.push_back(product_of(term, few.front()));
    return row;
}

std::optional<Monomial> quotient_of(Monomial a, const Monomial& b) {
    a.degree -= b.degree;
    for (std::size_t v = 0; v < a.exponents.size(); ++v) {
        if (a.exponents[v] < b.exponents[v]) return std::nullopt;
        a.exponents[v] -= b.exponents[v];
    }
    return a;
}

/// The number of ways to choose n things of `kinds` kinds, roughly.
double multisets(double kinds, double n) {
    double count = 1;
    for (long k = 1; k < kinds && count < 1e18; ++k) count *= (n + k) / k;
    return count;
}

}  // namespace

MultiPolynomial& MultiPolynomial::operator+=(const MultiPolynomial& other) {
    if (other.is_zero()) return *this;
    std::vector<Variable> variables = merge_variables(variables_, other.variables_);
    Terms added = other.terms_over(variables);
    Terms own = variables.size() == variables_.size() ? std::move(terms_) : terms_over(variables);
    terms_ = merge_sum(std::move(own), std::move(added));
    variables_ = std::move(variables);
    drop_unused_variables();
    return *this;
}

MultiPolynomial& MultiPolynomial::operator-=(const MultiPolynomial& other) {
    return *this += -other;
}

MultiPolynomial& MultiPolynomial::operator*=(const MultiPolynomial& other) {
    if (is_zero() || other.is_zero()) return *this = {};
    if (other.is_constant()) {
        const Surd factor = other.leading();
        if (factor == 1) return *this;
        limits::polynomial_bits.check(static_cast<double>(terms_.size()) * bit_length(factor));
        for (Term& term : terms_) term.coefficient *= factor;
        return *this;
    }
    limits::polynomial_degree.check(degree() + other.degree());
    std::vector<Variable> variables = merge_variables(variables_, other.variables_);
    const double pairs = static_cast<double>(terms_.size()) * other.terms_.size();
    const double dense_terms = multisets(variables.size() + 1, degree() + other.degree());
    limits::polynomial_bits.check(std::min(pairs, dense_terms) * (height(*this) + height(other)));

    if (variables.size() == 1 && pairs > 4 * dense_terms) {
        const auto a = as_univariate();
        const auto b = other.as_univariate();
        if (a && b) return *this = MultiPolynomial(multiply(*a, *b), variables.front());
    }
    limits::polynomial_work.check(pairs);
    const Terms a = terms_over(variables);
    const Terms b = other.terms_over(variables);
    terms_ = a.size() < b.size() ? sparse_product(a, b) : sparse_product(b, a);
    variables_ = std::move(variables);
    return *this;
}

MultiPolynomial pow(const MultiPolynomial& base, long exponent) {
    if (exponent <= 1) return exponent == 0 ? 1 : base;
    const auto n = static_cast<double>(exponent);
    const double terms = std::min(multisets(base.terms().size(), n),
                                  multisets(base.variables().size() + 1, n * base.degree()));
    limits::polynomial_degree.check(n * base.degree());
    limits::polynomial_terms.check(terms);
    limits::number_bits.check(n * height(base));
    limits::polynomial_bits.check(terms * n * height(base));
    const MultiPolynomial half = pow(base, exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * base;
}

std::optional<MultiPolynomial> try_divide(const MultiPolynomial& a, const MultiPolynomial& b) {
    if (a.is_zero()) return a;
    const std::vector<Variable>& variables = a.variables();
    if (!std::includes(variables.begin(), variables.end(), b.variables().begin(),
                       b.variables().end())) {
        return std::nullopt;
    }
    const Terms divisor = b.terms_over(variables);
    const Surd reciprocal = b.leading().inverse();
    // The remainder is `pending` plus the unread terms of a, so a failure costs only what was read.
    std::map<Monomial, Surd, std::greater<>> pending;
    auto unread = a.terms().begin();
    Terms quotient;
    while (unread != a.terms().end() || !pending.empty()) {
        checkpoint();
        if (unread != a.terms().end() &&
            (pending.empty() || unread->monomial >= pending.begin()->first)) {
            pending[unread->monomial] += unread->coefficient;
            ++unread;
        }
        const auto top = pending.extract(pending.begin());
        if (top.mapped().is_zero()) continue;
        std::optional<Monomial> monomial = quotient_of(top.key(), divisor.front().monomial);
        if (!monomial) return std::nullopt;
        quotient.push_back({std::move(*monomial), top.mapped() * reciprocal});
        limits::polynomial_terms.check(quotient.size());
        for (const Term& term : std::span(divisor).subspan(1)) {
            Term product = product_of(term, quotient.back());
            pending[std::move(product.monomial)] -= product.coefficient;
        }
    }
    return MultiPolynomial(variables, std::move(quotient));
}

MultiPolynomial exact_quotient(const MultiPolynomial& a, const MultiPolynomial& b) {
    std::optional<MultiPolynomial> quotient = try_divide(a, b);
    if (!quotient) throw InternalError("a polynomial division was not exact");
    return std::move(*quotient);
}

}  // namespace exquad
