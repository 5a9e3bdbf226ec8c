// Rational zeros without factoring any integer (Loos, 1983). For a zero r and the leading
// coefficient lc, lc·r is an integer of bounded size. So find the zeros modulo a small prime, lift
// each by Newton's method past that bound, and test the one candidate that it leaves.
#include <cstdint>

#include "algebra/integer_polynomial.hpp"

namespace exquad {
namespace {

using Residue = std::uint64_t;

Residue value_modulo(const std::vector<Residue>& p, Residue x, Residue prime) {
    Residue value = 0;
    for (auto c = p.rbegin(); c != p.rend(); ++c) value = (value * x + *c) % prime;
    return value;
}

std::vector<Residue> reduce(const IntegerPolynomial& p, Residue prime) {
    std::vector<Residue> residues;
    for (const Integer& c : p.coefficients()) residues.push_back(mpz_fdiv_ui(c.get_mpz_t(), prime));
    return residues;
}

/// The zeros modulo the prime; empty if it divides lc, or if p has a multiple zero modulo it.
std::optional<std::vector<Residue>> simple_zeros(const IntegerPolynomial& p, Residue prime) {
    const std::vector<Residue> values = reduce(p, prime);
    const std::vector<Residue> slopes = reduce(p.derivative(), prime);
    if (values.back() == 0) return std::nullopt;
    std::vector<Residue> zeros;
    for (Residue x = 0; x < prime; ++x) {
        checkpoint();
        if (value_modulo(values, x, prime) != 0) continue;
        if (value_modulo(slopes, x, prime) == 0) return std::nullopt;
        zeros.push_back(x);
    }
    return zeros;
}

/// The only fraction that can be a zero of p and equal to x modulo the prime.
Rational lift(const IntegerPolynomial& p, Integer x, Integer modulus) {
    const long enough = height(p) + 3;  // Cauchy: |lc·r| is at most twice the largest coefficient.
    while (bit_length(modulus) <= enough) {
        checkpoint();
        modulus *= modulus;
        Integer value;
        Integer slope;
        for (int k = p.degree(); k >= 0; --k) {
            slope = (slope * x + value) % modulus;
            value = (value * x + p[k]) % modulus;
        }
        mpz_invert(slope.get_mpz_t(), slope.get_mpz_t(), modulus.get_mpz_t());
        x = (x - value * slope) % modulus;
    }
    Integer scaled = x * p.leading() % modulus;
    if (2 * abs(scaled) > modulus) scaled -= sgn(scaled) * modulus;
    return {scaled, p.leading()};
}

}  // namespace

std::vector<Rational> rational_zeros(const IntegerPolynomial& p) {
    if (p.degree() < 1) return {};
    for (Integer prime = 4 * p.degree();; prime += prime / 8) {
        mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
        const std::optional<std::vector<Residue>> residues = simple_zeros(p, prime.get_ui());
        if (!residues) continue;
        std::vector<Rational> zeros;
        for (const Residue residue : *residues) {
            Rational x = lift(p, static_cast<unsigned long>(residue), prime);
            if (divides(x.numerator(), p[0]) && try_divide(p, linear_factor(x))) {
                zeros.push_back(std::move(x));
            }
        }
        std::sort(zeros.begin(), zeros.end());
        return zeros;
    }
}

}  // namespace exquad
