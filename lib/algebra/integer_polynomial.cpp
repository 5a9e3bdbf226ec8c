#include "algebra/integer_polynomial.hpp"

#include <cstdint>
#include <utility>

#include "algebra/kronecker.hpp"
#include "exquad/support/errors.hpp"

namespace exquad {
namespace {

// Below this degree, packing costs more than it saves.
constexpr int kronecker_degree = 8;
// Above this height, Euclid's algorithm in words costs little beside a gcd of packed integers.
constexpr long modular_height = 1024;

/// True only if they have no common factor. One would keep its degree modulo a prime that does not
/// divide the leading coefficient of a.
bool are_coprime_modulo_prime(const IntegerPolynomial& a, const IntegerPolynomial& b) {
    constexpr std::uint64_t prime = 2'147'483'647;
    using Residues = std::vector<std::uint64_t>;
    const auto trim = [](Residues& p) {
        while (!p.empty() && p.back() == 0) p.pop_back();
    };
    const auto reduced = [&](const IntegerPolynomial& p) {
        Residues residues;
        for (const Integer& c : p.coefficients())
            residues.push_back(mpz_fdiv_ui(c.get_mpz_t(), prime));
        trim(residues);
        return residues;
    };
    Residues x = reduced(a);
    Residues y = reduced(b);
    if (x.size() < a.coefficients().size()) return false;
    for (; !y.empty(); std::swap(x, y)) {
        for (; x.size() >= y.size(); trim(x)) {
            checkpoint();
            const std::uint64_t opposite = prime - x.back();
            const std::size_t shift = x.size() - y.size();
            for (std::size_t i = 0; i < x.size(); ++i)
                x[i] = (x[i] * y.back() + (i < shift ? 0 : opposite * y[i - shift])) % prime;
        }
    }
    return x.size() == 1;
}

}  // namespace

Cleared clear_denominators(std::span<const Rational> values) {
    Cleared cleared;
    // Later denominators tend to be multiples of earlier ones, and a division is cheaper than a
    // gcd.
    for (auto x = values.rbegin(); x != values.rend(); ++x) {
        checkpoint();
        if (!divides(x->denominator(), cleared.denominator)) {
            cleared.denominator = lcm(cleared.denominator, x->denominator());
        }
    }
    cleared.numerators.reserve(values.size());
    for (const Rational& x : values) {
        cleared.numerators.emplace_back(
            x.is_zero() ? Integer()
                        : x.numerator() * exact_quotient(cleared.denominator, x.denominator()));
    }
    return cleared;
}

IntegerPolynomial primitive_part(const IntegerPolynomial& p) {
    if (p.is_zero()) return p;
    Integer content = abs(p.leading());
    for (const Integer& c : p.coefficients()) {
        if (!divides(content, c)) content = gcd(content, c);
    }
    if (p.leading() < 0) content = -content;
    return p.map([&](const Integer& c) { return exact_quotient(c, content); });
}

IntegerPolynomial primitive_part(const PolynomialOver<Rational>& p) {
    return primitive_part(IntegerPolynomial(clear_denominators(p.coefficients()).numerators));
}

long height(std::span<const Integer> coefficients) {
    long bits = 0;
    for (const Integer& c : coefficients) bits = std::max(bits, bit_length(c));
    return bits;
}

IntegerPolynomial multiply(const IntegerPolynomial& a, const IntegerPolynomial& b) {
    const int shorter = std::min(a.degree(), b.degree());
    if (shorter < kronecker_degree) return a * b;
    checkpoint();
    const std::size_t limbs = limbs_for(height(a) + height(b) + bit_length(Integer(shorter + 1)));
    return unpack(pack(a, limbs) * pack(b, limbs), limbs);
}

PolynomialOver<Rational> multiply(const PolynomialOver<Rational>& a,
                                  const PolynomialOver<Rational>& b) {
    Cleared first = clear_denominators(a.coefficients());
    Cleared second = clear_denominators(b.coefficients());
    const Integer denominator = first.denominator * second.denominator;
    return multiply(IntegerPolynomial(std::move(first.numerators)),
                    IntegerPolynomial(std::move(second.numerators)))
        .map([&](const Integer& c) {
            checkpoint();
            return Rational(c, denominator);
        });
}

IntegerPolynomial multiply_all(std::span<const IntegerPolynomial> factors) {
    if (factors.size() <= 1) return factors.empty() ? IntegerPolynomial{1} : factors.front();
    const std::size_t half = factors.size() / 2;
    return multiply(multiply_all(factors.first(half)), multiply_all(factors.subspan(half)));
}

IntegerPolynomial linear_factor(const Rational& x) { return {-x.numerator(), x.denominator()}; }

std::optional<IntegerPolynomial> try_divide(const IntegerPolynomial& a,
                                            const IntegerPolynomial& b) {
    if (a.is_zero()) return a;
    const int d = b.degree();
    if (a.degree() < d) return std::nullopt;
    std::vector<Integer> rest = a.coefficients();
    std::vector<Integer> quotient(a.degree() - d + 1);
    for (int k = a.degree() - d; k >= 0; --k) {
        checkpoint();
        if (!divides(b.leading(), rest[k + d])) return std::nullopt;
        quotient[k] = exact_quotient(rest[k + d], b.leading());
        const Integer opposite = -quotient[k];
        for (int j = 0; j <= d; ++j) add_product(rest[k + j], opposite, b[j]);
    }
    if (height(rest) > 0) return std::nullopt;
    return IntegerPolynomial(std::move(quotient));
}

IntegerPolynomial exact_quotient(const IntegerPolynomial& a, const IntegerPolynomial& b) {
    std::optional<IntegerPolynomial> quotient = try_divide(a, b);
    if (!quotient) throw InternalError("a polynomial division was not exact");
    return std::move(*quotient);
}

// Char, Geddes and Gonnet: read the gcd of the values at a large B as a polynomial. If its
// primitive part divides both, it is the gcd; and that happens once B is large enough.
IntegerPolynomial gcd(const IntegerPolynomial& a, const IntegerPolynomial& b) {
    IntegerPolynomial first = primitive_part(a);
    IntegerPolynomial second = primitive_part(b);
    if (second.is_zero() || first == second) return first;
    if (first.is_zero()) return second;
    const long bits = std::max(height(first), height(second));
    if (bits > modular_height && are_coprime_modulo_prime(first, second)) return {1};
    for (std::size_t limbs = limbs_for(bits + 8);; limbs *= 2) {
        checkpoint();
        const Integer common = gcd(pack(first, limbs), pack(second, limbs));
        IntegerPolynomial candidate = primitive_part(unpack(common, limbs));
        if (try_divide(first, candidate) && try_divide(second, candidate)) return candidate;
    }
}

IntegerPolynomial square_free_part(const IntegerPolynomial& p) {
    if (p.is_zero()) return p;
    return exact_quotient(primitive_part(p), gcd(p, p.derivative()));
}

Rational value_at(const IntegerPolynomial& p, const Rational& x) {
    if (p.is_zero()) return 0;
    Integer value = p.leading();
    Integer scale = 1;
    for (int k = p.degree() - 1; k >= 0; --k) {
        scale *= x.denominator();
        value *= x.numerator();
        add_product(value, scale, p[k]);
    }
    return {std::move(value), std::move(scale)};
}

}  // namespace exquad
