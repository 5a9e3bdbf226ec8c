#include <doctest/doctest.h>

#include "algebra/newton_basis.hpp"
#include "algebra/random_values.hpp"

using namespace exquad;

TEST_CASE("the Kronecker product is the schoolbook product, around every limb boundary") {
    RandomValues random(2);
    for (const int bits : {1, 28, 30, 31, 32, 63, 64, 65, 127, 200}) {
        const IntegerPolynomial a = random.integer_polynomial(random.integer(8, 30), bits);
        const IntegerPolynomial b = random.integer_polynomial(random.integer(8, 30), bits);
        CHECK(multiply(a, b) == a * b);
        const IntegerPolynomial full(std::vector<Integer>(15, 1 - (Integer(1) << bits)));
        CHECK(multiply(full, -full) == full * -full);
    }
}

TEST_CASE("the modular test of tall polynomials misses no common factor, and invents none") {
    const Integer tall = (Integer(1) << 1500) + 1;
    const Integer prime = 2'147'483'647;
    const IntegerPolynomial a{tall, 3, 0, 1};
    const IntegerPolynomial b{-7, tall, 1};
    const IntegerPolynomial one{1};
    CHECK(gcd(a, b) == one);
    // The second factor is a constant modulo the prime.
    for (const IntegerPolynomial& common :
         {IntegerPolynomial{-5, 0, 2}, IntegerPolynomial{1, prime}})
        CHECK(gcd(a * common, b * common) == common);
    CHECK(gcd(a, a + IntegerPolynomial{prime}) == one);
}

TEST_CASE("integer gcds agree with Euclid's algorithm over the fractions") {
    RandomValues random(3);
    for (int round = 0; round < 40; ++round) {
        const IntegerPolynomial common = random.integer_polynomial(random.integer(0, 4), 70);
        const IntegerPolynomial a = common * random.integer_polynomial(random.integer(0, 5), 4);
        const IntegerPolynomial b = common * random.integer_polynomial(random.integer(0, 5), 4);
        PolynomialOver<Rational> previous = a.over<Rational>();
        for (auto current = b.over<Rational>(); !current.is_zero();) {
            previous = std::exchange(current, previous % current);
        }
        CHECK(gcd(a, b) == primitive_part(previous));
        CHECK(square_free_part(a * a * b) == square_free_part(a * b));
    }
}

TEST_CASE("rational zeros are found among irrational and complex ones") {
    RandomValues random(4);
    for (const int bits : {3, 8, 64, 130}) {
        const std::vector<Rational> zeros = random.distinct_fractions(9, bits);
        IntegerPolynomial p = IntegerPolynomial{-2, 0, 1} * IntegerPolynomial{1, 1, 0, 0, 7};
        CHECK(rational_zeros(p).empty());
        for (const Rational& zero : zeros) p = p * linear_factor(zero);
        CHECK(rational_zeros(p) == zeros);
    }
    CHECK(rational_zeros({0, -1, 0, 1}) == std::vector<Rational>{-1, 0, 1});
}

TEST_CASE("division, inverses and substitution") {
    RandomValues random(5);
    for (int round = 0; round < 20; ++round) {
        const auto a = random.integer_polynomial(7, 9).over<Rational>();
        const auto b = random.integer_polynomial(3, 9).over<Rational>();
        const Division<Rational> parts = divide(a, b);
        CHECK(parts.quotient * b + parts.remainder == a);
        CHECK(parts.remainder.degree() < 3);
        const auto inverse = inverse_modulo(a, b);
        CHECK(inverse.has_value() == (gcd(primitive_part(a), primitive_part(b)).degree() == 0));
        if (inverse) CHECK(a * *inverse % b == PolynomialOver<Rational>{1});
        const Rational x = random.fraction();
        CHECK(a.substituted(3, Rational(1, 2))(x) == a(3 + x / 2));
    }
}

TEST_CASE("the table of Newton integrals agrees with integrating each basis polynomial") {
    const std::vector<Rational> nodes = RandomValues(6).distinct_fractions(7, 5);
    std::vector<Rational> moments;
    for (int k = 0; k <= 7; ++k) moments.emplace_back(1, k + 1);
    const std::vector<Rational> integrals = newton_integrals(nodes, moments);
    const std::vector<PolynomialOver<Rational>> basis = newton_polynomials(nodes);
    for (int j = 0; j <= 7; ++j) {
        Rational direct;
        for (int k = 0; k <= j; ++k) direct += basis[j][k] * moments[k];
        CHECK(integrals[j] == direct);
    }
}
