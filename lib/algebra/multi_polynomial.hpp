#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "algebra/polynomial.hpp"
#include "algebra/surd.hpp"
#include "algebra/variable.hpp"

namespace exquad {

/// The exponents of a polynomial's variables. The order is by total degree, then lexicographic.
struct Monomial {
    int degree = 0;
    std::vector<std::uint16_t> exponents;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    friend std::strong_ordering operator<=>(const Monomial&, const Monomial&) = default;
};

/// A sparse polynomial in any number of variables, with surds for coefficients.
///
/// Canonical form: variables ascend and each one occurs; terms descend and none is zero.
class MultiPolynomial {
  public:
    struct Term {
        Monomial monomial;
        Surd coefficient;

        friend bool operator==(const Term&, const Term&) = default;
    };

    MultiPolynomial() = default;
    MultiPolynomial(Surd constant);
    MultiPolynomial(int constant) : MultiPolynomial(Surd(constant)) {}
    explicit MultiPolynomial(const Variable& x);
    /// From ascending variables, and non-zero terms with distinct monomials in any order.
    MultiPolynomial(std::vector<Variable> variables, std::vector<Term> terms);
    /// p(x).
    MultiPolynomial(const PolynomialOver<Rational>& p, const Variable& x);

    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<Term>& terms() const { return terms_; }
    bool is_zero() const { return terms_.empty(); }
    bool is_constant() const { return variables_.empty(); }
    bool has_rational_coefficients() const;
    bool contains(const Variable& x) const;
    /// The total degree; -1 for zero.
    int degree() const { return is_zero() ? -1 : terms_.front().monomial.degree; }
    int degree_in(const Variable& x) const;
    /// The coefficient of the first term; 0 for zero.
    Surd leading() const { return is_zero() ? Surd() : terms_.front().coefficient; }

    /// The same polynomial, seen as one in x over the other variables.
    PolynomialOver<MultiPolynomial> in_powers_of(const Variable& x) const;
    /// The dense form, if there is at most one variable and no square root.
    std::optional<PolynomialOver<Rational>> as_univariate() const;
    MultiPolynomial derivative(const Variable& x) const;
    /// The multiple with leading coefficient 1.
    MultiPolynomial monic() const;
    /// The terms, with exponents laid out for a larger ascending list of variables.
    std::vector<Term> terms_over(const std::vector<Variable>& variables) const;

    MultiPolynomial& operator+=(const MultiPolynomial& other);
    MultiPolynomial& operator-=(const MultiPolynomial& other);
    MultiPolynomial& operator*=(const MultiPolynomial& other);

    friend MultiPolynomial operator-(MultiPolynomial p) { return std::move(p *= -1); }
    friend MultiPolynomial operator+(MultiPolynomial a, const MultiPolynomial& b) {
        return std::move(a += b);
    }
    friend MultiPolynomial operator-(MultiPolynomial a, const MultiPolynomial& b) {
        return std::move(a -= b);
    }
    friend MultiPolynomial operator*(MultiPolynomial a, const MultiPolynomial& b) {
        return std::move(a *= b);
    }
    friend bool operator==(const MultiPolynomial&, const MultiPolynomial&) = default;

  private:
    void drop_unused_variables();
    std::size_t position_of(const Variable& x) const;

    std::vector<Variable> variables_;
    std::vector<Term> terms_;
};

/// The union of two ascending lists.
std::vector<Variable> merge_variables(const std::vector<Variable>& a,
                                      const std::vector<Variable>& b);
/// The bits in the largest coefficient.
long height(const MultiPolynomial& p);
MultiPolynomial pow(const MultiPolynomial& base, long exponent);
/// a / b, if the non-zero b divides a.
std::optional<MultiPolynomial> try_divide(const MultiPolynomial& a, const MultiPolynomial& b);
/// a / b, where b is known to divide a.
MultiPolynomial exact_quotient(const MultiPolynomial& a, const MultiPolynomial& b);

/// The value of p in a ring that holds the values of its variables, and `embed` of its surds.
template <class Ring, class Embed>
Ring evaluate(const MultiPolynomial& p, const std::vector<Ring>& values, const Embed& embed) {
    std::vector<std::vector<Ring>> powers;
    powers.reserve(values.size());
    for (const Ring& value : values) powers.push_back({value});
    // Sums of like size meet, as in a binary counter, so that exact sums stay cheap.
    std::vector<Ring> sums;
    std::size_t count = 0;
    for (const MultiPolynomial::Term& term : p.terms()) {
        checkpoint();
        Ring product = embed(term.coefficient);
        for (std::size_t v = 0; v < values.size(); ++v) {
            const std::size_t exponent = term.monomial.exponents[v];
            while (powers[v].size() < exponent) powers[v].push_back(powers[v].back() * values[v]);
            if (exponent > 0) product = product * powers[v][exponent - 1];
        }
        for (std::size_t carries = ++count; carries % 2 == 0; carries /= 2) {
            product = sums.back() + product;
            sums.pop_back();
        }
        sums.push_back(std::move(product));
    }
    Ring total = embed(Surd());
    for (const Ring& sum : sums) total = total + sum;
    return total;
}

}  // namespace exquad
