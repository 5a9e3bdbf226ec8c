// Sums and products of asymptotic expansions with proved remainders. The factors are exact, so that
// cos(1 - 1/X) - cos(1) loses its constant term exactly, and is seen to be of order 1/X.

#include "calculus/ends/germ.hpp"

#include <algorithm>
#include <utility>

#include "calculus/constants.hpp"
#include "numeric/expr/enclose.hpp"
#include "support/execution.hpp"

namespace exquad::growth {
namespace {

constexpr long first_factor_bits = 64;
constexpr long last_factor_bits = 4096;

Estimate estimate_of(const Term& term) {
    for (long bits = first_factor_bits;; bits *= 8) {
        Ball factor = enclose(term.factor, bits);
        if (factor.accuracy() > first_factor_bits / 2 || bits >= last_factor_bits) {
            return {factor.with_precision(first_factor_bits), term.monomial};
        }
    }
}

/// The factor of x when it is seen as a multiple of a monomial that is no smaller than its own.
/// A bound that must hold for complex values is a disc about zero.
Ball factor_at(const Estimate& x, const Monomial& order, long depth, bool is_complex) {
    Ball factor = x.factor;
    if (compare(x.monomial, order) < 0) {
        const Magnitude ratio = supremum(x.monomial / order, depth);
        if (!ratio.is_finite()) throw TooShallow();
        factor = product_of_ends(factor, Ball::between(0, Ball::exactly(ratio, first_factor_bits)));
    }
    return is_complex ? Ball(0, first_factor_bits).widened(factor.magnitude()) : factor;
}

/// By the ends, so that an end at zero stays there.
Ball sum_of_ends(const Ball& a, const Ball& b) {
    return Ball::between(a.lower_end() + b.lower_end(), a.upper_end() + b.upper_end());
}

}  // namespace

Germ::Germ(Attempt& attempt, std::vector<Term> terms, std::vector<Estimate> rests, bool is_analytic)
    : attempt_(&attempt), terms_(collected(std::move(terms))), is_analytic_(is_analytic) {
    checkpoint();
    std::erase_if(rests, [](const Estimate& x) { return x.factor.is_zero(); });
    for (; std::ssize(terms_) > attempt.most_terms; terms_.pop_back()) {
        rests.push_back(estimate_of(terms_.back()));
        attempt.truncated = true;
    }
    if (rests.empty()) return;
    rest_.monomial = std::max_element(rests.begin(), rests.end(), [](const auto& a, const auto& b) {
                         return compare(a.monomial, b.monomial) < 0;
                     })->monomial;
    while (!terms_.empty() && compare(terms_.back().monomial, rest_.monomial) <= 0) {
        rests.push_back(estimate_of(terms_.back()));
        terms_.pop_back();
    }
    for (const Estimate& x : rests) {
        rest_.factor =
            sum_of_ends(rest_.factor, factor_at(x, rest_.monomial, attempt.depth, is_analytic));
    }
    if (!rest_.factor.is_finite()) throw UndecidedError("a remainder has no bound");
}

Estimate Germ::estimate() const {
    if (terms_.empty()) return rest_;
    Estimate whole = estimate_of(terms_.front());
    const auto add = [&](const Estimate& x) {
        if (x.factor.is_zero()) return;
        whole.factor += factor_at(x, whole.monomial, attempt_->depth, is_analytic_);
    };
    for (std::size_t i = 1; i < terms_.size(); ++i) add(estimate_of(terms_[i]));
    add(rest_);
    return whole;
}

std::optional<int> Germ::sign() const {
    const std::optional<int> known = estimate().factor.sign();
    if (!known && !terms_.empty() && estimate_of(terms_.front()).factor.sign()) throw TooShallow();
    return known;
}

Germ Germ::with_limit(const Expr& value) const {
    if (!rest_.factor.is_zero() && compare(rest_.monomial, {}) >= 0) return *this;
    std::vector<Term> terms = terms_;
    std::erase_if(terms, [](const Term& term) { return compare(term.monomial, {}) == 0; });
    terms.push_back({value, {}});
    return {attempt(), std::move(terms), {rest_}, is_analytic_};
}

Germ operator-(const Germ& x) {
    std::vector<Term> terms = x.terms();
    for (Term& term : terms) term.factor = -term.factor;
    return {
        x.attempt(), std::move(terms), {{-x.rest().factor, x.rest().monomial}}, x.is_analytic()};
}

Germ operator+(const Germ& a, const Germ& b) {
    std::vector<Term> terms = a.terms();
    terms.insert(terms.end(), b.terms().begin(), b.terms().end());
    return {
        a.attempt(), std::move(terms), {a.rest(), b.rest()}, a.is_analytic() && b.is_analytic()};
}

// With r and s the rests, (A + r)(B + s) is A B + r (B + s) + A s.
Germ operator*(const Germ& a, const Germ& b) {
    const bool is_analytic = a.is_analytic() && b.is_analytic();
    std::vector<Term> terms;
    for (const Term& x : a.terms()) {
        for (const Term& y : b.terms())
            terms.push_back({x.factor * y.factor, x.monomial * y.monomial});
    }
    std::vector<Estimate> rests;
    const auto add_product = [&](const Estimate& x, const Estimate& y) {
        rests.push_back({product_of_ends(x.factor, y.factor), x.monomial * y.monomial});
    };
    if (!a.rest().factor.is_zero()) add_product(a.rest(), b.estimate());
    if (!b.rest().factor.is_zero()) {
        add_product(b.rest(), Germ(a.attempt(), a.terms(), {}, is_analytic).estimate());
    }
    return {a.attempt(), std::move(terms), std::move(rests), is_analytic};
}

}  // namespace exquad::growth
