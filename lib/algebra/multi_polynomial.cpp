#include "algebra/multi_polynomial.hpp"

#include <iterator>

#include "algebra/integer.hpp"
#include "support/limits.hpp"

namespace exquad {

MultiPolynomial::MultiPolynomial(Surd constant) {
    if (!constant.is_zero()) terms_.push_back({{}, std::move(constant)});
}

MultiPolynomial::MultiPolynomial(const Variable& x) : variables_{x}, terms_{{{1, {1}}, 1}} {}

MultiPolynomial::MultiPolynomial(std::vector<Variable> variables, std::vector<Term> terms)
    : variables_(std::move(variables)), terms_(std::move(terms)) {
    const auto descending = [](const Term& a, const Term& b) { return a.monomial > b.monomial; };
    if (!std::is_sorted(terms_.begin(), terms_.end(), descending)) {
        std::sort(terms_.begin(), terms_.end(), descending);
    }
    drop_unused_variables();
}

MultiPolynomial::MultiPolynomial(const PolynomialOver<Rational>& p, const Variable& x)
    : variables_{x} {
    limits::polynomial_degree.check(p.degree());
    for (int k = p.degree(); k >= 0; --k) {
        if (!p[k].is_zero()) terms_.push_back({{k, {static_cast<std::uint16_t>(k)}}, p[k]});
    }
    drop_unused_variables();
}

void MultiPolynomial::drop_unused_variables() {
    for (auto v = std::ssize(variables_) - 1; v >= 0; --v) {
        const auto uses_it = [v](const Term& term) { return term.monomial.exponents[v] != 0; };
        if (std::any_of(terms_.begin(), terms_.end(), uses_it)) continue;
        variables_.erase(variables_.begin() + v);
        for (Term& term : terms_)
            term.monomial.exponents.erase(term.monomial.exponents.begin() + v);
    }
}

std::size_t MultiPolynomial::position_of(const Variable& x) const {
    return std::lower_bound(variables_.begin(), variables_.end(), x) - variables_.begin();
}

bool MultiPolynomial::has_rational_coefficients() const {
    return std::all_of(terms_.begin(), terms_.end(),
                       [](const Term& term) { return term.coefficient.is_rational(); });
}

bool MultiPolynomial::contains(const Variable& x) const {
    return std::binary_search(variables_.begin(), variables_.end(), x);
}

int MultiPolynomial::degree_in(const Variable& x) const {
    if (!contains(x)) return is_zero() ? -1 : 0;
    const std::size_t v = position_of(x);
    int highest = 0;
    for (const Term& term : terms_) highest = std::max<int>(highest, term.monomial.exponents[v]);
    return highest;
}

PolynomialOver<MultiPolynomial> MultiPolynomial::in_powers_of(const Variable& x) const {
    if (!contains(x)) return {*this};
    const std::size_t v = position_of(x);
    std::vector<std::vector<Term>> buckets(degree_in(x) + 1);
    for (Term term : terms_) {
        const int exponent = std::exchange(term.monomial.exponents[v], 0);
        term.monomial.degree -= exponent;
        buckets[exponent].push_back(std::move(term));
    }
    std::vector<MultiPolynomial> coefficients;
    coefficients.reserve(buckets.size());
    for (std::vector<Term>& bucket : buckets)
        coefficients.emplace_back(variables_, std::move(bucket));
    return PolynomialOver<MultiPolynomial>(std::move(coefficients));
}

std::optional<PolynomialOver<Rational>> MultiPolynomial::as_univariate() const {
    if (variables_.size() > 1 || !has_rational_coefficients()) return std::nullopt;
    std::vector<Rational> dense(degree() + 1);
    for (const Term& term : terms_) dense[term.monomial.degree] = term.coefficient.rational_part();
    return PolynomialOver<Rational>(std::move(dense));
}

MultiPolynomial MultiPolynomial::derivative(const Variable& x) const {
    if (!contains(x)) return {};
    const std::size_t v = position_of(x);
    std::vector<Term> slopes;
    for (Term term : terms_) {
        if (term.monomial.exponents[v] == 0) continue;
        term.coefficient *= term.monomial.exponents[v]--;
        --term.monomial.degree;
        slopes.push_back(std::move(term));
    }
    return {variables_, std::move(slopes)};
}

MultiPolynomial MultiPolynomial::monic() const {
    return is_zero() || leading() == 1 ? *this : *this * leading().inverse();
}

std::vector<MultiPolynomial::Term> MultiPolynomial::terms_over(
    const std::vector<Variable>& variables) const {
    std::vector<Term> terms = terms_;
    if (variables.size() == variables_.size()) return terms;
    std::vector<std::size_t> places;
    places.reserve(variables_.size());
    for (const Variable& x : variables_) {
        places.push_back(std::lower_bound(variables.begin(), variables.end(), x) -
                         variables.begin());
    }
    for (Term& term : terms) {
        std::vector<std::uint16_t> exponents(variables.size());
        for (std::size_t v = 0; v < places.size(); ++v) {
            exponents[places[v]] = term.monomial.exponents[v];
        }
        term.monomial.exponents = std::move(exponents);
    }
    return terms;
}

std::vector<Variable> merge_variables(const std::vector<Variable>& a,
                                      const std::vector<Variable>& b) {
    std::vector<Variable> merged;
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(merged));
    limits::variables.check(merged.size());
    return merged;
}

long height(const MultiPolynomial& p) {
    long bits = 0;
    for (const auto& term : p.terms()) bits = std::max(bits, bit_length(term.coefficient));
    return bits;
}

}  // namespace exquad
