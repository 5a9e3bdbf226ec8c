#include "algebra/factors.hpp"

#include <map>

#include "algebra/integer_polynomial.hpp"
#include "algebra/multi_gcd.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

bool stands_alone(const MultiPolynomial& base) {
    return base.degree() == 1 && base.has_rational_coefficients();
}

bool precedes(const MultiPolynomial& a, const MultiPolynomial& b) {
    if (a.variables() != b.variables()) return a.variables() < b.variables();
    return std::lexicographical_compare(
        a.terms().begin(), a.terms().end(), b.terms().begin(), b.terms().end(),
        [](const MultiPolynomial::Term& x, const MultiPolynomial::Term& y) {
            if (x.monomial != y.monomial) return x.monomial < y.monomial;
            return sign(x.coefficient - y.coefficient) < 0;
        });
}

/// Yun's algorithm, for a p whose factors all hold its first variable.
Factors square_free_factors(const MultiPolynomial& p) {
    const Variable& x = p.variables().front();
    Factors factors;
    MultiPolynomial repeated = gcd(p, p.derivative(x));
    MultiPolynomial distinct = exact_quotient(p, repeated);
    MultiPolynomial slope = exact_quotient(p.derivative(x), repeated);
    for (int exponent = 1; !distinct.is_constant(); ++exponent) {
        slope -= distinct.derivative(x);
        const MultiPolynomial base = gcd(distinct, slope);
        if (!base.is_constant()) factors.push_back({base, exponent});
        distinct = exact_quotient(distinct, base);
        slope = exact_quotient(slope, base);
    }
    return factors;
}

/// The largest factor of p with rational coefficients: the gcd of the parts under each square root.
MultiPolynomial rational_factor(const MultiPolynomial& p) {
    std::map<Integer, std::vector<MultiPolynomial::Term>> parts;
    for (const auto& [monomial, coefficient] : p.terms()) {
        const Rational& plain = coefficient.rational_part();
        if (!plain.is_zero()) parts[1].push_back({monomial, plain});
        for (const Surd::Term& root : coefficient.roots()) {
            parts[root.radicand].push_back({monomial, root.coefficient});
        }
    }
    MultiPolynomial common;
    for (auto& [radicand, terms] : parts) common = gcd(common, {p.variables(), std::move(terms)});
    return common;
}

MultiPolynomial tangent_plane(const MultiPolynomial& p, const std::vector<Surd>& point) {
    MultiPolynomial plane;
    for (std::size_t v = 0; v < point.size(); ++v) {
        const Variable& x = p.variables()[v];
        plane += (MultiPolynomial(x) - point[v]) * value_at(p.derivative(x), p.variables(), point);
    }
    return plane.monic();
}

/// Candidates for the linear factors of a square-free p over the rationals. Each factor meets a
/// general line in a rational point, where it is the tangent plane of p.
std::vector<MultiPolynomial> linear_candidates(const MultiPolynomial& p) {
    if (p.is_constant()) return {};
    const Variable& x = p.variables().front();
    for (int attempt = 0;; ++attempt) {
        std::vector<Surd> point = probe_point(p.variables().size(), attempt);
        const auto image = restrict_to(x, p, p.variables(), point).as_univariate();
        const IntegerPolynomial line =
            square_free_part(primitive_part(image.value_or(PolynomialOver<Rational>())));
        if (line.degree() < p.degree_in(x)) continue;
        std::vector<MultiPolynomial> planes;
        for (const Rational& zero : rational_zeros(line)) {
            point.front() = zero;
            planes.push_back(tangent_plane(p, point));
        }
        return planes;
    }
}

void collect_factors(const MultiPolynomial& p, Factors& factors) {
    if (p.is_constant()) return;
    if (p.degree() == 1) return factors.push_back({p.monic(), 1});
    if (p.terms().size() == 1) {
        for (const Variable& x : p.variables())
            factors.push_back({MultiPolynomial(x), p.degree_in(x)});
        return;
    }
    for (const Variable& x : p.variables()) {
        const MultiPolynomial content = content_in(p, x);
        if (content.is_constant()) continue;
        collect_factors(content, factors);
        return collect_factors(exact_quotient(p, content), factors);
    }
    for (Factor& part : square_free_factors(p)) {
        for (MultiPolynomial& plane : linear_candidates(rational_factor(part.base))) {
            if (std::optional<MultiPolynomial> rest = try_divide(part.base, plane)) {
                part.base = std::move(*rest);
                factors.push_back({std::move(plane), part.exponent});
            }
        }
        if (!part.base.is_constant()) factors.push_back(std::move(part));
    }
}

void sort_and_merge(Factors& factors) {
    std::sort(factors.begin(), factors.end(),
              [](const Factor& a, const Factor& b) { return precedes(a.base, b.base); });
    Factors merged;
    for (Factor& factor : factors) {
        if (factor.exponent == 0 || factor.base.is_constant()) continue;
        if (merged.empty() || merged.back().base != factor.base) {
            merged.push_back(std::move(factor));
        } else {
            merged.back().exponent += factor.exponent;
        }
        limits::polynomial_degree.check(static_cast<double>(merged.back().exponent) *
                                        merged.back().base.degree());
    }
    factors = std::move(merged);
}

/// Makes two bases coprime, or one of them if they have one exponent. False if they were so.
bool reconcile(Factors& factors, std::size_t i, std::size_t j) {
    Factor& a = factors[i];
    Factor& b = factors[j];
    if (stands_alone(a.base) || stands_alone(b.base) || a.base.variables() != b.base.variables()) {
        return false;
    }
    const MultiPolynomial common = gcd(a.base, b.base);
    if (common.is_constant()) {
        if (a.exponent != b.exponent) return false;
        a.base *= std::exchange(b.base, 1);
        return true;
    }
    a.base = exact_quotient(a.base, common);
    b.base = exact_quotient(b.base, common);
    factors.push_back({common, a.exponent + b.exponent});
    return true;
}

bool reconcile_one_pair(Factors& factors) {
    for (std::size_t j = 0; j < factors.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) {
            if (reconcile(factors, i, j)) return true;
        }
    }
    return false;
}

}  // namespace

Factors split_factors(const MultiPolynomial& p) {
    Factors factors;
    collect_factors(p, factors);
    return regroup(std::move(factors));
}

Factors regroup(Factors factors) {
    do {
        sort_and_merge(factors);
    } while (reconcile_one_pair(factors));
    return factors;
}

MultiPolynomial expand(const Factors& factors) {
    MultiPolynomial product = 1;
    for (const Factor& factor : factors) product *= pow(factor.base, factor.exponent);
    return product;
}

}  // namespace exquad
