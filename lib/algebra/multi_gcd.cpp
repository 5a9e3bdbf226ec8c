// Nearly every gcd that a quadrature formula asks for is 1, or one of its arguments. So try to
// prove that cheaply, by a division and by restriction to lines, and only then run Euclid's
// algorithm on primitive pseudo-remainders (Knuth, Seminumerical Algorithms, 4.6.1).
#include "algebra/multi_gcd.hpp"

#include "algebra/integer_polynomial.hpp"

namespace exquad {
namespace {

MultiPolynomial gcd_of_all(MultiPolynomial common, std::vector<MultiPolynomial> others) {
    std::stable_sort(others.begin(), others.end(), [](const auto& a, const auto& b) {
        return a.terms().size() < b.terms().size();
    });
    for (const MultiPolynomial& other : others) {
        common = gcd(common, other);
        if (common == 1) break;
    }
    return common;
}

MultiPolynomial primitive_in(const MultiPolynomial& p, const Variable& x) {
    return p.is_zero() ? p : exact_quotient(p, content_in(p, x)).monic();
}

MultiPolynomial pseudo_remainder(MultiPolynomial a, const MultiPolynomial& b, const Variable& x) {
    const PolynomialOver<MultiPolynomial> divisor = b.in_powers_of(x);
    for (int excess = 0; (excess = a.degree_in(x) - divisor.degree()) >= 0;) {
        a = a * divisor.leading() -
            b * a.in_powers_of(x).leading() * pow(MultiPolynomial(x), excess);
    }
    return a;
}

MultiPolynomial euclid(const MultiPolynomial& a, const MultiPolynomial& b, const Variable& x) {
    MultiPolynomial previous = primitive_in(a, x);
    MultiPolynomial current = primitive_in(b, x);
    while (!current.is_zero()) {
        MultiPolynomial next = primitive_in(pseudo_remainder(previous, current, x), x);
        previous = std::exchange(current, std::move(next));
    }
    return (previous * gcd(content_in(a, x), content_in(b, x))).monic();
}

/// True only if no common factor holds x: one would survive a restriction that keeps a's degree.
bool coprime_along(const Variable& x, const MultiPolynomial& a, const MultiPolynomial& b) {
    const std::vector<Surd> point = probe_point(a.variables().size(), 0);
    const MultiPolynomial image = restrict_to(x, a, a.variables(), point);
    return image.degree() == a.degree_in(x) &&
           gcd(image, restrict_to(x, b, a.variables(), point)) == 1;
}

}  // namespace

MultiPolynomial gcd(const MultiPolynomial& a, const MultiPolynomial& b) {
    if (a.is_zero() || b.is_zero()) return (a + b).monic();
    if (a.is_constant() || b.is_constant()) return 1;
    if (a.degree() < b.degree()) return gcd(b, a);
    if (b.degree() == 1) return try_divide(a, b) ? b.monic() : 1;
    for (const Variable& x : merge_variables(a.variables(), b.variables())) {
        if (!b.contains(x)) return gcd_of_all(b, a.in_powers_of(x).coefficients());
        if (!a.contains(x)) return gcd_of_all(a, b.in_powers_of(x).coefficients());
    }
    const Variable& x = a.variables().front();
    const auto first = a.as_univariate();
    const auto second = b.as_univariate();
    if (first && second) {
        const IntegerPolynomial common = gcd(primitive_part(*first), primitive_part(*second));
        return MultiPolynomial(common.over<Rational>(), x).monic();
    }
    if (try_divide(a, b)) return b.monic();
    if (a.variables().size() > 1) {
        for (const Variable& y : a.variables()) {
            if (coprime_along(y, a, b)) return gcd(content_in(a, y), content_in(b, y));
        }
    }
    return euclid(a, b, x);
}

MultiPolynomial content_in(const MultiPolynomial& p, const Variable& x) {
    return gcd_of_all({}, p.in_powers_of(x).coefficients());
}

std::vector<Surd> probe_point(std::size_t dimension, int attempt) {
    std::vector<Surd> point;
    std::uint64_t state = attempt;
    for (std::size_t v = 0; v < dimension; ++v) {
        state = state * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX generator
        point.emplace_back(Rational((state >> 33) % (1000 * (attempt + 1)) + 2));
    }
    return point;
}

Surd value_at(const MultiPolynomial& p, const std::vector<Variable>& variables,
              const std::vector<Surd>& point) {
    std::vector<Surd> values;
    for (const Variable& x : p.variables()) {
        values.push_back(
            point[std::lower_bound(variables.begin(), variables.end(), x) - variables.begin()]);
    }
    return evaluate(p, values, [](const Surd& c) { return c; });
}

MultiPolynomial restrict_to(const Variable& x, const MultiPolynomial& p,
                            const std::vector<Variable>& variables,
                            const std::vector<Surd>& point) {
    return p.in_powers_of(x).map([&](const MultiPolynomial& c) {
        return MultiPolynomial(value_at(c, variables, point));
    })(MultiPolynomial(x));
}

}  // namespace exquad
